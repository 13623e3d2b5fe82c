/** Times one phase many times in this process, for changes too small to show in whole jobs. */
import { Bench } from 'tinybench';
import { cpuSeconds } from '../../../engines/clock.js';
import type { AnyEngine } from '../../../engines/engine.js';
import { CountingSolver } from '../../../engines/sat/counting-solver.js';
import { InputError } from '../../../model/errors.js';
import type { AnyProblem } from '../../../model/problem.js';
import type { Scalar } from '../../../results/records/records.js';

export interface Timing {
  /** Means over the samples. */
  readonly wallSeconds: number;
  readonly cpuSeconds: number;
  /** Half the width of the 95% confidence interval of `wallSeconds`. */
  readonly marginSeconds: number;
  readonly samples: number;
}

export interface EncodedSize {
  readonly variables: number;
  readonly clauses: number;
}

const LEAST_SAMPLES = 5;
const ENCODED = Symbol('encoded');

export async function timeRepeatedly(work: () => Promise<unknown>, seconds: number): Promise<Timing> {
  const bench = new Bench({
    time: 1000 * seconds,
    iterations: LEAST_SAMPLES,
    warmupTime: 250 * seconds,
    warmupIterations: 2,
    throws: true,
  });
  // The hooks run around the warm-up too, and the last pair is the measured one.
  let [cpuAtStart, cpuAtEnd] = [0, 0];
  bench.add('phase', work, {
    async: true,
    beforeAll: () => {
      cpuAtStart = cpuSeconds();
    },
    afterAll: () => {
      cpuAtEnd = cpuSeconds();
    },
  });
  const [{ result }] = await bench.run();
  if (result.state !== 'completed') throw new Error(`the benchmark ended as ${result.state}`);
  const { mean, moe, samplesCount: samples } = result.latency;
  return {
    wallSeconds: mean / 1000,
    cpuSeconds: (cpuAtEnd - cpuAtStart) / samples,
    marginSeconds: moe / 1000,
    samples,
  };
}

/** Builds the engine's problem at one bound for a solver that only counts, and stops where solving would start. */
export async function encodeOnly(
  engine: AnyEngine,
  options: Readonly<Record<string, Scalar>>,
  problem: AnyProblem,
  bound: number,
): Promise<EncodedSize> {
  const solver = new CountingSolver(() => {
    throw ENCODED;
  });
  try {
    await engine.run(problem, options, {
      maxBound: bound,
      singleBound: true,
      seed: 0,
      createSolver: () => solver,
      report: () => {},
    });
  } catch (error) {
    if (error !== ENCODED) throw error;
    return { variables: solver.variables, clauses: solver.clauses };
  }
  throw new InputError(
    `${engine.name} answers this property without building a SAT problem; choose another engine or property`,
  );
}
