// Our engines beside ABC's in one run. Usage: node bench/abc.mjs DATABASE SUITE... [further flags of "bmcbench run"]
// With the same database, a stopped run goes on where it was. All of HWMCC 2008 and 2020 takes about two CPU hours.
import { median } from 'simple-statistics';
import { isSolved, Store } from '../dist/index.js';
import { bmcbench } from './support/command-line.mjs';

const [database, ...rest] = process.argv.slice(2);
const firstFlag = rest.findIndex((word) => word.startsWith('-'));
const [suites, flags] = firstFlag < 0 ? [rest, []] : [rest.slice(0, firstFlag), rest.slice(firstFlag)];
const common = [
  ...suites.flatMap((suite) => ['--suite', suite]),
  '--timeout',
  '10',
  '--resume',
  '--db',
  database,
  ...flags,
];

const runs = {
  engines: ['--engine', 'bmc,abc-bmc3,ic3,abc-pdr,bdd,abc-reach'],
  // Two cores for 10 s. The limit is on the members' summed CPU time.
  portfolio: ['--engine', 'portfolio', '--cores', '2', '--timeout', '20'],
};
for (const [name, own] of Object.entries(runs)) {
  const { exitCode } = await bmcbench(['run', ...common, '--name', name, ...own], { stderr: 'inherit' });
  if (exitCode > 1) process.exit(exitCode);
}

const store = Store.open(database);
const jobs = Object.keys(runs).flatMap((name) => store.jobs(store.requireRun(name).id));
store.close();

const jobsOf = (...labels) => jobs.filter(({ engine }) => labels.includes(engine.label));
const solved = (...labels) =>
  new Set(
    jobsOf(...labels)
      .filter(isSolved)
      .map(({ instance }) => instance.id),
  ).size;
const safe = new Set(
  jobs
    .filter((job) => job.expectedVerdict === 'holds' || (isSolved(job) && job.verdict === 'holds'))
    .map(({ instance }) => instance.id),
);
const bugs = (label) => jobsOf(label).filter((job) => isSolved(job) && job.verdict === 'fails').length;
// A search that ends with a proof has no depth left to reach.
const depth = (label) =>
  median(
    jobsOf(label)
      .filter(({ instance }) => safe.has(instance.id))
      .map(({ verdict, bound }) => (verdict === 'holds' ? Infinity : (bound ?? -1))),
  );

console.log(
  `${jobsOf('ic3').length} instances, ${safe.size} of them safe; ${jobs.filter(({ wrong }) => wrong).length} wrong answers`,
);
console.table([
  { what: 'bmc and bmc3: bugs found', ours: bugs('bmc'), abc: bugs('abc-bmc3') },
  { what: 'bmc and bmc3: median depth on safe circuits', ours: depth('bmc'), abc: depth('abc-bmc3') },
  { what: 'ic3 and pdr: solved', ours: solved('ic3'), abc: solved('abc-pdr') },
  { what: 'bdd and reach: solved', ours: solved('bdd'), abc: solved('abc-reach') },
  {
    what: 'portfolio and the best of the three: solved',
    ours: solved('portfolio'),
    abc: solved('abc-bmc3', 'abc-pdr', 'abc-reach'),
  },
]);
