import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { renderTerminal } from '../../results/render/terminal.js';
import { runTable } from '../../results/views/run-table.js';
import { textTable } from '../../results/views/table.js';
import { traceTable } from '../../results/views/trace-table.js';
import { resultsOf } from '../support/results.js';

const ENGINES = ['original', 'linear', 'snf', 'fixpoint'];
const plain = (width) => ({ width, colour: false });
const table = runTable(
  resultsOf(
    ['shift-16', '回路'].flatMap((instance) =>
      ENGINES.map((engine, index) => ({ instance, engine, bound: 16, clauses: 123_450 + index, cpuSeconds: 1 })),
    ),
  ),
);

test.each([40, 80, 100, 200])('a table fits %i columns and loses nothing', (width) => {
  const text = renderTerminal(table, plain(width));
  expect(Math.max(...text.split('\n').map((line) => stringWidth(line)))).toBeLessThanOrEqual(width);
  for (const [index, engine] of ENGINES.entries()) expect(text).toMatch(new RegExp(`${engine}[^]*123,45${index}`));
});

test('wide characters line up', () => {
  const [, , , first, second] = renderTerminal(table, plain(200)).split('\n');
  expect(stringWidth(first)).toBe(stringWidth(second));
});

test('long text is folded at spaces', () => {
  const list = textTable(
    'Engines',
    ['Name', 'Summary'],
    [['ic3', 'proves invariants by learning clauses frame by frame']],
  );
  expect(renderTerminal(list, plain(36)).split('\n').slice(2)).toEqual([
    'ic3   proves invariants by learning',
    '      clauses frame by frame',
    '',
  ]);
});

test('control characters in names are spelt out', () => {
  const text = renderTerminal(textTable('', ['Name'], [['a\x1b[2Jb\nc\u202e']]), plain(80));
  expect(text).toContain('a\\u001b[2Jb c\\u202e');
});

test('a short trace keeps its last steps and marks the loop', () => {
  const signals = [
    { name: 'state', role: 'state', width: 2, codes: ['0', '1', '2', '1'], labels: ['idle', 'ask', 'wait', 'ask'] },
    { name: 'other', role: 'input', width: 1, codes: ['0', '0', '0', '0'] },
  ];
  const waveform = { length: 4, loop: 2, firstStep: 0, omittedSignals: 0, signals };
  const lines = renderTerminal(traceTable(waveform, { signals: 1, steps: 3 }), plain(80)).split('\n');
  expect([lines[0], lines[2]]).toEqual(['Step     1    >2    3', 'state  ask  wait  ask']);
  expect(lines[4]).toContain('the first 1 step and 1 signal');
});
