/** The option `solver`, which every engine that runs in a worker takes without declaring it. */
import { resolve } from 'node:path';
import { DEFAULT_SOLVER, isBuiltInSolver } from '../../engines/sat/libraries.js';
import { InputError } from '../../model/errors.js';
import type { Scalar } from '../../results/records/records.js';
import { kindOfPath } from '../../suites/folder.js';
import { Slot } from '../job/slot.js';
import { hasOption } from '../techniques/options.js';
import type { Technique } from '../techniques/technique.js';
import type { SolverChoice } from '../workers/protocol.js';

export const SOLVER_OPTION = 'solver';

/** An engine that declares an option of this name keeps it for itself. */
export function takesSolver({ kind, definition }: Technique): boolean {
  return kind !== 'tool' && !hasOption(definition, SOLVER_OPTION);
}

/** A path counts from `folder`, the config's, and else from the current folder, as one from `--set` must. */
export function locateSolver(written: string, folder: string): string {
  return isBuiltInSolver(written) ? written : resolve(kindOfPath(resolve(folder, written)) ? folder : '.', written);
}

/** Nothing for the default, so that an engine's identity is the same whether or not that is named. */
export async function chooseSolver(given: Scalar | undefined, folder: string): Promise<SolverChoice | undefined> {
  const written = String(given ?? DEFAULT_SOLVER);
  if (written === DEFAULT_SOLVER) return undefined;
  const name = locateSolver(written, folder);
  if (!isBuiltInSolver(name) && kindOfPath(name) !== 'file')
    throw new InputError(`there is no solver "${written}"; give "wasm", or the path of an IPASIR shared library`);
  // In a process of its own, since a library can crash as it loads.
  const slot = new Slot();
  try {
    const reply = await slot.untimedWorker.call('solverSignature', name, { cpuSeconds: 10, memoryMb: null });
    if ('value' in reply) return { name, signature: reply.value };
    const { badInput, message, reason } = reply.failure;
    throw new InputError(badInput && message ? message : `the solver ${name} does not load (${message ?? reason})`);
  } finally {
    await slot.close();
  }
}
