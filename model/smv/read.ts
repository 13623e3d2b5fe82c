/** NuSMV's finite-state language. */

import { type CadicalModule, createModule } from 'cadical-wasm';
import { didYouMean, InputError } from '../errors.js';
import { type Grammar, NUSMV_GRAMMAR, OLD_GRAMMAR } from '../expression/grammar.js';
import { fail, type Source } from '../expression/source.js';
import type { Expression, Spanned } from '../expression/syntax.js';
import { parseFormula, spannedFormula } from '../formula/compile.js';
import { LIMITS } from '../limits.js';
import type { Logic, Model } from '../model.js';
import type { Algebra } from '../multivalued/algebra.js';
import { TWO } from '../multivalued/built-in.js';
import type { MvModel, MvSettings } from '../multivalued/problem.js';
import { readText } from '../text.js';
import type { WrittenProperty } from '../vacuity/written.js';
import { asksForAlgebra, takeAlgebra } from './algebra-line.js';
import { Compiler } from './compiler.js';
import { MvProperties } from './mv-properties.js';
import { parseProgram } from './parser.js';
import { Properties } from './properties.js';

const OLD_DEFAULT_BRANCH = /[;\n][ \t]*1[ \t]*:/;

let sharedWasm: Promise<CadicalModule> | undefined;

/** What is made of the compiled machine: ordinary problems, or multi-valued ones. */
interface Reading<Own, Asked> {
  readonly source: Source;
  readonly top: string;
  readonly algebra?: Algebra;
  propertiesOf(compiler: Compiler): {
    ofModel(): Own;
    ofFormula(tree: Expression, logic: Logic): Asked;
    written(spanned: Spanned, logic: Logic): WrittenProperty | undefined;
  };
}

type Read<Own, Asked> = Own & { readonly warnings: string[]; compileFormula(text: string, logic: Logic): Asked };

/** Multi-valued if the text or the settings ask for that. */
export async function readAnySmvFile(
  file: string,
  top: string | undefined,
  settings: MvSettings,
): Promise<Model | MvModel> {
  const text = readText(file, LIMITS.smvBytes);
  const isMultiValued = settings.algebra !== undefined || settings.paths === 'maximal' || asksForAlgebra(text);
  const model = await (isMultiValued ? readMvSmv(text, file, settings, top) : readSmv(text, file, top));
  return { ...model, files: [file, ...(model.files ?? [])] };
}

/** `file` names the text in messages. */
export function readSmv(text: string, file: string, top = 'main'): Promise<Model> {
  return read({
    source: { name: file, text, kind: 'file' },
    top,
    propertiesOf: (compiler) => new Properties(compiler),
  });
}

export async function readMvSmv(text: string, file: string, settings: MvSettings = {}, top = 'main'): Promise<MvModel> {
  const { source, algebra = TWO, files } = takeAlgebra({ name: file, text, kind: 'file' }, settings.algebra);
  const propertiesOf = (compiler: Compiler): MvProperties => new MvProperties(compiler, algebra, settings.paths);
  return Object.assign(await read({ source, top, algebra, propertiesOf }), { files });
}

async function read<Own, Asked>(reading: Reading<Own, Asked>): Promise<Read<Own, Asked>> {
  sharedWasm ??= createModule({ print: () => {} });
  const wasm = await sharedWasm;
  try {
    return compileModel(reading, NUSMV_GRAMMAR, wasm).model;
  } catch (error) {
    const old = error instanceof InputError && readWithOldGrammar(reading, wasm, error);
    if (!old) throw error;
    return old;
  }
}

/** A model in the old syntax that makes no sense by today's rules was likely written for CMU SMV. */
function readWithOldGrammar<Own, Asked>(
  reading: Reading<Own, Asked>,
  wasm: CadicalModule,
  fault: InputError,
): Read<Own, Asked> | undefined {
  // The default of a case would itself pass for a use of the old syntax, so the text must show that syntax in a case.
  const grammar = OLD_DEFAULT_BRANCH.test(reading.source.text)
    ? OLD_GRAMMAR
    : { ...OLD_GRAMMAR, caseDefault: undefined };
  try {
    const { model, isOldSyntax } = compileModel(reading, grammar, wasm);
    const rules = '"!" and "mod" bind more loosely, and a case in which no condition holds is 1';
    const warning = `read by the rules of CMU SMV, where ${rules}; by today's rules, ${fault.message}`;
    if (!isOldSyntax) return undefined;
    return {
      ...model,
      get warnings(): string[] {
        return [warning, ...model.warnings];
      },
    };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function compileModel<Own, Asked>(
  { source, top, algebra, propertiesOf }: Reading<Own, Asked>,
  grammar: Grammar,
  wasm: CadicalModule,
): { model: Read<Own, Asked>; isOldSyntax: boolean } {
  const program = parseProgram(source, grammar, algebra);
  const topModule = program.modules.get(top);
  if (!topModule) {
    const hint = didYouMean(top, program.modules.keys()) || '; add one, or choose another with --top';
    throw new InputError(`there is no module "${top}"${hint}`, { file: source.name, line: 1, column: 1 });
  }
  const compiler = new Compiler(program, topModule, wasm);
  const { context, prover } = compiler;
  try {
    compiler.compile();
    const properties = propertiesOf(compiler);
    const own = properties.ofModel();
    if (context.booleanAsNumber && context.usedBooleanKeyword && !context.usedNumberAsBoolean) {
      fail(context.booleanAsNumber, 'type clash: a Boolean is used as a number; convert it with toint()');
    }
    const compileFormula = (text: string, logic: Logic): Asked => {
      try {
        return properties.ofFormula(parseFormula(text, logic), logic);
      } finally {
        prover.release();
      }
    };
    const model = {
      ...own,
      compileFormula,
      writtenFormula: (text: string, logic: Logic) => properties.written(spannedFormula(text, logic), logic),
      // A typed formula may add to them.
      get warnings(): string[] {
        return [...compiler.warnings];
      },
    };
    return { model, isOldSyntax: context.usedNumberAsBoolean && !context.usedBooleanKeyword };
  } finally {
    prover.release();
  }
}
