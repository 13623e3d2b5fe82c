import { expect, test } from 'vitest';
import { abstraction } from '../../../engines/abstraction/engine.js';
import { ic3 } from '../../../engines/ic3/engine.js';
import { induction } from '../../../engines/induction/engine.js';
import { interpolation } from '../../../engines/interpolation/engine.js';
import { CircuitBuilder } from '../../../model/builder.js';
import { FALSE, not, TRUE } from '../../../model/literal.js';
import { add, constantWord, equalsConstant } from '../../../model/words.js';
import { complaintAbout, runEngine } from '../../support/fixpoints.js';

/** `describe` builds a circuit and returns its bad literal. */
function invariant(describe) {
  const builder = new CircuitBuilder();
  const bad = describe(builder);
  const { circuit, translate } = builder.build();
  return { circuit, property: { kind: 'invariant', bad: translate(bad) } };
}

async function closing(engine, problem, options, maxBound) {
  const answer = await runEngine(engine, problem, options, maxBound);
  expect(complaintAbout(problem, answer)).toBeNull();
  return answer.details ?? answer.reason;
}

/** An unreachable state that can wait for as long as it likes before it turns bad. */
const waiting = invariant((builder) => {
  const [a, b] = [builder.latch(), builder.latch()];
  builder.setNext(b, builder.and(a, builder.input()));
  return b;
});

function addCounter(builder, width, reset = 0) {
  const bits = builder.latchWord(width, reset, 'n');
  builder.setNextWord(bits, add(builder, bits, constantWord(1, width)));
  return bits;
}

test.each(['dual', 'zigzag'])('the %s schedule needs uniqueness for a state that waits', async (schedule) => {
  const options = { schedule, simplify: 'none', forward: false };
  expect(await closing(induction, waiting, { ...options, uniqueness: 'none' }, 10)).toBe('bound');
  const closed = { closedBy: 'induction', depth: 2 };
  expect(await closing(induction, waiting, { ...options, uniqueness: 'static' })).toEqual({
    ...closed,
    uniquenessPairs: 3,
  });
  expect(await closing(induction, waiting, options)).toEqual({ ...closed, uniquenessPairs: 1 });
});

test('induction says what closed the proof', async () => {
  const tautology = invariant((builder) => {
    const [a, b] = [builder.latch('free'), builder.input()];
    return builder.and(builder.xor(a, b), builder.iff(not(a), not(b)));
  });
  expect(await closing(induction, tautology)).toMatchObject({ closedBy: 'tautology', depth: 0 });
  const stuck = invariant((builder) => builder.latch());
  expect(await closing(induction, stuck)).toMatchObject({ closedBy: 'invariance', depth: 1 });
  expect(await closing(induction, waiting)).toMatchObject({ closedBy: 'equivalences', depth: 0 });
  const zigzag = { simplify: 'none', schedule: 'zigzag' };
  expect(await closing(induction, waiting, zigzag)).toMatchObject({ closedBy: 'forward', depth: 1 });
});

test('abstraction leaves hidden a counter that the proof does not need', async () => {
  const problem = invariant((builder) => {
    const tick = equalsConstant(builder, addCounter(builder, 12, 'free'), 5);
    const ring = [builder.latch(true), builder.latch(), builder.latch()];
    for (const [i, latch] of ring.entries()) builder.setNext(latch, builder.ite(tick, ring.at(i - 1), latch));
    return builder.and(ring[0], ring[1]);
  });
  expect(await closing(abstraction, problem)).toMatchObject({ visibleLatches: 3, latches: 15 });
});

test.each([ic3, induction, interpolation, abstraction])('$name stops at the largest bound, if any', async (engine) => {
  const problem = invariant((builder) => equalsConstant(builder, addCounter(builder, 5), 31));
  const limited = await runEngine(engine, problem, {}, 2);
  expect(limited).toMatchObject({ verdict: 'unknown', reason: 'bound' });
  expect(Math.max(...limited.steps.map(({ bound }) => bound))).toBe(2);
  expect((await runEngine(engine, problem)).trace.inputs).toHaveLength(32);
});

test.each([ic3, induction, interpolation, abstraction])('$name decides circuits without latches', async (engine) => {
  for (const [bad, constraint, verdict] of [
    [TRUE, TRUE, 'fails'],
    [FALSE, TRUE, 'holds'],
    [TRUE, FALSE, 'holds'],
  ]) {
    const problem = invariant((builder) => builder.constraints.push(constraint) && bad);
    const answer = await runEngine(engine, problem);
    expect([answer.verdict, complaintAbout(problem, answer)]).toEqual([verdict, null]);
  }
});
