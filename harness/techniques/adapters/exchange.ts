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
function linesOf(text: string): string[] {
  const lines: string[] = [];
  let chatter = 0;
  for (let start = 0, end = 0; end >= 0; start = end + 1) {
    end = text.indexOf('\n', start);
    const line = text.slice(start, end < 0 ? undefined : end).trim();
    if (/^u\d+$|^c( |$)/.test(line)) continue;
    if (MAY_BE_WITNESS.test(line)) chatter = 0;
    else if (++chatter > KEPT_CHATTER_LINES) continue;
    lines.push(line);
  }
  return lines;
}

function btor2AnswerIn(text: string, traceOf: (witness: string) => Trace | null): Answer | null {
  const lines = linesOf(text);
  const start = lines.findIndex((line) => /^(sat|unsat|unknown)$/.test(line));
  if (start < 0) return null;
  if (lines[start] !== 'sat') return lines[start] === 'unsat' ? HOLDS : OUT_OF_BOUNDS;
  const firstStep = lines.findIndex((line, at) => at > start && /^[#@]0$/.test(line));
  if (firstStep < 0) return { verdict: 'fails', trace: null };
  // Some checkers print the verdict, and then the witness with a "sat" of its own.
  return { verdict: 'fails', trace: traceOf(lines.slice(lines.lastIndexOf('sat', firstStep)).join('\n')) };
}

function aigerAnswerIn(text: string, aiger: AigerProblem): Answer | null {
  const lines = linesOf(text);
  const said = [...lines.keys()].filter((at) => lines[at] !== '');
  // A lone digit amid other output is no verdict. It comes first, as in the format of 2007, or a property follows it.
  const mayFollow = (status: string, isFirst: boolean): RegExp =>
    !isFirst ? /^[bj]\d/ : status === '1' ? /^([bj]\d|[01x]*$|\.$)/ : /^([bj]\d|\.?$)/;
  const position = said.findIndex(
    (at, i) => /^[012]$/.test(lines[at]) && mayFollow(lines[at], i === 0).test(lines[said[i + 1]] ?? ''),
  );
  const start = said[position] ?? -1;
  if (start < 0) return null;
  if (lines[start] === '0') return HOLDS;
  if (lines[start] === '2') return OUT_OF_BOUNDS;

  const end = lines.indexOf('.', start);
  const block = lines.slice(start, end < 0 ? undefined : end + 1);
  if (block.slice(1).every((line) => /^[.bcju]/.test(line)) || position === said.length - 1)
    return { verdict: 'fails', trace: null };
  const [witness] = parseWitnesses(block.join('\n'), aiger.circuit);
  return { verdict: 'fails', trace: 'trace' in witness ? restoreTrace(aiger, witness.trace) : null };
}
