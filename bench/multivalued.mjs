// What the multi-valued evaluator costs where it is not needed: `mv` with backend=bdd against `bdd`, over the algebra 2.
// The aim is at most 1.5 times. Run `npm run build` first. Arguments are model files, such as NuSMV's examples.
import { basename } from 'node:path';
import { ENGINES } from '../dist/engines/registry.js';
import { CadicalModule } from '../dist/engines/sat/cadical.js';
import { loadModelFile } from '../dist/model/load.js';
import { liftProblem } from '../dist/model/multivalued/two-valued.js';
import { findDesign } from '../dist/suites/families/registry.js';

const REPEATS = 3;
const DESIGNS = [
  ['dme', 4],
  ['msi', 4],
  ['syncarb', 12],
  ['barrel', 6],
];

const cadical = await CadicalModule.load();
const context = { maxBound: Infinity, singleBound: false, seed: 0, report() {} };
context.createSolver = (settings) => cadical.createSolver(settings);

function measure(name, problems) {
  const engine = ENGINES.find((candidate) => candidate.name === name);
  const before = process.cpuUsage();
  const verdicts = problems.map((problem) => engine.run(problem, engine.options.parse({}), context).verdict);
  const { user, system } = process.cpuUsage(before);
  cadical.disposeAll();
  return { verdicts: verdicts.join(), seconds: (user + system) / 1e6 };
}

const files = process.argv.slice(2);
const subjects =
  files.length > 0
    ? files.map((file) => [basename(file), () => loadModelFile({ path: file })])
    : DESIGNS.map(([name, size]) => [`${name}:${size}`, () => findDesign(name).family.build(size)]);

const rows = [];
for (const [model, load] of subjects) {
  const problems = (await load()).properties
    .flatMap(({ problem }) => problem ?? [])
    .filter(({ property }) => property.kind === 'ctl' || property.kind === 'invariant');
  if (problems.length === 0) continue;
  const lifted = problems.map((problem) => liftProblem(problem));
  const pairs = Array.from({ length: REPEATS }, () => [measure('bdd', problems), measure('mv', lifted)]);
  if (pairs.some(([bdd, mv]) => bdd.verdicts !== mv.verdicts)) throw new Error(`the verdicts on ${model} differ`);
  const [bdd, mv] = [0, 1].map((side) => Math.min(...pairs.map((pair) => pair[side].seconds)));
  rows.push({ model, properties: problems.length, bdd, mv });
}
const total = (key) => rows.reduce((sum, row) => sum + row[key], 0);
rows.push({ model: 'all', properties: total('properties'), bdd: total('bdd'), mv: total('mv') });
console.log(`CPU seconds, the least of ${REPEATS}; the verdicts agree`);
console.table(
  rows.map(({ bdd, mv, ...row }) => ({
    ...row,
    bdd: Number(bdd.toFixed(3)),
    mv: Number(mv.toFixed(3)),
    ratio: Number((mv / bdd).toFixed(2)),
  })),
);
