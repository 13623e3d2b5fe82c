/** NuSMV's finite-state language. */
import { type CadicalModule, createModule } from 'cadical-wasm';
import { didYouMean, InputError } from '../errors.js';
import { type Grammar, NUSMV_GRAMMAR, OLD_GRAMMAR } from '../expression/grammar.js';
import { fail, type Source } from '../expression/source.js';
import { parseFormula, spannedFormula } from '../formula/compile.js';
import { LIMITS } from '../limits.js';
import type { Logic, Model } from '../model.js';
import type { Problem } from '../problem.js';
import { readText } from '../text.js';
import { Compiler } from './compiler.js';
import { parseProgram } from './parser.js';
import { Properties } from './properties.js';

const OLD_DEFAULT_BRANCH = /[;\n][ \t]*1[ \t]*:/;

let sharedWasm: Promise<CadicalModule> | undefined;

export function readSmvFile(file: string, top?: string): Promise<Model> {
  return readSmv(readText(file, LIMITS.smvBytes), file, top);
}

/** `file` names the text in messages. */
export async function readSmv(text: string, file: string, top = 'main'): Promise<Model> {
  sharedWasm ??= createModule({ print: () => {} });
  const wasm = await sharedWasm;
  const source: Source = { name: file, text, kind: 'file' };
  try {
    return compileModel(source, top, NUSMV_GRAMMAR, wasm).model;
  } catch (error) {
    const old = error instanceof InputError && readWithOldGrammar(source, top, wasm, error);
    if (!old) throw error;
    return old;
  }
}

/** A model in the old syntax that makes no sense by today's rules was likely written for CMU SMV. */
function readWithOldGrammar(source: Source, top: string, wasm: CadicalModule, fault: InputError): Model | undefined {
  // The default of a case would itself pass for a use of the old syntax, so the text must show that syntax in a case.
  const grammar = OLD_DEFAULT_BRANCH.test(source.text) ? OLD_GRAMMAR : { ...OLD_GRAMMAR, caseDefault: undefined };
  try {
    const { model, isOldSyntax } = compileModel(source, top, grammar, wasm);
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

function compileModel(
  source: Source,
  top: string,
  grammar: Grammar,
  wasm: CadicalModule,
): { model: Model; isOldSyntax: boolean } {
  const program = parseProgram(source, grammar);
  const topModule = program.modules.get(top);
  if (!topModule) {
    const hint = didYouMean(top, program.modules.keys()) || '; add one, or choose another with --top';
    throw new InputError(`there is no module "${top}"${hint}`, { file: source.name, line: 1, column: 1 });
  }
  const compiler = new Compiler(program, topModule, wasm);
  const { context, prover } = compiler;
  try {
    compiler.compile();
    const properties = new Properties(compiler);
    const own = properties.ofModel();
    if (context.booleanAsNumber && context.usedBooleanKeyword && !context.usedNumberAsBoolean) {
      fail(context.booleanAsNumber, 'type clash: a Boolean is used as a number; convert it with toint()');
    }
    const compileFormula = (text: string, logic: Logic): Problem => {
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
