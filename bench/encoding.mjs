// What building clauses costs, beside handing the same clauses to the solver. The aim is at most 1.5 times.
// Run `npm run build` first. Arguments are model files to take in place of the built-in designs.
import { ENGINES } from '../dist/engines/registry.js';
import { CadicalModule } from '../dist/engines/sat/cadical.js';
import { loadModelFile } from '../dist/model/load.js';
import { findDesign } from '../dist/suites/families/registry.js';

const REPEATS = 7;
// bmc maps the circuit to cells once, whatever the bound, so it is shown shallow and deep.
const RUNS = [...['original', 'linear', 'snf', 'fixpoint', 'bmc'].map((name) => [name, 30]), ['bmc', 300]].map(
  ([name, bound]) => ({ engine: ENGINES.find((engine) => engine.name === name), bound }),
);
const DESIGNS = [
  ['multiplier', 24, -1],
  ['dme', 12, 0],
  ['arbiter', 64, -1],
  ['dme', 4, 1],
];

const cadical = await CadicalModule.load();

function cpuSeconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Everything from the circuit to the last clause: cone, cells, unrolling, formula and clause form. */
function build({ engine, bound }, problem, addClause) {
  const solver = { variables: 0, clauses: 0, addClause, solve: () => 'unsat', conflicts: () => 0, dispose() {} };
  solver.newVariable = () => 2 * ++solver.variables;
  const context = { maxBound: bound, singleBound: true, seed: 0, createSolver: () => solver, report() {} };
  engine.run(problem, engine.options.parse({}), context);
  return solver.variables;
}

function handOver(variables, clauses) {
  const solver = cadical.createSolver();
  const seconds = cpuSeconds(() => {
    while (solver.variables < variables) solver.newVariable();
    for (const clause of clauses) solver.addClause(clause);
  });
  solver.dispose();
  return seconds;
}

const files = process.argv.slice(2);
const subjects =
  files.length > 0
    ? await Promise.all(files.map(async (path) => [path, (await loadModelFile({ path })).properties[0]]))
    : DESIGNS.map(([name, size, index]) => [
        `${name}:${size}`,
        findDesign(name).family.build(size).properties.at(index),
      ]);

const fastest = (measure) => Math.min(...Array.from({ length: REPEATS }, measure));
const rows = [];
for (const [model, { name, problem }] of subjects) {
  for (const run of RUNS) {
    const clauses = [];
    const variables = build(run, problem, (clause) => clauses.push([...clause]));
    const building = fastest(() => cpuSeconds(() => build(run, problem, () => {})));
    const handing = fastest(() => handOver(variables, clauses));
    rows.push({
      model,
      property: name,
      engine: run.engine.name,
      bound: run.bound,
      clauses: clauses.length,
      'building, ms': Math.round(1000 * building),
      'handing over, ms': Math.round(1000 * handing),
      ratio: Number((building / handing).toFixed(2)),
    });
  }
}
console.table(rows);
