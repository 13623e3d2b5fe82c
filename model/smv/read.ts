/** NuSMV's finite-state language. */
import { type CadicalModule, createModule } from 'cadical-wasm';
import { didYouMean, InputError } from '../errors.js';
import { CMU_PRECEDENCE, NUSMV_PRECEDENCE, type Precedence } from '../expression/grammar.js';
import { fail, type Source } from '../expression/source.js';
import { parseFormula } from '../formula/compile.js';
import { LIMITS } from '../limits.js';
import type { Logic, Model } from '../model.js';
import type { Problem } from '../problem.js';
import { readText } from '../text.js';
import { Compiler } from './compiler.js';
import { parseProgram } from './parser.js';
import { Properties } from './properties.js';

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
    return compileModel(source, top, NUSMV_PRECEDENCE, wasm).model;
  } catch (error) {
    const old = error instanceof InputError && readWithOldPrecedence(source, top, wasm);
    if (!old) throw error;
    return old;
  }
}

/** A model in the old syntax that makes no sense with today's precedence was likely written for CMU SMV. */
function readWithOldPrecedence(source: Source, top: string, wasm: CadicalModule): Model | undefined {
  try {
    const { model, isOldSyntax } = compileModel(source, top, CMU_PRECEDENCE, wasm);
    const warning = 'read with the precedence of CMU SMV, where "!" and "mod" bind more loosely';
    return isOldSyntax ? { ...model, warnings: [warning, ...model.warnings] } : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function compileModel(
  source: Source,
  top: string,
  precedence: Precedence,
  wasm: CadicalModule,
): { model: Model; isOldSyntax: boolean } {
  const program = parseProgram(source, precedence);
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
    const model = { ...own, warnings: [...compiler.warnings], compileFormula };
    return { model, isOldSyntax: context.usedNumberAsBoolean };
  } finally {
    prover.release();
  }
}
