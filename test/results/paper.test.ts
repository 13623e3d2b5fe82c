import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { familyOf, familyTable } from '../../results/views/family-totals.js';
import { cactusFigure } from '../../results/views/figures/cactus.js';
import { distinctInGrey } from '../../results/views/figures/grey.js';
import { uniqueTable } from '../../results/views/unique.js';
import { cli, scratch } from '../support/cli.js';
import { resultsOf } from '../support/results.js';
import { requireTool } from '../support/tools.js';

const texts = (table) => table.rows.map((row) => row.map(({ text }) => text));
const RESULTS = resultsOf([
  ...[
    ['cal1.aig', 1],
    ['cal22.aig', 2],
    ['gen3.aig', 4],
  ].map(([instance, cpuSeconds]) => ({ instance, engine: 'A', cpuSeconds })),
  { instance: 'cal1.aig', engine: 'B', cpuSeconds: 3 },
  { instance: 'cal22.aig', engine: 'B', reason: 'timeout' },
]);

test('totals by family, and the instances that one engine alone solved', () => {
  expect(texts(familyTable(RESULTS))).toEqual([
    ['cal', '2', '2', '3.00', '1', '23.00'],
    ['gen', '1', '1', '4.00', '', ''],
    ['total', '3', '3', '7.00', '1 of 2', '23.00'],
  ]);
  const instance = { suite: 's', name: '2019/goel/industry/cal1.aig', series: null };
  expect([undefined, 'suite', /(\w+)\/cal/].map((by) => familyOf(instance, by))).toEqual([
    '2019/goel',
    's',
    'industry',
  ]);
  expect(texts(uniqueTable(RESULTS))).toEqual([
    ['cal22.aig', 'A', 'fails', '2.00', 'timeout'],
    ['gen3.aig', 'A', 'fails', '4.00', 'not run'],
  ]);
});

test('no two of twelve lines differ in colour alone', () => {
  const labels = Array.from({ length: 12 }, (_, i) => `e${i}`);
  const figure = cactusFigure(resultsOf(labels.map((engine) => ({ instance: 'm', engine, cpuSeconds: 1 }))));
  const { series } = distinctInGrey(figure, labels);
  expect(new Set(series.slice(0, 12).map(({ marker, line }) => marker + line)).size).toBe(12);
});

test('a PDF is one column wide and has its fonts, and a caption stays text', async (context) => {
  const cwd = scratch({ 'r.csv': 'run,instance,engine,verdict,cpu_seconds\nr,m,ant,sat,1\nr,m,bee,sat,2\n' });
  await cli(['import', 'r.csv'], { cwd });
  await cli(['plot', 'cactus', '-o', 'c.pdf'], { cwd });
  const ask = async (tool, ...more) => (await execa(requireTool(context, tool), [join(cwd, 'c.pdf'), ...more])).stdout;
  expect(await ask('pdfinfo')).toMatch(/Page size: +240 x/);
  expect(await ask('pdftotext', '-')).toMatch(/ant[\s\S]*Instances solved/);
  for (const font of (await ask('pdffonts')).split('\n').slice(2)) expect(font).toMatch(/TrueType +\S+ +yes/);

  const captioned = ['--caption', '5% of \\x', '--label', 'a:b'];
  for (const command of [
    ['export', '--format', 'latex'],
    ['plot', 'cactus', '--format', 'pgfplots'],
  ])
    expect((await cli([...command, ...captioned], { cwd })).stdout).toContain(
      '\\caption{5\\% of \\textbackslash{}x}\\label{a:b}',
    );
  expect((await cli(['export', '--label', 'a}'], { cwd })).exitCode).toBe(2);
});

test('only the time-outs run again, and the new run holds both kinds of job', async () => {
  const tool =
    'echo run >> "$1"; if [ ! -e "$1.fast" ] && grep -q "^aag 2" "$2"; then while :; do :; done; fi; exit 20\n';
  const cwd = scratch({
    'tool.sh': tool,
    'calls.txt': '',
    'm/easy.aag': 'aag 1 0 1 1 0\n2 2\n2\n',
    'm/hard.aag': 'aag 2 0 2 1 0\n2 4\n4 2\n2\n',
  });
  const config = {
    suites: ['m'],
    timeout: 0.2,
    jobs: 1,
    warmUp: false,
    engines: [
      {
        name: 't',
        version: '1',
        format: 'ascii',
        command: ['sh', 'tool.sh', 'calls.txt', '{model}'],
        verdicts: { holds: 20 },
      },
    ],
  };
  writeFileSync(join(cwd, 'c.yaml'), JSON.stringify(config));
  const say = (line) => cli(line.split(' '), { cwd });
  await say('run c.yaml --name short');
  expect((await say('rerun short --only-timeouts')).stderr).toContain('give a longer --timeout');
  writeFileSync(join(cwd, 'calls.txt.fast'), '');
  const { stdout, exitCode } = await say('rerun short --only-timeouts --timeout 5 --name long');
  expect([exitCode, readFileSync(join(cwd, 'calls.txt'), 'utf8')]).toEqual([0, 'run\n'.repeat(3)]);
  expect(stdout.replace(/\s+/g, ' ')).toMatch(
    / t 2 2 2 .*Limits for each job: 5 s.*1 of its jobs are from run short, whose limit was 0.2 s/,
  );
  expect((await say('export --run short')).stdout).toContain('unknown,timeout');
  expect((await say('rerun long --only-timeouts --timeout 9')).stderr).toContain('the new run is a copy');
});

test('a cactus plot names the engine that has no line', () => {
  const jobs = [
    { instance: 'm', engine: 'quick', cpuSeconds: 1 },
    { instance: 'm', engine: 'slow', reason: 'timeout' },
  ];
  expect(cactusFigure(resultsOf(jobs)).warning).toBe('No solved time: slow.');
  expect(cactusFigure(resultsOf(jobs.slice(0, 1))).warning).toBeUndefined();
});
