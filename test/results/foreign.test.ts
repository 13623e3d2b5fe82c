import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { Random } from '../../model/random.js';
import { unpackBzip2 } from '../../results/exchange/bzip2.js';
import { importForeign } from '../../results/exchange/foreign/import.js';
import { Importer } from '../../results/exchange/importer.js';
import { matchByName } from '../../results/records/matching.js';
import { Store } from '../../results/store/store.js';
import { cli, scratch } from '../support/cli.js';
import { requireTool } from '../support/tools.js';

const GROUP = ';solver;status;bound;real;time;mem';
const WIDE = `benchmark${GROUP}${GROUP}
fifo;ant;uns;-1;2.50;9.75;30.0;bee;time;-1;3600.10;3599.00;12.0
cache;ant;sat;7;0.25;0.20;5.0;asp;unk;-1;1.00;1.00;1.0;bee;mem;-1;80.00;79.00;9000.0
`;
const LONG = `benchmark,config,status,result,time_real,time_cpu,memory
y/fifo.btor2,ant,ok,unsat,1.5,3.25,10.5
y/fifo.btor2,bee,ok,"unknown,unknown",2,2,2
y/cache.btor2,ant,to,sat,3601,3600,2
y/cache.btor2,bee,ee,none,1,1,1
`;
const task = (name, status, category) => `<run name="../m/${name}.yml" properties="safe" expectedVerdict="true">
<column title="cputime" value="1.5s"/><column title="walltime" value="2.25s"/><column title="memory" value="3145728B"/>
<column title="status" value="${status}"/><column title="category" value="${category}" hidden="true"/></run>`;
const XML = `<?xml version="1.0"?>
<!DOCTYPE result PUBLIC "+//IDN sosy-lab.org//DTD BenchExec result 3.0//EN" "result.dtd">
<result benchmarkname="b" date="2026-03-14 03:00:00 CET" starttime="2026-03-14T03:00:00+01:00" tool="A&amp;B" version="2"
 name="quick.small" block="small" timelimit="15min" memlimit="2097152000B">
<systeminfo hostname="node1"><cpu model="Chip"/></systeminfo>
${task('a', 'true', 'correct')}${task('b', 'false(safe)', 'wrong')}${task('c', 'TIMEOUT (true)', 'error')}
${task('d', 'OUT OF JAVA MEMORY', 'error')}${task('e', 'FAILED (1)', 'error')}<run name="f"/></result>
`;
const TABLE = [
  'tool\t\t\tAnt 1\tAnt 1\tAnt 1\tAnt 1\tAnt 1\tAnt 1',
  'run set\t\t\tq\tq\tq\tq\tq\tq',
  'm/\t\t\tstatus\tcputime (ms)\tmemory (MB)\tstatus\tcputime (s)\tscore',
  'a.yml\tsafe\ttrue\ttrue\t1500\t1.048576\tfalse(safe)\t2\t1',
  'b.yml\tsafe\tfalse\tTIMEOUT\t9000\t\t\t\t\n',
].join('\n');
const entry = (day, benches) => ({
  commit: { id: `${day}`.repeat(40) },
  date: Date.UTC(2026, 0, day),
  tool: 'pytest',
  benches,
});
const BENCHES = [
  { name: 'rate', value: 4, unit: 'iter/sec' },
  { name: 'go', value: '1500', unit: 'ns/op\t 8 B/op' },
  { name: 'heap', value: 2048, unit: 'KiB' },
  { name: 'allocs', value: 3, unit: 'allocs/op' },
];
const DATA = `window.BENCHMARK_DATA = ${JSON.stringify({ entries: { S: [entry(1, BENCHES), entry(2, BENCHES)] } }, null, 1)};\n`;
const HYPERFINE = JSON.stringify({
  results: [{ command: 'ant -v m.aig', times: [0.5, 0.25], exit_codes: [20, null] }],
});

function read(text, options = {}) {
  const store = Store.open(':memory:');
  const remarks = store.transaction(() => importForeign(new Importer(store), text, 'dir/in.txt', options));
  const jobs = store.runs().flatMap((run) => store.jobs(run.id).map((job) => ({ ...job, run })));
  store.close();
  const rows = jobs.map((job) => `${job.instance.name} ${job.engine.label} ${job.reason ?? job.verdict}`);
  return { jobs, rows, remarks: remarks?.join('\n') };
}

