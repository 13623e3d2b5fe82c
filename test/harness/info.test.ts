import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, scratch } from '../support/cli.js';

/** A two-bit shift register fed by an input. The bad state reads its first latch only. */
const SHIFT = 'aag 3 1 2 0 0 1\n2\n4 2\n6 4\n4\nb0 first\n';
const shiftFile = () => join(scratch({ 'shift.aag': SHIFT }), 'shift.aag');

describe('bmcbench info', () => {
  test('shows sizes, cones and diameters', async () => {
    const { stdout, exitCode } = await cli(['info', shiftFile()]);
    expect(exitCode).toBe(0);
    expect(stdout).toContain('shift.aag: 1 input, 2 latches, 0 gates');
    expect(stdout).toMatch(/0 +first +invariant +1 +1 +0/);
    expect(stdout).toMatch(/reachable states +4\n +depth +2\n +recurrence diameter +3/);
  });

  test('measures the cone of a chosen property', async () => {
    const { stdout } = await cli(['info', shiftFile(), '--property', 'first', '--json']);
    const exact = { transitions: 1, stoppedBy: null };
    expect(JSON.parse(stdout)).toMatchObject({
      latches: 2,
      properties: [{ property: 0, kind: 'invariant', cone: { latches: 1 } }],
      diameters: { of: 'cone', depth: exact, recurrenceDiameter: exact, reachableStates: '2' },
    });
  });

  test('marks what a time limit cut short', async () => {
    const latches = Array.from({ length: 40 }, (_, i) => `${2 * i + 4} ${2 * i + 2}\n`).join('');
    const file = join(scratch({ 'long.aag': `aag 41 1 40 0 0\n2\n${latches}` }), 'long.aag');
    const { stdout, exitCode } = await cli(['info', file, '--timeout', '1']);
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/recurrence diameter +(at least [\d,]+|unknown) \(out of time/);
  });

  test('refuses an unknown property', async () => {
    const { stderr, exitCode } = await cli(['info', shiftFile(), '--property', 'frist']);
    expect([exitCode, stderr]).toEqual([2, 'shift.aag: there is no property "frist"; did you mean "first"?']);
  });
});
