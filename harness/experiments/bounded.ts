/** The experiments of the papers on bounded encodings. */
import type { StoredJob } from '../../results/records.js';
import type { ConfigInput } from '../config/load.js';
import { faster, fewerClauses, growsLinearly, trueOfJobs } from './claims.js';
import { type Experiment, timeoutFor } from './experiment.js';
import { safetyModels } from './models.js';

const OUR_MODELS = 'The models are ours, written after the descriptions, so only ratios compare.';

const biere99: Experiment = {
  name: 'biere99',
  paper: 'Biere, Cimatti, Clarke, Zhu 1999',
  subject: 'SAT against BDDs on the multiplier bit by bit, the barrel shifter and DME',
  differences: `${OUR_MODELS} SAT solves one bound, at which the multiplier has finished, while BDDs give a proof and find their own variable order.`,
  config: (full): ConfigInput => ({
    suites: full
      ? ['multiplier:16', 'barrel:3..10', 'dme-unfair:4,8,16,32']
      : ['multiplier:8', 'barrel:3..5', 'dme-unfair:4,8'],
    filter: { match: [full ? '/bit' : '/bit{1,3,5,7}', 'neighbours-agree', 'acknowledged'] },
    engines: [
      { name: 'sat', engine: 'original', bound: full ? 17 : 9 },
      { name: 'bdd', engine: 'bdd', options: { simplify: 'none' } },
    ],
    timeout: timeoutFor(full),
  }),
  claims: [
    faster('SAT checks the bits of the multiplier faster than BDDs', 'sat', 'bdd', 'multiplier'),
    faster('SAT checks the barrel shifter faster than BDDs', 'sat', 'bdd', 'barrel'),
    faster('SAT finds the counterexample of DME without fairness faster than BDDs', 'sat', 'bdd', 'dme'),
  ],
};

const cones: Experiment = {
  name: 'biere99-cones',
  paper: 'Biere, Clarke, Raimi, Zhu 1999',
  subject: 'clauses under three cones of influence; tautology and invariance',
  differences:
    'The paper measures blocks of a PowerPC, which are not public. Our families have little logic that a property cannot see.',
  config: (full): ConfigInput => ({
    ...safetyModels(full),
    engines: [
      ...['none', 'classic', 'bounded'].map((coi) => ({
        name: coi,
        engine: 'original',
        options: { coi },
        bound: [1, 10],
      })),
      {
        name: 'induction',
        engine: 'induction',
        options: { simplify: 'none' },
        maxBound: 10,
        filter: { expected: ['holds'] },
      },
    ],
  }),
  claims: [
    fewerClauses('The classic cone saves clauses at bound 10 (published: 0.52 times)', 'classic k=10', 'none k=10'),
    fewerClauses('The bounded cone saves more at bound 10 (published: 0.92 times)', 'bounded k=10', 'classic k=10'),
    fewerClauses('The bounded cone saves more at bound 1 (published: 0.55 times)', 'bounded k=1', 'classic k=1'),
    trueOfJobs(
      'Tautology and invariance are worth trying first (our test: they close a quarter of the proofs)',
      'induction',
      0.25,
      'are closed by one of them',
      ({ details }) => ['tautology', 'invariance'].includes(String(details?.closedBy)),
    ),
  ],
};

const ltlModels = (full: boolean): ConfigInput => ({
  suites: full ? ['srg:3,5', 'dme:2,3', 'msi:2,3', 'ifetch:4,8'] : ['srg:2', 'dme-unfair:2', 'msi:2', 'ifetch:4'],
  filter: { kind: ['ltl'] },
  bound: full ? 30 : 15,
  timeout: timeoutFor(full),
});

const frisch02: Experiment = {
  name: 'frisch02',
  paper: 'Frisch, Sheridan, Walsh 2002; Sheridan 2003',
  subject: 'original, SNF and fixpoint on the shift register, DME, MSI and instruction fetch',
  differences: `${OUR_MODELS} Our fixpoint form is corrected, and our original shares subformulas and has the later short forms of G F and F G.`,
  config: (full) => ({ ...ltlModels(full), engines: ['original', 'snf', 'fixpoint'] }),
  claims: [
    fewerClauses('SNF needs fewer clauses than the original encoding', 'snf', 'original'),
    fewerClauses('The fixpoint form needs fewer than SNF', 'fixpoint', 'snf'),
    faster('The fixpoint form is faster than the original encoding', 'fixpoint', 'original'),
  ],
};

const halfOf = ({ instance }: StoredJob): number => (instance.size ?? 0) / 2;
const depthOf = ({ instance }: StoredJob): number => Number(instance.property);

