import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { FIGURES } from '../../harness/workflows/plot/figures.js';
import { latexDocument } from '../../results/render/latex-text.js';
import { renderPgfplots } from '../../results/render/pgfplots.js';
import { engineLabels, loadResults } from '../../results/store/outcomes.js';
import { Store } from '../../results/store/store.js';
import { figureTable } from '../../results/views/figures/figure.js';
import { scatterFigure } from '../../results/views/figures/scatter.js';
import { growthExponent } from '../../results/views/growth.js';
import { optionEffects } from '../../results/views/option-effects.js';
import { cli, scratch } from '../support/cli.js';
import { writeNights } from '../support/nights.js';
import { addRun, repeats, resultsOf } from '../support/results.js';
import { requireTool } from '../support/tools.js';

function nights() {
  const cwd = scratch();
  writeNights(join(cwd, 'nights.db'));
  return { cwd, db: join(cwd, 'nights.db') };
}

test('plot draws SVG with names as text, and PNG in the colours of the engines', async () => {
  const { cwd, db } = nights();
  const { stdout: svg } = await cli(['plot', 'growth', '--instance', '<b>x</b>', '--db', db]);
  expect(svg).toMatch(/<svg viewBox="0 0 720 450".*&lt;i&gt;e&lt;\/i&gt;&amp;.*<\/svg>/s);

  await cli(['plot', 'cactus', '--engine', 'original', '-o', 'cactus.png', '--db', db], { cwd });
  const image = await loadImage(join(cwd, 'cactus.png'));
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const pixels = Buffer.from(context.getImageData(0, 0, image.width, image.height).data);
  // Drawn alone, the third engine of the database keeps the third colour.
  expect(['009e73ff', '0072b2ff'].map((colour) => pixels.includes(colour, 0, 'hex'))).toEqual([true, false]);

  const { exitCode, stderr } = await cli(['plot', 'trend', '--instance', 'shift:9', '--db', db]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('did you mean "shift:4" or "shift:8"?')]);
});

test('every figure compiles with pgfplots, within the margins', async (context) => {
  const [pdflatex, pdftotext] = [requireTool(context, 'pdflatex'), requireTool(context, 'pdftotext')];
  const { cwd, db } = nights();
  const store = Store.open(db);
  const results = loadResults(store, store.requireRun());
  const options = { instance: 'shift:8', baseline: 'original', say: () => {} };
  const pictures = Object.values(FIGURES).map((make) =>
    renderPgfplots(make(results, options, store), engineLabels(store)),
  );
  store.close();
  writeFileSync(join(cwd, 'figures.tex'), latexDocument(pictures.join('\n')));
  await execa(pdflatex, ['-halt-on-error', '-interaction=nonstopmode', 'figures.tex'], { cwd });
  expect(readFileSync(join(cwd, 'figures.log'), 'utf8').match(/(Overfull|Missing character).*/g)).toBeNull();
  const { stdout } = await execa(pdftotext, ['figures.pdf', '-'], { cwd });
  for (const text of ['<i>e</i>&', 'virtual best', 'unsolved', 'ratio to original', 'accepted', 'bounded']) {
    expect(stdout).toContain(text);
  }
});

test('a scatter plot does not reward giving up early', () => {
  const results = resultsOf([
    ...repeats('found by B only', 'A', ['bound'], { cpuSeconds: 0.1, bound: 5 }),
    ...repeats('found by B only', 'B', [2]),
    ...repeats('searched by A only', 'A', ['bound'], { cpuSeconds: 1, bound: 5 }),
    ...repeats('searched by A only', 'B', ['timeout']),
  ]);
  const points = scatterFigure(results, ['A', 'B']).series.flatMap((series) => series.points);
  expect(points.slice(0, 2)).toMatchObject([
    { x: 10, y: 2 },
    { x: 1, y: 10 },
  ]);
  const { rows } = figureTable(scatterFigure(results, ['A', 'B']));
  expect(rows.map((row) => [row[1].text, row[2].text])).toEqual([
    ['no answer', '2'],
    ['1', 'no answer'],
  ]);
});

test('the trend of some suites counts only their instances', () => {
  const store = Store.open(':memory:');
  const jobs = ['a', 'b', 'b'].map((suite, i) => ({ instance: { suite, name: `m${i}` }, engine: 'e', cpuSeconds: 1 }));
  const results = loadResults(store, addRun(store, {}, jobs));
  const solved = (suite) => FIGURES.trend(results, { measure: 'solved', suite }, store).series[0].points[0].y;
  expect([solved(undefined), solved(['a']), solved(['b'])]).toEqual([3, 1, 2]);
});

test('the exponent is that of the leading term', () => {
  const exponentOf = (f) => growthExponent(Array.from({ length: 100 }, (_, x) => [x, f(x)])).exponent;
  expect(exponentOf((x) => 7 * x + 10)).toBeCloseTo(1, 1);
  expect(exponentOf((x) => x ** 3 + 50 * x)).toBeCloseTo(3, 1);
  expect(
    growthExponent([
      [1, 1],
      [2, 2],
    ]),
  ).toBeNull();
});

test('an option is assessed only between settings that are otherwise equal', () => {
  // `fast` halves the time and `big` triples it. One corner of the square is missing, which would bias a plain mean.
  const settings = [
    { fast: false, big: false },
    { fast: false, big: true },
    { fast: true, big: true },
  ];
  const results = resultsOf(
    settings.flatMap((options, index) =>
      [1, 2].map((base) => ({
        instance: `model-${base}`,
        engine: { label: `setting-${index}`, technique: 'engine', options },
        cpuSeconds: base * (options.fast ? 0.5 : 1) * (options.big ? 3 : 1),
      })),
    ),
  );
  expect(optionEffects(results)).toMatchObject([
    { option: 'big', from: false, to: true, pairs: 1, ratios: { time: { ratio: expect.closeTo(3), count: 2 } } },
    { option: 'fast', from: false, to: true, pairs: 1, ratios: { time: { ratio: expect.closeTo(0.5), count: 2 } } },
  ]);
});
