import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { renderCsv } from '../../results/render/csv.js';
import { renderHtml } from '../../results/render/html.js';
import { renderLatex } from '../../results/render/latex.js';
import { renderMarkdown } from '../../results/render/markdown.js';
import { renderVcd } from '../../results/render/vcd.js';
import { Store } from '../../results/store/store.js';
import { valueTexts } from '../../results/views/signal-values.js';
import { textTable } from '../../results/views/table.js';
import { bmcbench, scratch } from '../support/cli.js';
import { addRun, HOSTILE_NAMES } from '../support/results.js';
import { requireTool } from '../support/tools.js';

const hostile = textTable(
  '<i>title</i>',
  ['Name'],
  HOSTILE_NAMES.map((name) => [name]),
);

function database() {
  const file = join(scratch(), 'results.db');
  const store = Store.open(file);
  const jobs = (slowdown) =>
    [...HOSTILE_NAMES, 'Eén--回'].flatMap((instance, index) =>
      ['linear', 'a_b,c=%'].map((engine, factor) => ({
        ...{
          instance,
          engine,
          bound: 4,
          clauses: 1000 * (factor + 1),
          cpuSeconds: slowdown * (index + 1) * (factor + 1),
        },
        reason: index === 0 && factor === 1 ? 'timeout' : null,
        steps: [1, 2, 3, 4].map((bound) => ({ bound, variables: 7 * bound, clauses: 250 * bound * (factor + 1) })),
      })),
    );
  addRun(store, { name: 'before', date: '2026-01-01T00:00:00.000Z' }, jobs(0.25));
  addRun(store, { name: 'after', date: '2026-01-02T00:00:00.000Z' }, jobs(0.5));
  store.close();
  return file;
}

describe('names stay text', () => {
  test('in Markdown', () => {
    expect(renderMarkdown(hostile).split('\n').slice(2, 6)).toEqual([
      '| &lt;b&gt;x&lt;/b&gt; |',
      '| a\\_b&amp;c%d |',
      '| x\\|y |',
      '| =1+1 |',
    ]);
  });

  test('in HTML', () => {
    expect(renderHtml(hostile)).not.toMatch(/<(b|i|img)\b/);
    expect(renderHtml(hostile)).toContain('<td>&lt;b&gt;x&lt;/b&gt;</td>');
  });

  test('in a spreadsheet', () => {
    const expected = HOSTILE_NAMES.map((name) => [name === '=1+1' ? "'=1+1" : name]);
    expect(parse(renderCsv(hostile)).slice(1)).toEqual(expected);
  });
});

describe('export', () => {
  test('sets two runs side by side, and takes a label with a comma', async () => {
    const args = ['--table', 'summary', '--against', 'before', '--engine', 'a_b,c=%', '--db', database()];
    const { stdout } = await bmcbench(['export', '--format', 'markdown', ...args]);
    expect(stdout).toContain('| a\\_b,c=% @ after | 7 | 6 | 0 | 6 | 0 | 0 | 47.00 |');
    expect(stdout).toContain('| 2.00 | 2.00 to 2.00 |');
    expect(stdout).toContain('Limits for each job: 10 s. Time is CPU time, measured once.');
  });

  test('gives sizes at chosen bounds', async () => {
    const { stdout } = await bmcbench(['export', '--table', 'sizes', '--bounds', '2,9', '--db', database()]);
    expect(parse(stdout)).toContainEqual(['x|y', '2', '14', '500', '14', '1000']);
    expect(parse(stdout)).toHaveLength(1 + 7);
  });

  test.each([
    [['--engine', 'linaer'], 2, 'did you mean "linear"?'],
    [['--columns', 'speed'], 2, 'Expected some of result, bound'],
    [['--table', 'sizes'], 2, '--bounds 10,20,30'],
    [['--table', 'options'], 3, 'differ in just one option'],
  ])('refuses %j', async (args, status, message) => {
    const { exitCode, stderr } = await bmcbench(['export', '--format', 'latex', ...args, '--db', database()]);
    expect(stderr).toContain(message);
    expect(exitCode).toBe(status);
  });
});

