import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { corpus } from '../support/tools.js';

// What is vacuous here was worked out by reading the designs.
test.each([
  // Process 1 never stays idle, so it enters again and again, whether or not it is trying now.
  ['mutex.smv', 1, 'state1 = t1'],
  // This gate's `close` is wired to the negation of its `open`.
  ['reactor.smv', 4, 'step = 0'],
])('%s, property %i, does not depend on "%s"', async (file, property, text) => {
  for (const method of ['lattice', 'search']) {
    const flags = [
      '--property',
      String(property),
      '--engine',
      'bdd',
      '--vacuity',
      '--vacuity-method',
      method,
      '--json',
    ];
    const { verdict, vacuity } = JSON.parse((await cli(['check', corpus('smv', file), ...flags])).stdout);
    expect([verdict, vacuity.complete, vacuity.subformulas.map((part) => part.text)]).toEqual(['holds', true, [text]]);
  }
});
