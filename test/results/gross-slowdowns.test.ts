import { expect, test } from 'vitest';
import { Random } from '../../model/random.js';
import { detectShifts } from '../../results/statistics/shifts.js';
import { normals } from '../support/gate-nights.js';

const isAlarm = (shift) => shift?.certainty === 'significant' && shift.ratio > 1;
const TRIALS = 600;

/** Some timelines become five times slower, tonight or earlier. Others may have had a mended fault, or got faster. */
function plantedHistory(seed) {
  const [random, normal] = [new Random(seed), normals(seed + 1e6)];
  const count = random.pick([1, 2, 3, 4, 5, 6, 7, 8, 12, 1 + random.below(200)]);
  const tonight = random.pick([1, 2, 3, 1 + random.below(30)]);
  const [repeats, noise] = [random.pick([1, 1, 2, 3]), random.pick([0, 0.01, 0.03, 0.08])];
  const since = random.pick([tonight, 1 + random.below(tonight)]);
  const slowed = random.pick([1, Math.ceil(count / 2), 1 + random.below(count), count]);
  const mended = since > 4 && random.chance(0.3) ? 3 + random.below(since - 4) : -1;
  const othersFactor = random.pick([1, 1, 0.1]);
  const machine = Array.from({ length: tonight + 1 }, () => Math.exp(0.03 * normal()) * (random.chance(0.1) ? 1.2 : 1));
  const factorOf = (i, night) =>
    i < slowed ? (night >= since || night === mended ? 5 : 1) : night >= since ? othersFactor : 1;
  const timelines = Array.from({ length: count }, (_, i) => ({
    samples: machine.map((speed, night) =>
      Array.from({ length: repeats }, () => 0.1 * (1 + i) * speed * factorOf(i, night) * Math.exp(noise * normal())),
    ),
  }));
  return { timelines, slowed, shape: { seed, count, tonight, repeats, noise, since, slowed, mended, othersFactor } };
}

test('five times slower never passes: each such timeline is named, or its whole group is', () => {
  const missed = [];
  for (let seed = 1; seed <= TRIALS; seed++) {
    const { timelines, slowed, shape } = plantedHistory(seed);
    const shifts = detectShifts(timelines);
    if (!isAlarm(shifts.groups[0]) && !shifts.timelines.slice(0, slowed).every(isAlarm)) missed.push(shape);
  }
  expect(missed).toEqual([]);
});

test.each([1, 3])('three of six far slower than one baseline run are each found, with %i repeats', (repeats) => {
  const normal = normals(4);
  const night = (seconds) => Array.from({ length: repeats }, () => seconds * Math.exp(0.1 * normal()));
  const ratios = [1, 17, 15, 1, 7, 1];
  const { timelines, groups } = detectShifts(ratios.map((ratio) => ({ samples: [night(0.07), night(0.07 * ratio)] })));
  expect(timelines.map(isAlarm)).toEqual(ratios.map((ratio) => ratio > 1));
  expect(groups[0].certainty).toBe('none');
});

test('a slowdown that returns two nights after it was mended is found again', () => {
  const samples = [1, 1, 1, 1, 1, 1, 5, 5, 5, 5, 1, 1, 5].map((time) => [time]);
  expect(detectShifts([{ samples }]).timelines[0]).toMatchObject({ certainty: 'significant', since: 12 });
});

test('a second step on top of a first is reported as both together', () => {
  const samples = [1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 8].map((time) => [time]);
  expect(detectShifts([{ samples }]).timelines[0]).toMatchObject({ since: 6, ratio: expect.closeTo(8) });
});

test('a small rise on the nights before does not hide the size of a gross one', () => {
  const samples = [1, 1, 1, 1, 1, 1, 1.15, 1.15, 6].map((time) => [time, time * 1.01]);
  expect(detectShifts([{ samples }]).timelines[0]).toMatchObject({
    certainty: 'significant',
    ratio: expect.closeTo(6, 0),
  });
});

test('times that vary threefold by themselves raise no alarm, and say that they could show little', () => {
  const normal = normals(2);
  const timelines = Array.from({ length: 50 }, () => ({
    samples: Array.from({ length: 20 }, () => [10 * Math.exp(0.6 * normal())]),
  }));
  const shifts = detectShifts(timelines).timelines;
  expect(shifts.filter(isAlarm)).toEqual([]);
  expect(Math.min(...shifts.map(({ leastDetectableRatio }) => leastDetectableRatio))).toBeGreaterThan(5);
});

test.each([
  [1, 1, 1],
  [3, 1, 12],
  [6, 3, 1],
  [30, 3, 12],
  [30, 1, 12],
])(
  'the least detectable ratio is where alarms begin: %i timelines, %i repeats, %i nights',
  (count, repeats, nights) => {
    const normal = normals(count + nights);
    const night = () => Array.from({ length: repeats }, () => Math.exp(0.05 * normal()));
    const histories = Array.from({ length: count }, () => Array.from({ length: nights }, night));
    const last = Array.from({ length: count }, night);
    const shifts = Array.from({ length: 30 }, (_, step) => {
      const tonight = (i) => last[i].map((time) => time * (i === 0 ? 1.05 ** step : 1));
      return detectShifts(histories.map((samples, i) => ({ samples: [...samples, tonight(i)] }))).timelines[0];
    });
    // The ratio is sought in steps of 2% of its logarithm.
    const clear = shifts.filter(({ ratio, leastDetectableRatio }) => Math.abs(ratio / leastDetectableRatio - 1) > 0.03);
    expect(clear.map(isAlarm)).toEqual(clear.map(({ ratio, leastDetectableRatio }) => ratio > leastDetectableRatio));
    expect([shifts[0], shifts.at(-1)].map(isAlarm)).toEqual([false, true]);
  },
);
