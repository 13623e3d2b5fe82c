/** What every tool that reads AIGER needs: the question as a file, and its answer mapped back. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAiger } from '../../../model/aiger/write.js';
import type { Trace } from '../../../model/trace.js';
import { type AigerProblem, upToFirstBad } from '../../problems/circuit/to-aiger.js';

/** Returns the file's name in the folder. */
export function writeModel({ circuit }: AigerProblem, folder: string, format: 'ascii' | 'binary' = 'binary'): string {
  const name = format === 'ascii' ? 'model.aag' : 'model.aig';
  writeFileSync(join(folder, name), writeAiger(circuit, format));
  return name;
}

/** The user's trace for the tool's. A witness may run on past its first bad state, and is cut there. */
export function restoreTrace(problem: AigerProblem, trace: Trace): Trace {
  if (problem.kind === 'justice') return problem.restore(trace);
  return problem.restore(upToFirstBad(problem.circuit, problem.circuit.bad[0], trace));
}
