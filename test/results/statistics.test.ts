import { describe, expect, test } from 'vitest';
import { Random } from '../../model/random.js';
import { findChangePoints } from '../../results/statistics/change-points.js';
import { borrowedNoise } from '../../results/statistics/noise.js';
import { middleOf } from '../../results/statistics/robust.js';
import { detectShifts } from '../../results/statistics/shifts.js';
import { criticalT } from '../../results/statistics/student.js';
import { normals } from '../support/gate-nights.js';

/** 20 nights of history and tonight, with 3% drift a night. `factor(i)` is tonight's on timeline i. */
function nights(seed, { count = 40, repeats = 3, noise = () => 0.1, doubled = 0, factor = () => 1 } = {}) {
  const normal = normals(seed);
  const drifts = Array.from({ length: 21 }, () => 0.03 * normal());
  let drawn = 0;
  return Array.from({ length: count }, (_, i) => ({
    samples: drifts.map((drift, night) =>
      Array.from({ length: repeats }, () => {
        const spike = doubled > 0 && ++drawn % doubled === 0 ? 2 : 1;
        return (1 + i) * Math.exp(drift + noise(i) * normal()) * spike * (night === 20 ? factor(i) : 1);
      }),
    ),
  }));
}

const isAlarm = (shift) => shift?.certainty === 'significant' && shift.ratio > 1;
const outOf = (trials, happens) =>
  Array.from({ length: trials }, (_, seed) => happens(seed + 1)).filter(Boolean).length;

test.each([
  [0.025, 1, 12.706],
  [0.025, 10, 2.228],
  [0.0005, 5, 6.869],
  [0.005, 120, 2.617],
])("Student's t at %f with %i degrees of freedom is the tables' %f", (probability, degrees, value) => {
  expect(criticalT(probability, degrees)).toBeCloseTo(value, 3);
});

test('like series lend much of their noise, and unlike ones little', () => {
  const normal = normals(3);
  const estimate = (deviation) => {
    const squares = Array.from({ length: 10 }, () => (deviation * normal()) ** 2);
    return { variance: squares.reduce((a, b) => a + b) / 10, degrees: 10 };
  };
  const like = borrowedNoise(Array.from({ length: 400 }, () => estimate(0.1)));
  expect(Math.sqrt(like.variance)).toBeCloseTo(0.1, 2);
  expect(like.degrees).toBeGreaterThan(30);
  expect(borrowedNoise(Array.from({ length: 400 }, () => estimate(0.1 * Math.exp(normal())))).degrees).toBeLessThan(3);
});

describe('on simulated nights', () => {
  test.each([
    ['plain noise', {}],
    ['one repeat, with spikes', { repeats: 1, doubled: 97 }],
    ['uneven noise', { noise: (i) => 0.02 + 0.01 * i }],
  ])('false alarms are rare: %s', (_, shape) => {
    const alarms = outOf(100, (seed) =>
      Object.values(detectShifts(nights(seed, shape)))
        .flat()
        .some(isAlarm),
    );
    expect(alarms).toBeLessThanOrEqual(3);
  });

  test('slow timelines are found, and their intervals hold the true ratio', () => {
    const shape = { count: 100, factor: (i) => (i < 5 ? 1.5 : 1) };
    const shifts = Array.from({ length: 30 }, (_, seed) =>
      detectShifts(nights(seed, shape)).timelines.slice(0, 5),
    ).flat();
    const share = (holds) => shifts.filter(holds).length / shifts.length;
    expect(share(isAlarm)).toBeGreaterThanOrEqual(0.9);
    expect(share(({ interval: [low, high] }) => low < 1.5 && 1.5 < high)).toBeGreaterThanOrEqual(0.88);
  });

  test('15% on all is found for the group', () => {
    expect(
      outOf(50, (seed) => isAlarm(detectShifts(nights(seed, { factor: () => 1.15 })).groups[0])),
    ).toBeGreaterThanOrEqual(42);
  });

  test('the same ratio is an alarm for a quiet timeline and not for a noisy one', () => {
    const { timelines } = detectShifts(
      nights(1, { noise: (i) => (i % 2 ? 0.4 : 0.02), factor: (i) => (i < 2 ? 1.3 : 1) }),
    );
    expect(timelines.slice(0, 2).map(isAlarm)).toEqual([true, false]);
  });
});

describe('one timeline', () => {
  const last = (values) => detectShifts([{ samples: values.map((value) => [value].flat()) }]).timelines[0];
  const steady = [1, 1.02, 0.99, 1.01, 0.98, 1, 1.01];

  test('a tick of a coarse clock is no change', () => {
    expect(last([0.01, 0.01, 0, 0.01, 0.01, 0.03]).certainty).toBe('none');
  });

  test('two disturbed repeats of three are no change', () => {
    expect(last([...steady.map((value) => [value, value * 1.02, value * 0.98]), [2, 1, 2]]).certainty).toBe('none');
  });

  test('a slow mode that has come and gone twice is no news, and the least detectable ratio says so', () => {
    const shift = last([...steady, 2, 2, ...steady, 2, 2, ...steady, 2]);
    expect(shift.certainty).toBe('none');
    expect(shift.leastDetectableRatio).toBeGreaterThan(2);
    expect(last([...steady, 2, 2, ...steady, ...steady, 2]).certainty).toBe('significant');
  });

  test('without history there is no answer', () => {
    expect([last([1]), detectShifts([])]).toEqual([null, { timelines: [], groups: [null] }]);
  });
});

test('change points are found where they were planted, and not at spikes or in noise', () => {
  const normal = normals(9);
  const level = (i) => (i === 20 || i === 99 ? 30 : i >= 40 && i < 70 ? 15 : 10);
  const noisy = (values) => values.map((value) => value * Math.exp(0.05 * normal()));
  expect(findChangePoints(noisy(Array.from({ length: 100 }, (_, i) => level(i)))).map(({ index }) => index)).toEqual([
    40, 70,
  ]);
  expect(outOf(100, () => findChangePoints(noisy(new Array(60).fill(1))).length > 0)).toBeLessThanOrEqual(2);
});

test('the median of a long list is that of the sorted list', () => {
  const random = new Random(5);
  for (let length = 40; length < 140; length++) {
    const values = Array.from({ length }, () => random.below(length % 3 === 0 ? 4 : 1000));
    const sorted = values.toSorted((a, b) => a - b);
    expect(middleOf(values)).toBe((sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2);
  }
});
