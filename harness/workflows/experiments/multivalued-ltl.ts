/** The experiments of the papers on multi-valued LTL. */
import { geometricMean } from 'simple-statistics';
import { formatNumber } from '../../../results/records/format.js';
import { groupBy } from '../../../results/records/group-by.js';
import type { StoredJob } from '../../../results/records/records.js';
import { assessRatios, growsLinearly, NOT_MEASURED, SIZE_MARGIN, TIME_FLOOR_SECONDS, TIME_MARGIN } from './claims.js';
import { type Assessment, type Claim, type Experiment, timeoutFor } from './experiment.js';

type Encoding = 'original' | 'linear';

const ENCODINGS: readonly Encoding[] = ['original', 'linear'];

/** The two engines' finished jobs on each instance, at the largest bound that both finished. */
function pairsIn(jobs: readonly StoredJob[], encoding: Encoding): [StoredJob, StoredJob][] {
  const finished = jobs.filter(
    ({ verdict, reason, wrong, details }) =>
      (verdict !== 'unknown' || reason === 'bound') && !wrong && !details?.stoppedBy,
  );
  return [...groupBy(finished, ({ instance }) => instance.id).values()].flatMap((own) => {
    const by = (method: string): StoredJob[] =>
      own.filter(({ engine }) => engine.label.startsWith(`${method} ${encoding}`));
    const pairs = by('direct').flatMap((direct) =>
      by('reduction').flatMap((other): [StoredJob, StoredJob][] =>
        other.maxBound === direct.maxBound ? [[direct, other]] : [],
      ),
    );
    return pairs.sort(([a], [b]) => (a.maxBound ?? 0) - (b.maxBound ?? 0)).slice(-1);
  });
}

function smaller(says: string, encoding: Encoding, size: 'variables' | 'clauses'): Claim {
  return {
    says,
    judge(_results, jobs): Assessment {
      const sizes = pairsIn(jobs, encoding).flatMap(([a, b]) => (a[size] && b[size] ? [[a[size], b[size]]] : []));
      const ratios = sizes.map(([direct, reduction]) => direct / reduction);
      const { verdict, measured } = assessRatios(
        ratios,
        SIZE_MARGIN,
        `the ${size} of direct are`,
        'those of reduction',
      );
      const saved = Math.max(0, ...sizes.map(([direct, reduction]) => reduction - direct));
      return { verdict, measured: saved > 0 ? `${measured}; up to ${formatNumber(saved)} fewer` : measured };
    },
  };
}

function quicker(says: string, phase: 'encodeSeconds' | 'solveSeconds'): Claim {
  return {
    says,
    judge(_results, jobs, stepsOf): Assessment {
      if (!stepsOf) return NOT_MEASURED;
      const seconds = (job: StoredJob): number =>
        stepsOf(job).reduce((total, step) => total + (step[phase] ?? 0), TIME_FLOOR_SECONDS);
      const ratios = pairsIn(jobs, 'original').map(([direct, reduction]) => seconds(direct) / seconds(reduction));
      return assessRatios(ratios, TIME_MARGIN, 'the time of direct is', 'that of reduction');
    },
  };
}

/** `on` is the start of the models' names, after their algebra. */
function gapGrows(says: string, on: string): Claim {
  return {
    says,
    judge(_results, jobs): Assessment {
      const pairs = pairsIn(jobs, 'original').filter(([{ instance }]) => instance.name.includes(`/${on}`));
      const gaps = [...groupBy(pairs, ([{ details }]) => String(details?.algebra))].sort().map(([algebra, own]) => ({
        algebra,
        factor: geometricMean(own.map(([direct, reduction]) => Number(reduction.clauses) / Number(direct.clauses))),
      }));
      if (gaps.length === 0) return NOT_MEASURED;
      const grows = gaps.slice(1).every(({ factor }, before) => factor > SIZE_MARGIN * gaps[before].factor);
      const factors = gaps.map(({ algebra, factor }) => `${factor.toFixed(2)} over ${algebra}`).join(', ');
      return {
        verdict: gaps.length === 1 ? 'too close to call' : grows ? 'holds' : 'does not hold',
        measured: `reduction has this many times the clauses of direct: ${factors}`,
      };
    },
  };
}

