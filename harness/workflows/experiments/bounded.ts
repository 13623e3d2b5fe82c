/** The experiments of the papers on bounded encodings. */
import type { StoredJob } from '../../../results/records/records.js';
import type { ConfigInput } from '../../config/load.js';
import { faster, fewerClauses, growsLinearly, trueOfJobs } from './claims.js';
import { type Experiment, settingForEach, timeoutFor } from './experiment.js';
import { safetyModels } from './models.js';

const OUR_MODELS = 'The models are ours, written after the descriptions, so only ratios compare.';

const biere99: Experiment = {
  name: 'biere99',
  paper: 'Biere, Cimatti, Clarke, Zhu 1999',
  subject: 'SAT against BDDs on the multiplier bit by bit, the barrel shifter and DME',
  differences: `${OUR_MODELS} SAT solves one bound, at which the multiplier has finished, while BDDs give a proof and find their own variable order; the paper chose the multiplier's by hand. Its multiplier has an overflow bit that defeats the cone of influence, and its DME drops only some fairness constraints. Its SAT figures here are those of PROVE; SATO was far slower on the first two.`,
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
    faster(
      'SAT checks the bits of the multiplier faster than BDDs (published: all 16 bits against 8)',
      'sat',
      'bdd',
      'multiplier',
    ),
    faster(
      'SAT checks the barrel shifter faster than BDDs (published: 2 s against 509 s at 6 registers)',
      'sat',
      'bdd',
      'barrel',
    ),
    faster(
      'SAT refutes the unfair DME faster than BDDs (published: 1 s against 1,429 s at 15 cells)',
      'sat',
      'bdd',
      'dme',
    ),
  ],
};

const cones: Experiment = {
  name: 'biere99-cones',
  paper: 'Biere, Clarke, Raimi, Zhu 1999',
  subject: 'clauses under three cones of influence; tautology and invariance',
  differences:
    'The paper measures blocks of a PowerPC, which are not public, and divides mean sizes. Our families have little logic that a property cannot see.',
  config: (full): ConfigInput => ({
    ...safetyModels(full),
    engines: [
      ...settingForEach('original', 'coi', ['none', 'classic', 'bounded']).map((setting) => ({
        ...setting,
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
      'Tautology and invariance close a quarter of the proofs or more (published: 4 of the 8 not refuted)',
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
  differences: `${OUR_MODELS} The figures are from Sheridan 2003, which gives solver times on MSI and instruction fetch only, against NuSMV. The claims on clauses are our reading of why. Our fixpoint form is corrected, and our original shares subformulas and has the later short forms of G F and F G.`,
  config: (full) => ({ ...ltlModels(full), engines: ['original', 'snf', 'fixpoint'] }),
  claims: [
    fewerClauses('SNF needs fewer clauses than the original encoding', 'snf', 'original'),
    fewerClauses('The fixpoint form needs fewer than SNF', 'fixpoint', 'snf'),
    faster('SNF is faster than the original encoding (published: in 14 of 19 cases)', 'snf', 'original'),
    faster(
      'The fixpoint form is faster than the original encoding (published: in 16 of 19 cases)',
      'fixpoint',
      'original',
    ),
  ],
};

const halfOf = ({ instance }: StoredJob): number => (instance.size ?? 0) / 2;
const depthOf = ({ instance }: StoredJob): number => Number(instance.property);

const counter: Experiment = {
  name: 'sheridan03-counter',
  paper: 'Sheridan 2003',
  subject: 'nested past operators on Counter(N)',
  differences:
    'Our lassos count one step less than those of NuSMV, so the N + 1 published for virtual unrolling is N here. There it finished 6 of the 15 instances, and spent most of its time encoding.',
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
    faster(
      'SNF is faster for all its longer paths (published: 1.25 s against 325 s on P(2) at N = 16)',
      'snf',
      'original',
    ),
  ],
};

const clauseForms: Experiment = {
  name: 'sheridan03-clauses',
  paper: 'Sheridan 2003',
  subject: 'clause forms',
  differences:
    'The report argues for the compact form and publishes no measurements of it. CaDiCaL eliminates variables itself, which zChaff did not.',
  config: (full) => ({
    ...ltlModels(full),
    engines: settingForEach('fixpoint', 'clauseForm', ['tseitin', 'polarity', 'compact']),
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
  differences:
    'The report calls its evaluation preliminary and gives no figures. We also cap a step at doubling the bound, and narrow each find down to the shortest bound.',
  config: (full) => ({
    suites: full
      ? ['counter-bug:6..9', 'syncarb-bug:20,40,80', 'ifetch-bug:64,128,256']
      : ['counter-bug:6', 'syncarb-bug:16', 'ifetch-bug:48'],
    filter: { match: ['in-range', 'exclusive', 'stall-follows'] },
    engines: settingForEach('linear', 'stepRule', ['fixed', 'predicted']),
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
    "The graphs and formulas come from our own seeds, one graph a size. The paper's formulas favour F and U, on which the fixpoint encoding that it measured is not linear; ours have G and R as often. The rivals are our encodings, not NuSMV's. The graph's clauses count too.",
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
  differences:
    "The figures are those of NuSMV's arbiter with five cells; on the paper's DME and BRP about 1% of the clauses or less is saved. Our arbiter is our own, with its requests as inputs.",
  config: (full) => ({
    suites: [full ? 'syncarb:5,10,20' : 'syncarb:5'],
    filter: { kind: ['invariant'] },
    engines: settingForEach('original', 'badState', ['anywhere', 'last']),
    maxBound: 70,
    timeout: timeoutFor(full) * 5,
  }),
  claims: [
    fewerClauses('Asking in the last state only saves clauses at bound 70 (published: 0.44 times)', 'last', 'anywhere'),
    faster('It saves time (published: 0.11 times)', 'last', 'anywhere'),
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
