import type { z } from 'zod';
import type { Answer, Engine, Step } from '../../engines/engine.js';
import type { SolverFactory } from '../../engines/sat/solver.js';
import type { Btor2Source } from '../../model/model.js';
import type { Problem } from '../../model/problem.js';
import type { ModelSource } from '../../suites/suite.js';

/** An outside program. The harness runs and measures the command; the adapter only writes its input and reads its output. */
export interface Tool<Schema extends z.ZodObject = z.ZodObject> extends Omit<Engine<Schema>, 'run' | 'version'> {
  /** Asked once a run. Throws an `InputError` that says what to install if the program is missing. */
  version(): Promise<string>;
  /** The path of an adapter's program. Throws as `version` does. */
  program?(): string;
  /** Runs outside the timed region. An answer in place of a command ends the job, as for `unsupported`. */
  prepare(problem: Problem, options: z.output<Schema>, context: ToolContext): Invocation | Answer;
}

export interface ToolContext {
  /** Empty, private to the job, and the command's working folder. It is removed afterwards. */
  readonly folder: string;
  /** Infinite if there is no limit. */
  readonly maxBound: number;
  readonly singleBound: boolean;
  readonly seed: number;
  /** For tools that read the user's own file rather than a conversion. */
  readonly source: ModelSource;
  readonly propertyIndex: number;
  /** Present if that file is BTOR2. */
  readonly btor2?: Btor2Source;
  /** For completing a trace that gives only some of the values. */
  readonly createSolver: SolverFactory;
}

export interface Invocation {
  /** The program and its arguments. No shell sees them. */
  readonly command: readonly string[];
  /** Called if the command ended by itself within its limits. Whatever it throws makes the job an `error`. */
  interpret(output: ToolOutput): Answer;
  /** The bounds that the output shows as finished. Also called for a command that was killed at a limit. */
  steps?(output: ToolOutput): Iterable<Step>;
  /** The command gets the user's own text, so its verdict stands where our circuit only approximates the design. */
  readonly readsSource?: boolean;
}

export interface ToolOutput {
  /** Of each stream the last 32 MB, and of standard output the first megabyte too. */
  readonly stdout: string;
  readonly stderr: string;
  /** Null if it was killed. */
  readonly exitCode: number | null;
}