const andrade12: Experiment = {
  name: 'andrade12',
  paper: 'Andrade, Kameyama 2012',
  subject: 'a selector for the cut against a copy of the formula for each',
  differences:
    "The models are rebuilt from the paper's prose, three of the rings' four formulas are ours, and its coffee machine is left out. It gives only plots, for the original encoding. Each pair is compared at the largest bound that both finished. Our reduction shares equal gates between its copies and folds constants, and on 7 states the atoms vary in four cuts at most.",
  config: (full) => ({
    suites: ['mv-algebras'],
    ...(!full && { filter: { match: ['relay', 'x3'] } }),
    engines: ENCODINGS.flatMap((encoding) =>
      ['direct', 'reduction'].map((method) => ({
        name: `${method} ${encoding}`,
        engine: `mv-${method}`,
        options: { encoding },
        bound: full ? [10, 20, 30] : [10, 20],
      })),
    ),
    timeout: 5 * timeoutFor(full),
  }),
  claims: [
    smaller('The direct method has fewer variables (published: up to 10,000 fewer)', 'original', 'variables'),
    smaller('It has fewer clauses (published: up to 6.5 million fewer)', 'original', 'clauses'),
    growsLinearly('Its clauses grow linearly with the bound', 'direct original k=10', 'direct original k=20'),
    quicker('It is faster to encode', 'encodeSeconds'),
    quicker('It is faster to solve', 'solveSeconds'),
    gapGrows('The gap in clauses grows from 2^3 to 2^6 (our addition)', 'mv-'),
    gapGrows('It does on a ring of 64 states, where every element occurs (our addition)', 'long-loop'),
    smaller('Under the linear encoding too it has fewer clauses (our addition)', 'linear', 'clauses'),
    growsLinearly('There they grow linearly (our addition)', 'direct linear k=10', 'direct linear k=20'),
  ],
};

/** That on one example the values are these, on infinite and on maximal paths. */
function valuesOf(says: string, example: string, values: readonly [string, string]): Claim {
  return {
    says,
    judge(_results, jobs): Assessment {
      const found = ['infinite', 'maximal'].map((paths) => ({
        paths,
        job: jobs.find(({ instance, value }) => instance.name === `${paths}/${example}` && value),
      }));
      if (found.some(({ job }) => !job)) return NOT_MEASURED;
      const described = found.map(({ paths, job }) => {
        const { automatonStates, automatonTransitions, productStates } = job?.details ?? {};
        return `${job?.value} on ${paths} paths (nodes, edges, pairs: ${automatonStates}, ${automatonTransitions}, ${productStates})`;
      });
      const agrees = found.every(({ job }, index) => job?.value === values[index]);
      return { verdict: agrees ? 'holds' : 'does not hold', measured: described.join('; ') };
    },
  };
}

const vijzelaar17: Experiment = {
  name: 'vijzelaar17',
  paper: 'Vijzelaar, Fokkink 2017',
  subject: 'steerable steps on infinite and on maximal paths',
  differences:
    "The paper measures nothing. The fork is its example 4.2, rebuilt from the prose; the other three are one step to a goal p. The sizes are the automaton's nodes and transitions, and the pairs of a state and a node that were searched. Our automaton accepts on transitions.",
  config: (full) => ({ suites: ['mv-steering'], engines: ['mv-buchi'], timeout: timeoutFor(full) }),
  claims: [
    valuesOf('On the fork, !(a V b) can be steered to hold (published: t if maximal)', 'fork', ['t', 't']),
    valuesOf('Only maximal paths see that turning the step off makes F p fail', 'on', ['Tt', 'Ttf']),
    valuesOf('Only they see that it fails unless steered, if the step is off', 'off', ['Tt', 'Ftf']),
    valuesOf('Only they see that it can go either way, if the step has no default', 'open', ['Tt', 'tf']),
  ],
};

export const MV_LTL_EXPERIMENTS: readonly Experiment[] = [andrade12, vijzelaar17];
