// How many of the authors' verdicts on the Verilog designs `portfolio` decides in 20 s, and whether it agrees.
// Run `npm run build` first, with BMCBENCH_CORPUS set. It takes about a quarter of an hour of CPU time.
// The argument is a folder for the database; with the same folder, a stopped run goes on where it was.
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parse } from 'csv-parse/sync';
import { bmcbench } from './support/command-line.mjs';

/** Most answers come at once, so only what is left gets the full limit. */
const LIMITS_SECONDS = [2, 20];

const designs = resolve(process.env.BMCBENCH_CORPUS ?? join(import.meta.dirname, '../../shared/corpus'), 'verilog');
const folder = process.argv[2] ?? mkdtempSync(join(tmpdir(), 'verilog-answers-'));
const database = join(folder, 'results.db');
mkdirSync(folder, { recursive: true });

const instanceName = ({ file, properties }) => `${file}+${properties.split('/').at(-1)}`;

function manifestOf(rows) {
  const models = new Map();
  for (const row of rows) {
    const name = instanceName(row);
    const model = models.get(name) ?? {
      name,
      path: join(designs, row.file),
      properties: join(designs, row.properties),
      ...(row.fairness && { fairness: join(designs, row.fairness) }),
      only: [],
      expected: {},
    };
    model.only.push(Number(row.property));
    model.expected[row.property] = row.verdict;
    models.set(name, model);
  }
  return { name: 'verilog-answers', models: [...models.values()] };
}

/** The jobs of one run over these rows, by instance and property. */
async function run(rows, seconds) {
  const name = `limit-${seconds}`;
  const manifest = join(folder, `${name}.json`);
  writeFileSync(manifest, JSON.stringify(manifestOf(rows)));
  const settings = ['--engine', 'portfolio', '--timeout', String(seconds), '--check-timeout', '1', '--no-warm-up'];
  const { exitCode } = await bmcbench(
    ['run', '--suite', manifest, ...settings, '--name', name, '--resume', '--db', database],
    {
      stderr: 'inherit',
    },
  );
  // 1 says that an answer is wrong, which is counted below.
  if (exitCode !== 0 && exitCode !== 1) process.exit(exitCode ?? 1);
  const jobs = parse((await bmcbench(['export', '--format', 'csv', '--run', name, '--db', database])).stdout, {
    columns: true,
  });
  return new Map(jobs.map((job) => [`${job.instance} ${job.property}`, job]));
}

const answers = parse(readFileSync(join(designs, 'answers.csv')), { columns: true });
let open = answers;
let disagreements = 0;
for (const seconds of LIMITS_SECONDS) {
  if (open.length === 0) break;
  const jobs = await run(open, seconds);
  const jobOf = (row) => jobs.get(`${instanceName(row)} ${row.property}`);
  for (const row of open.filter((each) => ![each.verdict, 'unknown'].includes(jobOf(each).verdict))) {
    console.log(`${instanceName(row)} #${row.property}: ${jobOf(row).verdict}, but ${row.verdict} by ${row.source}`);
    disagreements++;
  }
  open = open.filter((row) => jobOf(row).verdict === 'unknown');
  const decided = answers.length - open.length;
  const share = ((100 * decided) / answers.length).toFixed(1);
  console.log(
    `${seconds} s: ${decided} of ${answers.length} decided (${share}%), ${disagreements} against the authors`,
  );
}
for (const row of open) console.log(`undecided: ${instanceName(row)} #${row.property}`);
process.exitCode = disagreements > 0 ? 1 : 0;
