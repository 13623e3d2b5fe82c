import { expect, test } from 'vitest';
import { rlive } from '../../../engines/rlive/engine.js';
import { CircuitBuilder } from '../../../model/builder.js';
import { not } from '../../../model/literal.js';
import { complaintAbout, runEngine } from '../../support/fixpoints.js';
import { expectAgreement } from './support.js';

test('rlive agrees with explicit search on justice', async () => {
  await expectAgreement(rlive, 'justice', 150, { latches: 6 });
});

test('rlive agrees with explicit search on LTL with past operators', async () => {
  await expectAgreement(rlive, 'ltl', 150, { past: true, operators: 7, latches: 3 });
});

/** A thermometer that may rise by one in a step, or be emptied if `drains`. The justice condition is that it rises. */
function thermometer(drains) {
  const builder = new CircuitBuilder();
  const [rise, drain] = [builder.input(), drains ? builder.input() : 0];
  const cells = Array.from({ length: 5 }, () => builder.latch());
  for (const [i, cell] of cells.entries())
    builder.setNext(cell, builder.and(not(drain), builder.or(cell, builder.and(rise, cells[i - 1] ?? 1))));
  const rises = builder.and(rise, not(cells[4]));
  return { circuit: builder.build().circuit, property: { kind: 'justice', literals: [rises] } };
}

test('a proof of many shoals is checked, and fails with a rank left out or a rank that sees the detector', async () => {
  const problem = thermometer(false);
  const answer = await runEngine(rlive, problem, {});
  expect(answer.details.shoals).toBeGreaterThan(3);
  expect(complaintAbout(problem, answer)).toBeNull();

  const { recorded, gates } = answer.certificate.liveness;
  const withLiveness = (liveness) => ({ ...answer, certificate: { ...answer.certificate, liveness } });
  expect(complaintAbout(problem, withLiveness({ gates, recorded: recorded.with(1, 0) }))).toMatch(/not inductive/);
  const { inputCount, latchCount, gateCount } = problem.circuit;
  const saved = 2 * (inputCount + latchCount + gateCount + gates.left.length + 2);
  expect(complaintAbout(problem, withLiveness({ gates, recorded: recorded.with(1, saved) }))).toMatch(/not defined/);
  expect((await runEngine(rlive, thermometer(true), {})).verdict).toBe('fails');
});
