/** The experiments of the papers on engines that prove. Simplifying beforehand is off, since the papers had none. */
import type { Scalar } from '../../../results/records/records.js';
import { decidesMore, faster } from './claims.js';
import { type Experiment, timeoutFor } from './experiment.js';
import { safetyModels } from './models.js';

const AS_PUBLISHED = { simplify: 'none' };
const OTHER_CIRCUITS =
  "The circuits are not the paper's: our families at the quick size, Texas-97 and VIS at the full one.";

const een03: Experiment = {
  name: 'een03',
  paper: 'Eén, Sörensson 2003',
  subject: 'schedules, uniqueness and incremental solving in temporal induction',
  differences: `${OTHER_CIRCUITS} The paper counts only properties that hold, and its dual takes base and step in turn, where ours shares the effort. Standard induction has a fresh solver for each depth and uniqueness for all pairs.`,
  config: (full) => ({
    ...safetyModels(full),
    engines: Object.entries<Record<string, Scalar>>({
      dual: {},
      zigzag: { schedule: 'zigzag' },
      fresh: { incremental: false },
      standard: { incremental: false, uniqueness: 'static' },
      static: { uniqueness: 'static' },
      'no-uniqueness': { uniqueness: 'none' },
    }).map(([name, options]) => ({
      name,
      engine: 'induction',
      options: { ...AS_PUBLISHED, forward: false, ...options },
    })),
  }),
  claims: [
    decidesMore('Dual decides more than standard induction (published: 20 against 13 of 24)', 'dual', 'standard'),
    decidesMore('So does zig-zag (published: 18 against 13)', 'zigzag', 'standard'),
    faster('Two solvers, as in dual, are faster than the one of zig-zag', 'dual', 'zigzag'),
    faster('Incremental solving saves time', 'dual', 'fresh'),
    faster(
      'Uniqueness on demand, as in dual, is faster than for all pairs (published: in 10 of 12 cases)',
      'dual',
      'static',
    ),
    decidesMore('Some proofs need uniqueness (published: 3 of 12)', 'dual', 'no-uniqueness'),
  ],
};

const li03: Experiment = {
  name: 'li03',
  paper: 'Li, Wang, Somenzi 2003',
  subject: 'abstraction against bounded search and induction',
  differences: `${OTHER_CIRCUITS} We refine from assumptions in place of proofs. Bounded search proves nothing in the paper, and seldom anything here.`,
  config: (full) => ({
    ...safetyModels(full),
    engines: [
      { name: 'abstraction', engine: 'abstraction', options: AS_PUBLISHED },
      { name: 'induction', engine: 'induction', options: AS_PUBLISHED },
      { name: 'bmc', engine: 'bmc', options: { simplify: false }, maxBound: 1000 },
    ],
  }),
  claims: [
    decidesMore('Abstraction decides more than bounded search (published: 23 against 14 of 26)', 'abstraction', 'bmc'),
    decidesMore(
      'It decides more than induction on the whole circuit (published: 23 against 18)',
      'abstraction',
      'induction',
    ),
  ],
};

const williams00: Experiment = {
  name: 'williams00',
  paper: 'Williams, Biere, Clarke, Gupta 2000',
  subject: 'expression diagrams against BDDs on the multiplier and the barrel shifter',
  differences:
    'We check the liveness properties only. Both engines get the cone of influence, which for AF done leaves out the adder, and our BDDs reorder their variables.',
  config: (full) => ({
    suites: full ? ['multiplier:16,32,64,128,256', 'barrel:4,6,8,10,20,40,70'] : ['multiplier:8,16,32', 'barrel:4,6,8'],
    filter: { kind: ['ctl'] },
    engines: ['bed', 'bdd'],
    timeout: timeoutFor(full),
  }),
  claims: [
    decidesMore(
      'Diagrams reach wider multipliers than BDDs (published: 256 bits against 23)',
      'bed',
      'bdd',
      'multiplier',
    ),
    decidesMore('They reach larger barrel shifters (published: 70 registers against 6)', 'bed', 'bdd', 'barrel'),
  ],
};

export const PROVER_EXPERIMENTS: readonly Experiment[] = [een03, li03, williams00];