test('LaTeX tables and macros compile, and print hostile names as they are', async (context) => {
  const [pdflatex, pdftotext] = [requireTool(context, 'pdflatex'), requireTool(context, 'pdftotext')];
  const db = database();
  const commands = [
    ['export', '--format', 'latex', '--table', 'macros'],
    ['export', '--format', 'latex'],
  ];
  const pieces = await Promise.all(commands.map(async (args) => (await bmcbench([...args, '--db', db])).stdout));
  const long = textTable(
    'Long',
    ['Row'],
    Array.from({ length: 120 }, (_, row) => [`row ${row}`]),
  );
  const cwd = scratch();
  writeFileSync(
    join(cwd, 'paper.tex'),
    [
      '\\documentclass{article}\\usepackage{booktabs,longtable,pgfplots}\\pgfplotsset{compat=1.16}\\begin{document}',
      ...pieces,
      'The linear encoding solves \\bmcbench{linear}{solved} of \\bmcbench{run}{instances}.',
      renderLatex(long),
      '\\end{document}',
    ].join('\n\n'),
  );
  await execa(pdflatex, ['-halt-on-error', '-interaction=nonstopmode', 'paper.tex'], { cwd });
  expect(readFileSync(join(cwd, 'paper.log'), 'utf8')).not.toMatch(/Overfull|Float too large|Missing character/);
  const { stdout } = await execa(pdftotext, ['-layout', 'paper.pdf', '-'], { cwd });
  // LaTeX draws an underscore as a rule, which is not text to pdftotext.
  for (const text of [
    '<b>x</b>',
    'b&c%d',
    'x|y',
    '=1+1',
    '[a]{b}\\c$#',
    '--[U+56DE]',
    'TO',
    'solves 7 of 7',
    'row 119',
  ]) {
    expect(stdout).toContain(text);
  }
});

test('a VCD file has each change once, and marks the loop', () => {
  const signals = [
    { name: 'a b', role: 'input', width: 1, codes: ['0', '1', '1'] },
    { name: 'word', role: 'state', width: 70, codes: ['5', '5', String(2n ** 69n)] },
  ];
  const [header, changes] = renderVcd({ length: 3, loop: 1, firstStep: 0, omittedSignals: 0, signals }).split(
    '$enddefinitions $end\n',
  );
  expect(header).toContain('$var wire 1 s0 a_b $end\n$var wire 70 s1 word $end\n$var wire 1 s2 in_loop $end');
  expect(changes).toBe(`#0\n0s0\nb101 s1\n0s2\n#1\n1s0\n1s2\n#2\nb1${'0'.repeat(69)} s1\n#3\n`);
});

test('a VCD file has the values of ranges, signed words and enums, and a scope for each instance', () => {
  const signal = (name, width, labels) => ({ name, role: 'state', width, codes: ['0', '1'], labels });
  const signals = [
    signal('floor', 3, ['1', '8']),
    signal('car.door.state', 1, ['shut', 'wide open']),
    signal('car.speed', 4, ['-8', '7']),
    signal('offset', 1, ['-3', '-2']),
  ];
  const vcd = renderVcd({ length: 2, loop: null, firstStep: 0, omittedSignals: 0, signals });
  expect(vcd.replaceAll(' $end', '').split('\n').slice(2)).toEqual([
    ...['$scope module trace', '$var wire 4 s0 floor', '$var integer 3 s3 offset'],
    ...['$scope module car', '$var integer 4 s2 speed', '$scope module door', '$var string 1 s1 state'],
    ...['$upscope', '$upscope', '$upscope', '$enddefinitions'],
    ...['#0', 'b1 s0', 'sshut s1', 'b1000 s2', 'b101 s3', '#1', 'b1000 s0', 'swide_open s1', 'b111 s2', 'b110 s3'],
    ...['#2', ''],
  ]);
  const inHex = signals.map((each) => String(valueTexts(each, 'hex')));
  expect(inHex).toEqual(['0x1,0x8', 'shut,wide open', '-0x8,0x7', '-0x3,-0x2']);
});