const counter: Experiment = {
  name: 'sheridan03-counter',
  paper: 'Sheridan 2003',
  subject: 'nested past operators on Counter(N)',
  differences: 'Our lassos count one step less than those of NuSMV, so the published N + 1 is N here.',
  config: (full) => ({
    suites: [full ? 'past-counter:16,32,64' : 'past-counter:16'],
    engines: ['original', 'snf', 'fixpoint'],
    maxBound: 170,
    timeout: timeoutFor(full),
  }),
  claims: [
    trueOfJobs(
      'SNF finds P(i) at bound N/2 + i(N/2 + 1)',
      'snf',
      1,
      'have that bound',
      (job) => job.bound === halfOf(job) + depthOf(job) * (halfOf(job) + 1),
    ),
    trueOfJobs(
      'Virtual unrolling finds P(0) at N/2 and the others at N',
      'original',
      1,
      'have that bound',
      (job) => job.bound === halfOf(job) * (depthOf(job) === 0 ? 1 : 2),
    ),
  ],
};

const clauseForms: Experiment = {
  name: 'sheridan03-clauses',
  paper: 'Sheridan 2003',
  subject: 'clause forms',
  differences: `${OUR_MODELS} CaDiCaL eliminates variables itself, which solvers of 2003 did not.`,
  config: (full) => ({
    ...ltlModels(full),
    engines: ['tseitin', 'polarity', 'compact'].map((clauseForm) => ({
      name: clauseForm,
      engine: 'fixpoint',
      options: { clauseForm },
    })),
  }),
  claims: [
    fewerClauses("Polarity needs fewer clauses than Tseitin's form", 'polarity', 'tseitin'),
    fewerClauses('The compact form needs fewer still', 'compact', 'polarity'),
    faster("The compact form is faster than Tseitin's", 'compact', 'tseitin'),
  ],
};

const stepSize: Experiment = {
  name: 'sheridan03-steps',
  paper: 'Sheridan 2003',
  subject: 'a growing step size',
  differences: 'The published result is preliminary. We also narrow each find down to the shortest bound.',
  config: (full) => ({
    suites: full
      ? ['counter-bug:6..9', 'syncarb-bug:20,40,80', 'ifetch-bug:64,128,256']
      : ['counter-bug:6', 'syncarb-bug:16', 'ifetch-bug:48'],
    filter: { match: ['in-range', 'exclusive', 'stall-follows'] },
    engines: ['fixed', 'predicted'].map((stepRule) => ({ name: stepRule, engine: 'linear', options: { stepRule } })),
    maxBound: 600,
    timeout: timeoutFor(full),
  }),
  claims: [faster('Predicted steps reach a deep bug sooner than steps of one', 'predicted', 'fixed')],
};

const latvala04: Experiment = {
  name: 'latvala04',
  paper: 'Latvala, Biere, Heljanko, Junttila 2004',
  subject: 'random formulas by size and by bound',
  differences:
    "The graphs and formulas come from our own seeds, one graph a size. The rivals are our encodings, not NuSMV's. The graph's clauses count too.",
  config: (full) => ({
    suites: [full ? 'random:3..14' : 'random:4,9,14'],
    ...(!full && { filter: { match: ['/f0', '/f10', '/f20'] } }),
    engines: ['original', 'fixpoint', 'linear'].map((engine) => ({
      name: engine,
      engine,
      bound: full ? [10, 20, 30, 40, 50] : [10, 20],
    })),
    timeout: timeoutFor(full),
  }),
  claims: [
    growsLinearly('The linear encoding grows linearly with the bound', 'linear k=10', 'linear k=20'),
    fewerClauses('It is smaller than the original encoding', 'linear k=20', 'original k=20'),
    fewerClauses('It is smaller than the fixpoint encoding', 'linear k=20', 'fixpoint k=20'),
    faster('It is faster than the original encoding', 'linear k=20', 'original k=20'),
  ],
};

const lastState: Experiment = {
  name: 'yang-last-state',
  paper: 'Yang, Su, Chen',
  subject: 'the bad state in the last state only',
  differences: "Our synchronous arbiter has its requests as inputs, where NuSMV's has them as state.",
  config: (full) => ({
    suites: [full ? 'syncarb:5,10,20' : 'syncarb:5'],
    filter: { kind: ['invariant'] },
    engines: ['anywhere', 'last'].map((badState) => ({ name: badState, engine: 'original', options: { badState } })),
    maxBound: 70,
    timeout: timeoutFor(full) * 5,
  }),
  claims: [
    fewerClauses('Asking in the last state only saves clauses at bound 70 (published: 0.44 times)', 'last', 'anywhere'),
    faster('It saves time', 'last', 'anywhere'),
  ],
};

export const BOUNDED_EXPERIMENTS: readonly Experiment[] = [
  biere99,
  cones,
  frisch02,
  counter,
  clauseForms,
  stepSize,
  latvala04,
  lastState,
];
