import { describe, expect, test } from 'vitest';
import { meanRatio } from '../../results/statistics/mean-ratio.js';
import { disagreementTable } from '../../results/views/comparison.js';
import { conditionsOf } from '../../results/views/conditions.js';
import { runTable } from '../../results/views/run-table.js';
import { summarise, summaryTable } from '../../results/views/summary.js';
import { repeats, resultsOf } from '../support/results.js';

// Worked by hand, with a limit of 10 s. Medians, a time-out counting as infinitely slow:
//        p   q   r   s        t
//   A    2   4   1   TO       3 (holds)
//   B    1   1   1   5        wrong
const example = resultsOf([
  ...repeats('p', 'A', [1, 2, 9]),
  ...repeats('q', 'A', [3, 'timeout', 4]),
  ...repeats('r', 'A', [1, 1, 1]),
  ...repeats('s', 'A', [9, 'timeout', 'timeout']),
  ...repeats('t', 'A', [3, 3, 3], { verdict: 'holds' }),
  ...repeats('p', 'B', [1, 1, 1]),
  ...repeats('q', 'B', [0.5, 1, 2]),
  ...repeats('r', 'B', [1, 1, 1]),
  ...repeats('s', 'B', [5, 5, 6]),
  ...repeats('t', 'B', [0.1, 0.1], { verdict: 'holds' }),
  { instance: 't', engine: 'B', repeat: 2, cpuSeconds: 0.1, wrong: 'the trace does not replay' },
]);
const texts = (table) => table.rows.map((row) => row.map(({ text, best }) => (best ? `[${text}]` : text)));

describe('the summary', () => {
  test('matches the example worked by hand', () => {
    const { engines, commonlySolved, virtualBest } = summarise(example);
    expect(engines[0]).toMatchObject({ solved: 4, holds: 1, fails: 3, wrong: 0, unique: 1, par2: 2 + 4 + 1 + 20 + 3 });
    expect(engines[1]).toMatchObject({ solved: 4, holds: 0, fails: 4, wrong: 1, unique: 1, par2: 1 + 1 + 1 + 5 + 20 });
    expect(virtualBest).toMatchObject({ solved: 5, par2: 1 + 1 + 1 + 5 + 3 });
    expect(commonlySolved).toBe(3);
    expect(engines[0].geometricMean).toBeCloseTo(2);
    // The ratios 1/2, 1/4 and 1 are -1, -2 and 0 in powers of two: mean -1, deviation 1, and t(2) = 4.3027.
    const { ratio, interval } = engines[1].toBaseline;
    expect(ratio).toBeCloseTo(0.5);
    expect(interval[0]).toBeCloseTo(2 ** (-1 - 4.3027 / Math.sqrt(3)), 4);
    expect(interval[1]).toBeCloseTo(2 ** (-1 + 4.3027 / Math.sqrt(3)), 3);
  });

  test('reads as a table', () => {
    expect(texts(summaryTable(example))).toEqual([
      ['A', '5', '4', '1', '3', '0', '1', '30.00', '2.00', '1.00', '', '', ''],
      ['B', '5', '4', '0', '4', '1', '1', '[28.00]', '[1.00]', '0.50', '0.089 to 2.80', 'unclear', '0.750'],
      ['virtual best', '5', '5', '1', '4', '', '', '11.00', '', '', '', '', ''],
    ]);
  });

  test.each([
    [1, 12.706],
    [4, 2.776],
    [5, 2.571],
    [30, 2.042],
    [999, 1.962],
  ])('uses the published quantile for %i degrees of freedom', (degrees, quantile) => {
    // One logarithm of n and n - 1 of 0 have a standard error of exactly 1, scaled here to stay in range.
    const { ratio, interval } = meanRatio([Math.exp((degrees + 1) / 100), ...Array(degrees).fill(1)]);
    expect(100 * Math.log(interval[1] / ratio)).toBeCloseTo(quantile, 3);
  });

  test('warns of verdicts that conflict without either being flagged', () => {
    const results = resultsOf([
      ...repeats('a', 'A', [1]),
      ...repeats('z', 'A', [1]),
      ...repeats('z', 'B', [1], { verdict: 'holds' }),
    ]);
    expect(summaryTable(results).notes[0]).toContain('The verdicts conflict on 1 instance');
    expect(texts(disagreementTable(results))).toEqual([['z', 'B', 'A', '']]);
    expect(texts(runTable(results))[0][0]).toBe('z');
  });

  test('gives no PAR-2 without a limit, and does not rank engines that ran on different instances', () => {
    const results = resultsOf([
      ...repeats('p', 'A', [1]),
      ...repeats('q', 'A', [1]),
      ...repeats('p', 'B', [1]),
      ...repeats('p', 'C', ['timeout'], { timeLimit: null }),
    ]);
    expect(summarise(results).engines.map(({ par2 }) => par2)).toEqual([2, 1, null]);
    expect(
      summaryTable(results)
        .rows.flat()
        .filter(({ best }) => best),
    ).toEqual([]);
    expect(summaryTable(results).notes[0]).toContain('different instances');
  });
});

describe('the run table', () => {
  test('folds repeats, puts wrong answers first and never calls one the best', () => {
    expect(texts(runTable(example))).toEqual([
      ['t', 'holds', '[3.00]', 'WRONG', 'WA'],
      ['p', 'fails', '2.00', 'fails', '[1.00]'],
      ['q', 'fails 2/3', '4.00', 'fails', '[1.00]'],
      ['r', 'fails', '1.00', 'fails', '1.00'],
      ['s', 'timeout 1/3', 'TO', 'fails', '[5.00]'],
    ]);
  });

  test('does not count half of the repeats, or repeats that contradict each other, as solved', () => {
    const { outcomes } = resultsOf([
      ...repeats('p', 'A', [1, 'timeout']),
      { instance: 'q', engine: 'A', verdict: 'holds' },
      { instance: 'q', engine: 'A', verdict: 'fails', repeat: 1 },
    ]);
    expect(outcomes.map(({ status }) => status)).toEqual(['timeout', 'wrong']);
  });

  test('marks the numbers of undecided jobs where no result stands beside them', () => {
    const results = resultsOf([...repeats('p', 'A', ['bound'], { cpuSeconds: 1 }), ...repeats('p', 'B', [2])]);
    expect(texts(runTable(results, ['time']))).toEqual([['p', '*1.00', '[2.00]']]);
  });

  test('states limits, repeats and which clock was used', () => {
    expect(conditionsOf(example)[0]).toBe('Limits for each job: 10 s. Time is CPU time, the median of 3 repeats.');
    expect(conditionsOf(resultsOf([{ instance: 'p', engine: 'A', wallSeconds: 1 }]))[0]).toContain('is wall time');
  });
});

test('a small ratio keeps two digits', () => {
  const results = resultsOf([...repeats('p', 'A', [9]), ...repeats('p', 'B', [0.03])]);
  expect(texts(summaryTable(results))[1]).toContain('0.0033');
});

test('a limit that only some jobs had is not stated for all', () => {
  const results = resultsOf([...repeats('p', 'A', [1], { maxBound: 20 }), ...repeats('p', 'B', [1])]);
  expect(conditionsOf(results)[0]).toContain('10 s, bound 20 (some jobs have none).');
});

test('a search that finished in half of its repeats did not finish', () => {
  expect(resultsOf(repeats('p', 'A', ['bound', 'timeout'])).outcomes[0].status).toBe('timeout');
});
