/** The forms in which a command gets its model, each with the form in which it answers. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Answer } from '../../../engines/engine.js';
import { parseWitnesses } from '../../../model/aiger/witness.js';
import { readBtor2 } from '../../../model/btor2/read.js';
import { writeBtor2 } from '../../../model/btor2/write.js';
import type { Btor2Source } from '../../../model/model.js';
import type { Problem } from '../../../model/problem.js';
import type { Trace } from '../../../model/trace.js';
import type { AigerProblem } from '../../problems/circuit/to-aiger.js';
import { GAP } from '../../process/output.js';
import type { ToolContext } from '../tool.js';
import { restoreTrace, writeModel } from './aiger-input.js';
import type { CommandDeclaration } from './command-declaration.js';

export const OUT_OF_BOUNDS: Answer = { verdict: 'unknown', reason: 'bound' };
const HOLDS: Answer = { verdict: 'holds', certificate: null };
const MAY_BE_WITNESS = /^([01x]*|[2.]|sat|unsat|unknown|[bj]\d[\dbj ]*|[#@]\d+|\d+\s+(\[[01*]+\]\s+)?[01]+(\s.*)?)$/;
const KEPT_CHATTER_LINES = 3;

export interface Exchange {
  /** The model's path. */
  readonly file: string;
  /** Whether that is the user's own text, and not our circuit. */
  readonly readsSource: boolean;
  /** The first block of a witness, whatever is printed around it. Null if there is no status line. */
  answerIn(text: string): Answer | null;
}

/** Writes the model into the job's folder. `aiger` is the problem as a plain circuit. */
export function openExchange(
  format: CommandDeclaration['format'],
  problem: Problem,
  aiger: AigerProblem,
  { folder, btor2 }: ToolContext,
): Exchange {
  const source = format === 'btor2' || format === 'source' ? (btor2?.textFor(problem) ?? null) : null;
  if (source === null && format !== 'btor2') {
    const file = join(folder, writeModel(aiger, folder, format === 'ascii' ? 'ascii' : 'binary'));
    return { file, readsSource: false, answerIn: (text) => aigerAnswerIn(text, aiger) };
  }
  const file = join(folder, 'model.btor2');
  const text = source ?? writeBtor2(aiger.circuit);
  writeFileSync(file, text);
  const traceOf = (witness: string): Trace | null => {
    const reader = source === null ? readBtor2(text).btor2 : (btor2 as Btor2Source);
    const trace = reader.parseWitness(witness, 'witness');
    return trace && restoreTrace(source === null ? aiger : unchanged(problem), trace);
  };
  return { file, readsSource: source !== null, answerIn: (output) => btor2AnswerIn(output, traceOf) };
}

function unchanged({ circuit, property }: Problem): AigerProblem {
  const restore = (trace: Trace): Trace => trace;
  return property.kind === 'invariant'
    ? { circuit: { ...circuit, bad: [property.bad] }, kind: 'bad', restore }
    : { circuit, kind: 'justice', restore };
}

/**
 * The trimmed lines, with each stretch of chatter cut to its first lines, since a tool may print millions. Whatever a
 * witness of either format may hold stays. So does the start of a stretch, which may show that a witness is damaged.
 */
function* linesOf(text: string): Generator<string> {
  let chatter = 0;
  for (let start = 0, end = 0; end >= 0; start = end + 1) {
    end = text.indexOf('\n', start);
    const line = text.slice(start, end < 0 ? undefined : end).trim();
    if (GAP.test(line)) yield line;
    else if (/^u\d+$|^c( |$)/.test(line)) continue;
    else if (MAY_BE_WITNESS.test(line)) {
      chatter = 0;
      yield line;
    } else if (++chatter <= KEPT_CHATTER_LINES) yield line;
  }
}

/** The two ends of a witness would replay as a wrong one, through no fault of the tool. */
function refuseGap(line: string): void {
  if (GAP.test(line))
    throw new Error('its witness is cut, since the output is too long; have it written to the file "{witness}"');
}

function btor2AnswerIn(text: string, traceOf: (witness: string) => Trace | null): Answer | null {
  const lines: string[] = [];
  let inWitness = false;
  for (const line of linesOf(text)) {
    if (lines.length === 0 && line === 'unsat') return HOLDS;
    if (lines.length === 0 && line === 'unknown') return OUT_OF_BOUNDS;
    if (lines.length === 0 && line !== 'sat') continue;
    inWitness ||= /^[#@]0$/.test(line);
    if (inWitness) refuseGap(line);
    lines.push(line);
    if (inWitness && line === '.') break;
  }
  if (lines.length === 0) return null;
  const firstStep = lines.findIndex((line) => /^[#@]0$/.test(line));
  if (firstStep < 0) return { verdict: 'fails', trace: null };
  // Some checkers print the verdict, and then the witness with a "sat" of its own.
  return { verdict: 'fails', trace: traceOf(lines.slice(lines.lastIndexOf('sat', firstStep)).join('\n')) };
}

/** A lone digit amid other output is no verdict. It comes first, as in the format of 2007, or a property follows it. */
function mayFollow(status: string, isFirst: boolean): RegExp {
  if (!isFirst) return /^[bj]\d/;
  return status === '1' ? /^([bj]\d|[01x]*$|\.$)/ : /^([bj]\d|\.?$)/;
}

/** From the status line to the witness's end, or nothing. No other line is held, since there may be millions. */
function aigerBlockIn(text: string): string[] {
  let block: string[] = [];
  let said = 0;
  let [isVerdict, isCut] = [false, false];
  for (const line of linesOf(text)) {
    if (!isVerdict && GAP.test(line)) {
      if (said === 1 && block[0] === '1') refuseGap(line);
      isCut = true;
      if (said > 1) block = [];
      continue;
    }
    // After a gap, a 1 with bits behind it may be the middle of a witness.
    const isFirst = said === 1 && !(isCut && block[0] === '1');
    isVerdict ||= line !== '' && block.length > 0 && mayFollow(block[0], isFirst).test(line);
    if (isVerdict) {
      refuseGap(line);
      block.push(line);
      if (block[0] !== '1' || line === '.') break;
    } else if (line !== '') {
      said++;
      block = /^[012]$/.test(line) ? [line] : [];
    } else if (block.length > 0) block.push(line);
  }
  if (isVerdict) return block;
  return said === 1 ? block.slice(0, 1) : [];
}

function aigerAnswerIn(text: string, aiger: AigerProblem): Answer | null {
  const block = aigerBlockIn(text);
  if (block.length === 0) return null;
  if (block[0] === '0') return HOLDS;
  if (block[0] === '2') return OUT_OF_BOUNDS;
  if (block.slice(1).every((line) => /^[.bcju]/.test(line))) return { verdict: 'fails', trace: null };
  const [witness] = parseWitnesses(block.join('\n'), aiger.circuit);
  return { verdict: 'fails', trace: 'trace' in witness ? restoreTrace(aiger, witness.trace) : null };
}
