/** The process in which an engine runs and is measured. It may serve many jobs, one after another. */

import { closeSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { cpuSeconds } from '../../engines/clock.js';
import type { Answer, AnyEngine, EngineContext } from '../../engines/engine.js';
import { loadSolverLibrary, type SolverLibrary } from '../../engines/sat/libraries.js';
import type { Solver } from '../../engines/sat/solver.js';
import type { VacuousSets } from '../../engines/vacuity/choices.js';
import type { LatticeRequest } from '../../engines/vacuity/lattice.js';
import type { Scalar } from '../../results/records/records.js';
import { loadAnySource } from '../../suites/load.js';
import type { Translation } from '../problems/kind.js';
import { kindOf } from '../problems/kinds.js';
import type { Question } from '../problems/question.js';
import { problemOf, translationFor } from '../problems/question.js';
import { HAS_PROCFS, readMemory, resetPeakMemory } from '../process/procfs.js';
import { loadTechnique, type TechniqueReference } from '../techniques/technique.js';
import { checkedAnswer } from './answer-shape.js';
import { INTERRUPTED, interruptible } from './interruptible.js';
import { type SolverChoice, unknownBecause } from './protocol.js';
import { calibrationSeconds, warmUp } from './reference-work.js';
import { failureOf, send, serve } from './serve.js';
import { StepStream } from './step-stream.js';

export interface EngineTask {
  readonly question: Question;
  readonly technique: TechniqueReference;
  readonly options: Readonly<Record<string, Scalar>>;
  readonly solver?: SolverChoice;
  readonly maxBound: number | null;
  readonly singleBound: boolean;
  readonly seed: number;
  readonly warmUp: boolean;
  /** A portfolio must give the same verdict whichever member wins, so none may take a dead end for a counterexample. */
  readonly infinitePathsOnly?: boolean;
  readonly dimacsFile?: string;
}

/** CPU seconds spent before the engine starts. The first two are 0 in a process that has reported them with an earlier job. */
export interface Preparation {
  readonly startupSeconds: number;
  readonly warmUpSeconds: number;
  readonly parseSeconds: number;
  /** The process's clock and resident memory when it was ready to start. */
  readonly cpuSeconds: number;
  readonly memoryMb: number;
}

export interface EngineResult {
  readonly answer: Answer;
  readonly cpuSeconds: number;
  readonly wallSeconds: number;
  readonly peakMemoryMb: number;
  /** A SIGINT ended it, and is thereby used up. */
  readonly interrupted?: true;
}

/** A process that cannot get back to within this much of its first size would inflate later jobs' peaks. */
const TOLERATED_GROWTH_MB = 24;
/** About what warming up adds. A process that skips it grows by as much over its first jobs. */
const COMPILED_SOLVER_MB = 40;

let solvers = await loadSolverLibrary();
let unreported = { startupSeconds: cpuSeconds(), warmUpSeconds: 0 };
/** False after an engine was stopped or has thrown, perhaps in the middle of a call to the solver. */
let solversAreSound = true;
let freedToMb = 0;
let isWarm = false;
let restingMemoryMb = memoryMb() + COMPILED_SOLVER_MB;
let loaded: { task: EngineTask; engine: AnyEngine; form: Translation; chosen?: SolverLibrary } | null = null;
const chosenLibraries = new Map<string, SolverLibrary>();

function memoryMb(): number {
  return process.memoryUsage.rss() / 2 ** 20;
}

async function ensureWarm(): Promise<void> {
  if (isWarm) return;
  const before = cpuSeconds();
  await warmUp(() => solvers.createSolver());
  await freeMemory();
  isWarm = true;
  restingMemoryMb = memoryMb();
  unreported.warmUpSeconds = cpuSeconds() - before;
}

/** A WebAssembly heap never shrinks, so it is replaced. The new module shares the old one's compiled code. */
async function freeMemory(): Promise<void> {
  solvers = await loadSolverLibrary();
  solversAreSound = true;
  for (let pass = 0; pass < 2; pass++) {
    globalThis.gc?.();
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}

/** Returns whether the process is fit for another job. */
async function reset(): Promise<boolean> {
  loaded?.chosen?.disposeAll();
  loaded = null;
  if (solversAreSound) solvers.disposeAll();
  // Counted from what the last attempt left, or a process that cannot shrink would try again after every job.
  if (!solversAreSound || memoryMb() > Math.max(restingMemoryMb, freedToMb) + TOLERATED_GROWTH_MB) {
    await freeMemory();
    freedToMb = Math.min(memoryMb(), restingMemoryMb + TOLERATED_GROWTH_MB);
  }
  resetPeakMemory();
  return memoryMb() <= restingMemoryMb + 2 * TOLERATED_GROWTH_MB;
}

async function libraryOf({ name, signature }: SolverChoice): Promise<SolverLibrary> {
  const library = chosenLibraries.get(name) ?? (await loadSolverLibrary(name));
  chosenLibraries.set(name, library);
  if (library.signature() === signature) return library;
  throw new Error(`${name} is ${library.signature()} here, but was ${signature} when the run was planned`);
}

async function load(task: EngineTask): Promise<Preparation> {
  if (task.warmUp && !task.solver) await ensureWarm();
  const beforeImport = cpuSeconds();
  const chosen = task.solver && (await libraryOf(task.solver));
  const technique = await loadTechnique(task.technique);
  if (technique.kind !== 'engine') throw new Error(`${technique.definition.name} does not run inside a worker`);
  const engine = technique.definition;
  const beforeParse = cpuSeconds();
  const { question } = task;
  const asked = question.stated ?? problemOf(await loadAnySource(question.source), question);
  const { problem, restore } = translationFor(engine.kinds, asked);
  const narrowed = task.infinitePathsOnly ? kindOf(problem).overInfinitePaths?.(problem) : undefined;
  loaded = { task, engine, chosen, form: { problem: narrowed ?? problem, restore } };

  const spent = { ...unreported, startupSeconds: unreported.startupSeconds + beforeParse - beforeImport };
  unreported = { startupSeconds: 0, warmUpSeconds: 0 };
  resetPeakMemory();
  return { ...spent, parseSeconds: cpuSeconds() - beforeParse, cpuSeconds: cpuSeconds(), memoryMb: memoryMb() };
}

async function run(): Promise<EngineResult> {
  if (!loaded) throw new Error('no task is loaded');
  const { task, engine, form, chosen } = loaded;
  let hasMadeSolver = false;
  const { dimacsFile } = task;
  const options = engine.options.parse(task.options);
  const [cpuAtStart, wallAtStart] = [cpuSeconds(), performance.now()];
  const steps = new StepStream(
    (progress) => send({ progress }),
    () => cpuSeconds() - cpuAtStart,
  );
  const stopClocks = (): Omit<EngineResult, 'answer'> => ({
    cpuSeconds: cpuSeconds() - cpuAtStart,
    wallSeconds: (performance.now() - wallAtStart) / 1000,
    peakMemoryMb: HAS_PROCFS ? readMemory(process.pid).peakMb : process.resourceUsage().maxRSS / 1024,
  });
  try {
    const context: EngineContext = {
      maxBound: task.maxBound ?? Infinity,
      singleBound: task.singleBound,
      seed: task.seed,
      createSolver(settings): Solver {
        hasMadeSolver = true;
        return (chosen ?? solvers).createSolver(settings, task.seed);
      },
      report: (step, soFar) =>
        steps.report(
          hasMadeSolver && chosen?.countsConflicts === false ? { ...step, conflicts: undefined } : step,
          soFar,
        ),
      exportDimacs: dimacsFile === undefined ? undefined : (text) => writeWhole(dimacsFile, text),
    };
    const returned = await interruptible(() => engine.run(form.problem, options, context));
    if (returned === INTERRUPTED) {
      solversAreSound = false;
      return {
        ...stopClocks(),
        answer: { verdict: 'unknown', reason: 'error', message: 'the engine was interrupted' },
        interrupted: true,
      };
    }
    const measures = stopClocks();
    steps.flush();
    const answer = form.restore(checkedAnswer(returned));
    if (!task.solver) return { ...measures, answer };
    const solver = hasMadeSolver ? task.solver.signature : 'not used';
    return { ...measures, answer: { ...answer, details: { ...answer.details, solver } } };
  } catch (error) {
    solversAreSound = false;
    return { ...stopClocks(), answer: unknownBecause(failureOf(error)) };
  }
}

/** Under another name first, so that a job killed while writing leaves the last bound's file whole. */
function writeWhole(file: string, pieces: Iterable<string>): void {
  const descriptor = openSync(`${file}.part`, 'w');
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < 2 ** 16) continue;
    writeFileSync(descriptor, pending);
    pending = '';
  }
  writeFileSync(descriptor, pending);
  closeSync(descriptor);
  renameSync(`${file}.part`, file);
}

async function calibrate(): Promise<{ seconds: number; solver: string }> {
  await ensureWarm();
  return { seconds: calibrationSeconds(() => solvers.createSolver()), solver: solvers.signature() };
}

/** The multi-valued run of a vacuity report, with the options of `bdd`. */
async function lattice(request: LatticeRequest): Promise<{ sets: VacuousSets | null; cpuSeconds: number }> {
  const { runLattice } = await import('../../engines/vacuity/lattice.js');
  const before = cpuSeconds();
  return { sets: runLattice(request), cpuSeconds: cpuSeconds() - before };
}

const services = { lattice, load, run, reset, calibrate };
export type EngineServices = typeof services;
await serve(services);
