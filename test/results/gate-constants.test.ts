/** Each case comes out otherwise if the constant that it names is switched off. */
import { expect, test } from 'vitest';
import { Nights, on } from '../support/gate-nights.js';

const timedOut = on('m3', { verdict: 'unknown', reason: 'timeout', cpuSeconds: 60 });

test('FEWEST_MOVES: one change and its repair do not make a counter noisy', () => {
  const nights = new Nights({ instances: 4 });
  for (const clauses of [1000, 900, 1000, 1500]) nights.add(1, on('m3', { clauses }));
  expect(nights.brief()).toEqual(['regression larger e on m3']);
});

test.each([
  [950, 'inconclusive'],
  [500, 'regression'],
])('NEAR_MEMORY_LIMIT: from %i of 1,000 MB, running out of memory is: %s', (memoryMb, status) => {
  const limited = (fields) => (job) => ({ memoryLimit: 1000, ...on('m3', fields)(job) });
  const nights = new Nights({ instances: 4 }).add(3, limited({ memoryMb }));
  expect(nights.add(1, limited({ verdict: 'unknown', reason: 'memout' })).brief()).toEqual([`${status} lost e on m3`]);
});

test('RECENT_NIGHTS: time-outs that came and went long ago excuse none today', () => {
  const nights = new Nights({ instances: 4, repeats: 1 }).add(2).add(1, timedOut).add(2).add(1, timedOut).add(35);
  expect(nights.add(1, timedOut).brief()).toEqual(['regression lost e on m3']);
});

test('SCATTER_DEVIATIONS: a calibration job that scatters by itself excuses no slowdown', () => {
  const nights = new Nights({ noise: 0.01 });
  for (let night = 0; night < 12; night++) nights.add(1, undefined, { calibrationSeconds: [0.7, 1, 1.4][night % 3] });
  expect(nights.add(1, () => ({ times: 1.5 }), { calibrationSeconds: 1.4 }).brief()).toEqual([
    'regression slower e on every instance',
  ]);
});

test('an engine that slows far more than the whole run is named beside it', () => {
  const nights = new Nights({ engines: ['a', 'b', 'c', 'd', 'e'], instances: 8, noise: 0.01 }).add(12);
  expect(nights.add(1, ({ engine }) => ({ times: engine === 'e' ? 2.8 : 1.3 })).brief()).toContain(
    'regression slower e on every instance',
  );
});
