// Our engines beside ABC's. Usage: node bench/abc.mjs DATABASE SUITE... [further flags of "bmcbench run"]
// With the same database, a stopped run goes on where it was, and a finished one is only reported.
import { median } from 'simple-statistics';
import { isSolved, Store } from '../dist/index.js';
import { bmcbench } from './support/command-line.mjs';

const [database, ...rest] = process.argv.slice(2);
const firstFlag = rest.findIndex((word) => word.startsWith('-'));
const [suites, flags] = firstFlag < 0 ? [rest, []] : [rest.slice(0, firstFlag), rest.slice(firstFlag)];
const common = [...suites.flatMap((suite) => ['--suite', suite]), '--resume', '--db', database, ...flags];

const runs = {
  engines: ['--engine', 'bmc,abc-bmc3,ic3,abc-pdr,bdd,abc-reach', '--timeout', '10'],
  // Two cores for 10 s. The limit is on the members' summed CPU time.
  portfolio: ['--engine', 'portfolio', '--cores', '2', '--timeout', '20'],
};
for (const [name, own] of Object.entries(runs)) {
  const { exitCode } = await bmcbench(['run', ...common, '--name', name, ...own], { stderr: 'inherit' });
  if (exitCode > 1) process.exit(exitCode);
}

const store = Store.open(database);
const everyJob = Object.keys(runs).flatMap((name) => store.jobs(store.requireRun(name).id));
store.close();

/** ABC's search ends with a proof once it is deeper than there are states. */
const depthOf = ({ verdict, bound }) => (verdict === 'holds' ? Infinity : (bound ?? -1));
const instancesOf = (jobs) => new Set(jobs.map(({ instance }) => instance.id));

function report(title, jobs) {
  const jobsOf = (...labels) => jobs.filter(({ engine }) => labels.includes(engine.label));
  const solved = (...labels) => instancesOf(jobsOf(...labels).filter(isSolved));
  const bugs = (label) => instancesOf(jobsOf(label).filter((job) => isSolved(job) && job.verdict === 'fails'));
  const counts = (what, ours, abc) => {
    const only = (these, those) => [...these].filter((id) => !those.has(id)).length;
    return { what, ours: ours.size, abc: abc.size, 'ours ahead': only(ours, abc), 'abc ahead': only(abc, ours) };
  };
  const depths = (what, instances) => {
    const [ours, abc] = ['bmc', 'abc-bmc3'].map((label) =>
      instances.map((id) => depthOf(jobsOf(label).find(({ instance }) => instance.id === id))),
    );
    const ahead = (these, those) => these.filter((depth, i) => depth > those[i]).length;
    const [own, other] = [ours, abc].map((values) => (values.length > 0 ? median(values) : null));
    const label = `median depth on ${instances.length} ${what}`;
    return { what: label, ours: own, abc: other, 'ours ahead': ahead(ours, abc), 'abc ahead': ahead(abc, ours) };
  };

  const isSafe = (job) => job.expectedVerdict === 'holds' || (isSolved(job) && job.verdict === 'holds');
  const safe = [...instancesOf(jobs.filter(isSafe))];
  // There each further bound is free, so the depth says nothing about the search.
  const constant = instancesOf(jobsOf('bmc').filter(({ variables }) => variables === 0));
  console.log(
    `${title}: ${instancesOf(jobs).size} instances, ${jobs.filter(({ wrong }) => wrong).length} wrong answers`,
  );
  console.table([
    counts('bmc, bmc3: bugs found', bugs('bmc'), bugs('abc-bmc3')),
    depths('safe circuits', safe),
    depths(
      'whose property our simplification leaves open',
      safe.filter((id) => !constant.has(id)),
    ),
    counts('ic3, pdr: solved', solved('ic3'), solved('abc-pdr')),
    counts('bdd, reach: solved', solved('bdd'), solved('abc-reach')),
    counts('portfolio, the best of the three: solved', solved('portfolio'), solved('abc-bmc3', 'abc-pdr', 'abc-reach')),
  ]);
}

report('All', everyJob);
for (const suite of new Set(everyJob.map(({ instance }) => instance.suite))) {
  report(
    suite,
    everyJob.filter(({ instance }) => instance.suite === suite),
  );
}
