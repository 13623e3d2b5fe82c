// How many safety proofs the judge leaves unchecked, on a seeded sample of the circuits that are known to be safe.
// Usage: node bench/unchecked.mjs FOLDER... [--sample 20] [--engine ic3,bdd] [--timeout 1]
// Each folder needs an expected.csv. The check limit is the default one: the time limit, at least 10 s.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse/sync';
import { Random } from '../dist/model/random.js';
import { bmcbench, latestJobs, scratch } from './support/command-line.mjs';

const text = (fallback) => ({ type: 'string', default: fallback });
const options = { sample: text('20'), engine: text('ic3,bdd'), timeout: text('1') };
const { values, positionals: folders } = parseArgs({ options, allowPositionals: true });

const random = new Random(18);
const safe = folders.flatMap((folder) =>
  parse(readFileSync(join(folder, 'expected.csv')), { columns: true })
    .filter(({ property, verdict }) => property === '0' && verdict === 'holds')
    .map(({ file }) => ({ path: resolve(folder, file), rank: random.below(1e9) })),
);
const sample = safe.sort((a, b) => a.rank - b.rank).slice(0, Number(values.sample));

const cwd = scratch();
const suites = sample.flatMap(({ path }) => ['--suite', path]);
const flags = [
  '--kind',
  'invariant',
  '--engine',
  values.engine,
  '--timeout',
  values.timeout,
  '--jobs',
  '1',
  '--no-pin',
];
const { exitCode, stderr } = await bmcbench(['run', ...suites, ...flags], { cwd });
if (exitCode !== 0) throw new Error(`the run ended with status ${exitCode}\n${stderr}`);

const proofs = latestJobs(cwd).filter(({ verdict }) => verdict === 'holds');
console.log(`${sample.length} of ${safe.length} safe circuits`);
console.table(
  values.engine.split(',').map((engine) => {
    const own = proofs.filter((job) => job.engine.label === engine);
    const seconds = own.map(({ details }) => details.checkSeconds);
    const unchecked = own.filter(({ evidence }) => evidence === 'none').map(({ instance }) => instance.name);
    const slow = seconds.filter((each) => each > 1).length;
    return {
      engine,
      proofs: own.length,
      'over 1 s': slow,
      'longest (s)': Math.max(0, ...seconds),
      unchecked: unchecked.join(),
    };
  }),
);