describe("other tools' results", () => {
  test('the competition of 2020, whose rows may be longer than the header', () => {
    const { jobs, rows } = read(WIDE);
    expect(rows).toEqual([
      'fifo ant holds',
      'fifo bee timeout',
      'cache ant fails',
      'cache asp unknown',
      'cache bee memout',
    ]);
    expect(jobs[0]).toMatchObject({ cpuSeconds: 9.75, wallSeconds: 2.5, memoryMb: 30, bound: null });
    expect(jobs[2]).toMatchObject({ bound: 7, shortest: false, run: { name: 'in', machine: 'in' } });
    expect(read(WIDE.replaceAll('.', ',')).jobs[0].cpuSeconds).toBe(9.75);
  });

  test('the competition since 2024, where a late answer is none', () => {
    const { jobs, rows, remarks } = read(LONG, { timeLimit: 3600, machine: 'theirs', name: 'r' });
    expect(rows.map((row) => row.split(' ')[2])).toEqual(['holds', 'unknown', 'timeout', 'error']);
    expect(jobs[0]).toMatchObject({ cpuSeconds: 3.25, timeLimit: 3600, run: { name: 'r', machine: 'theirs' } });
    expect(remarks).toContain('1 answer came after a limit');
    expect(read(LONG.replace('ant', 'ANT')).remarks).toContain('different engines: "ANT" and "ant"');
  });

  test("BenchExec's XML", () => {
    const { jobs, rows, remarks } = read(XML);
    expect(rows.map((row) => row.split(' ')[3])).toEqual(['holds', 'fails', 'timeout', 'memout', 'error']);
    expect(jobs[0]).toMatchObject({
      ...{ cpuSeconds: 1.5, wallSeconds: 2.25, memoryMb: 3, timeLimit: 900, memoryLimit: 2000, wrong: null },
      ...{ instance: { name: 'm/a.yml', property: 'safe' }, engine: { label: 'A&B quick', version: '2' } },
      run: { date: '2026-03-14T02:00:00.000Z', machine: 'node1' },
    });
    expect(jobs[1].wrong).toContain('wrong');
    expect(remarks).toContain('left out: f');
  });

  test("BenchExec's files for two properties of the same tasks make one run", async () => {
    const other = XML.replaceAll('safe', 'ends').replaceAll('small', 'live').replaceAll('1.5s', '7s');
    const cwd = scratch({ 'a.xml': XML, 'b.xml': other });
    expect((await cli(['import', 'a.xml', 'b.xml'], { cwd })).stderr).toContain('Added 10 jobs in 1 run');
  });

  test("BenchExec's table has no categories, yet its wrong answers are wrong", () => {
    const table = [
      'tool\t\t\tT\tT\nrun set\t\t\tq\tq\n\t\t\tstatus\tcputime (s)',
      'a.yml\tmemory\tfalse(free)\tfalse(deref)\t1',
      'b.yml\tmemory\tfalse(free)\tfalse(free)\t1',
      'c_false-reach_true-ends.c\treach\t\ttrue\t1',
      'c_false-reach_true-ends.c\tends\t\ttrue\t1\n',
    ];
    expect(read(table.join('\n')).jobs.map(({ wrong }) => wrong !== null)).toEqual([true, false, true, false]);
  });

  test('bzip2 is unpacked, up to a limit', async (context) => {
    const { stdout } = await execa(requireTool(context, 'bzip2'), {
      input: XML,
      encoding: 'buffer',
      stripFinalNewline: false,
    });
    const bytes = Buffer.from(stdout);
    const cwd = scratch({ 'r.xml.bz2': bytes });
    expect((await cli(['import', 'r.xml.bz2'], { cwd })).stderr).toContain('Added 5 jobs');
    expect(() => unpackBzip2(bytes, 'f', 100)).toThrow('larger than the limit');
    expect(() => unpackBzip2(bytes.subarray(0, 200), 'f', 1e6)).toThrow('damaged or cut off');
  });

  test("BenchExec's table, with two run sets of one name", () => {
    const { jobs, rows, remarks } = read(TABLE);
    expect(rows).toEqual(['m/a.yml Ant 1 q holds', 'm/a.yml Ant 1 q (2) fails', 'm/b.yml Ant 1 q timeout']);
    expect(jobs[0]).toMatchObject({ cpuSeconds: 1.5, memoryMb: 1, wrong: null });
    expect(jobs[1].wrong).toContain('the expected answer says holds');
    expect(remarks).toContain('not read: score');
  });

  test('data.js, where a rate becomes a time', () => {
    const { jobs, remarks } = read(DATA);
    expect(jobs.slice(0, 3)).toMatchObject([{ wallSeconds: 0.25 }, { wallSeconds: 1.5e-6 }, { memoryMb: 2 }]);
    expect(jobs[3].run).toMatchObject({ date: '2026-01-02T00:00:00.000Z', commit: '2'.repeat(40) });
    expect(remarks).toContain('left out: allocs (allocs/op)');
  });

  test('a history from data.js is judged by the gate', async () => {
    const days = Array.from({ length: 9 }, (_, i) =>
      entry(i + 1, [{ name: 'b', value: i < 8 ? 1 + (i % 3) / 100 : 0.2, unit: 'ops/sec' }]),
    );
    const cwd = scratch({ 'data.js': `window.BENCHMARK_DATA = ${JSON.stringify({ entries: { S: days } })}` });
    await cli(['import', 'data.js'], { cwd });
    expect((await cli(['import', 'data.js'], { cwd })).stderr).toContain('Added nothing');
    expect((await cli(['regress'], { cwd })).exitCode).toBe(1);
  });

  test("hyperfine's JSON, as written here and by the program", async (context) => {
    expect(read(HYPERFINE).rows).toEqual(['m.aig ant -v {model} bound', 'm.aig ant -v {model} error']);
    const file = join(scratch(), 'out.json');
    await execa(requireTool(context, 'hyperfine'), ['-N', '--runs', '3', '--export-json', file, 'true']);
    const text = readFileSync(file, 'utf8');
    expect(read(text).jobs.map(({ wallSeconds }) => wallSeconds)).toEqual(JSON.parse(text).results[0].times);
  });

  test.each([
    [WIDE.replace('uns', 'maybe'), /in.txt:2: the result is "maybe"/],
    [WIDE.slice(0, -14), /in.txt:3: the row has 17 cells/],
    [WIDE.replace('9.75', 'x'), /in.txt:2: "time" is "x"/],
    [LONG.replace(',ee,', ',sat,'), /in.txt:5: the status is "sat"/],
    ['benchmark,solver,result\na,b,sat\n', /in.txt:1: no column holds a time.*found are benchmark, solver, result/],
    [XML.slice(0, -30), /in.txt:\d+: the XML is damaged or cut off/],
    [XML.replace('1.5s', '1.5 laps'), /in.txt:6: .*unknown unit "laps"/],
    ['<benchmark tool="x"/>', /starts with <benchmark>/],
    [DATA.replace('"unit"', '"u"'), /entries.S\[0\].benches\[0\].unit/],
    ['window.BENCHMARK_DATA = process.exit()', /in.txt:1: the JSON is damaged/],
    ['{"results":[{"command":"c"}]}', /results\[0\].times/],
  ])('bad input %# is refused with its place', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test('a damaged file is read or refused with its name', () => {
    const random = new Random(9);
    for (const text of [WIDE, LONG, XML, TABLE, DATA, HYPERFINE]) {
      for (let round = 0; round < 15; round++) {
        const at = random.below(text.length);
        try {
          read(text.slice(0, at) + text.slice(at + 1 + random.below(30)));
        } catch (error) {
          expect(error).toMatchObject({ name: 'ResultsError', message: expect.stringMatching(/^dir\/in.txt/) });
        }
      }
      expect(read(text).jobs.length).toBeGreaterThan(0);
    }
  });
});

test('names match without endings and folders, but never in doubt', () => {
  const named = (...names) => names.map((name) => ({ name, property: '0' }));
  const ours = named('a.aig', 'safe/b.aig', 'c.aig', 'x/d.aig', 'y/d.aig', 'e.1.aig');
  const theirs = named('2019/a.btor2', 'm/safe/b', 'm/unsafe/b', 'm/safe/c', 'm/unsafe/c', 'd', 'e.2');
  const pairs = [...matchByName(ours, theirs)].map((pair) => pair.map(({ name }) => name).join(' '));
  expect(pairs).toEqual(['a.aig 2019/a.btor2', 'safe/b.aig m/safe/b']);
});

test.each([
  [['0'], ['reach'], ['0 reach']],
  [['reach'], ['0'], ['reach 0']],
  [['reach'], ['ends'], []],
  [['0'], ['1'], []],
  [['0', '1'], ['reach'], []],
  [['0'], ['reach', 'ends'], []],
  [['ends'], ['reach', 'ends'], ['ends ends']],
])('the properties %j and %j of one model match as %j', (ours, theirs, pairs) => {
  const [a, b] = [ours, theirs].map((properties) => properties.map((property) => ({ name: 'm', property })));
  expect([...matchByName(a, b)].map((pair) => pair.map(({ property }) => property).join(' '))).toEqual(pairs);
});

test('a published table stands beside our run, says what differs, and gives the expected answers', async () => {
  const fails = 'aag 1 1 0 1 0\n2\n2\n';
  const files = { 'w.csv': WIDE, 'p.csv': 'file,Old\nq/fifo.aig,4.5\nq/cache.aig,\n' };
  const cwd = scratch({ ...files, 'm/fifo.aag': fails, 'm/cache.aag': fails, 'm/own.aag': fails });
  const say = (line) => cli(line.split(' '), { cwd });
  expect(await say('import p.csv')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/found are "file", "Old"[\s\S]*needs run, instance/),
  });
  await say('import w.csv');
  await say('import p.csv --answers w');
  expect((await say('export --run p')).stdout).toMatch(
    /q\/fifo.aig,0,Old,0,holds,,,,,4.5,[\s\S]*cache.aig,0,Old,0,unknown/,
  );

  const run = await say('run --suite m --engine bdd --answers w --name ours --jobs 1 --no-warm-up');
  expect(run).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/^WRONG: bdd on fifo.aag: .*expected answer says holds/),
  });
  const { stdout } = await say('export --format markdown --run ours --against w --suite m --engine bdd,ant');
  expect(stdout).toMatch(/\| cache.aag +\| fails .*\| fails/);
  expect(stdout).toMatch(/The machines and limits differ[\s\S]*Left out for want of a match: 1 instance of ours/);
  const brief = await say('export --format text --against w --no-conditions');
  expect([/machines and limits differ/, /Versions/].map((note) => note.test(brief.stdout))).toEqual([true, false]);
  expect((await say('export --table summary --against w')).stderr).toContain('machines and limits differ');
  expect((await say('plot cactus --against w --format pgfplots')).stdout).toMatch(/\\node.*machines and limits differ/);
});
