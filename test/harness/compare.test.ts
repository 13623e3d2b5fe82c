import { describe, expect, test } from 'vitest';
import { compareWithExpected, crossExamine } from '../../harness/judge/compare.js';

const job = (verdict, bound, evidence = 'none', claims = {}) => ({ verdict, bound, evidence, ...claims, wrong: null });
const goal = (bound, shortest) => job('holds', bound, 'strategy', { shortest, details: { reachesGoal: true } });

describe('against the expected answer', () => {
  test.each([
    [job('fails', 5, 'trace', { shortest: true }), 'fails', 5, undefined],
    [job('fails', 7, 'trace'), 'fails', 5, undefined],
    [job('fails', 7, 'trace', { shortest: true }), 'fails', 5, /calls bound 7 the shortest/],
    [job('fails', 3, 'trace'), 'fails', 5, /expected shortest bound is 5; its evidence checks/],
    [job('holds', 2), 'fails', null, /^it says holds, but the expected answer says fails$/],
    [job('fails', 2, 'trace'), 'holds', null, /examine the expected answer/],
    [job('unknown', 4, 'none', { exhaustive: true }), 'fails', 5, undefined],
    [job('unknown', 5, 'none', { exhaustive: true }), 'fails', 5, /finds nothing up to bound 5/],
    [job('unknown', 9), 'fails', 5, undefined],
    [job('fails', 2, 'trace', { mayDeadEnd: true }), 'holds', null, undefined],
    [goal(5, true), 'holds', 5, undefined],
    [goal(7, false), 'holds', 5, undefined],
    [goal(7, true), 'holds', 5, /calls bound 7 the shortest/],
    [goal(3, false), 'holds', 5, /holds at bound 3, but the expected shortest bound is 5/],
  ])('%j expected to be %s at %s', (answer, expectedVerdict, expectedBound, wrong) => {
    expect(compareWithExpected({ ...answer, expectedVerdict, expectedBound }).wrong).toEqual(
      wrong && expect.stringMatching(wrong),
    );
  });

  test('a bound that cannot be compared is said', () => {
    expect(compareWithExpected({ ...job('holds', 2, 'strategy'), expectedVerdict: 'holds', expectedBound: 5 })).toEqual(
      {
        message: expect.stringContaining('bound 5 is not compared'),
      },
    );
  });
});

describe('against each other', () => {
  const examine = (jobs) => {
    const labelOf = (answer) => Object.keys(jobs).find((label) => jobs[label] === answer);
    return Object.fromEntries(
      [...crossExamine(Object.values(jobs), labelOf)].map(([answer, ruling]) => [labelOf(answer), ruling]),
    );
  };

  test('a replayed trace convicts a bare "holds" and a search that missed it', () => {
    expect(
      examine({
        a: job('fails', 3, 'trace'),
        b: job('holds', 1),
        c: job('unknown', 8, 'none', { exhaustive: true }),
        d: job('unknown', 8),
      }),
    ).toEqual({
      b: { wrong: 'it says holds, but the replayed trace of a says fails' },
      c: { wrong: 'it finds nothing up to bound 8, but the replayed trace of a has bound 3' },
    });
  });

  test('a strategy that reaches the goal sooner convicts a least bound', () => {
    expect(examine({ a: goal(6, true), b: goal(4, false), c: goal(9, false) })).toEqual({
      a: { wrong: expect.stringMatching(/calls bound 6 the shortest, but .* of b has bound 4/) },
    });
  });

  test('a checked proof convicts a bare "fails"', () => {
    expect(examine({ a: job('holds', 3, 'invariant'), b: job('fails', null) })).toEqual({
      b: { wrong: 'it says fails, but the checked proof of a says holds' },
    });
  });

  test('without evidence a disagreement is noted on both, and neither is wrong', () => {
    const note = { message: expect.stringMatching(/neither has checked evidence/) };
    expect(examine({ a: job('holds', 3), b: job('fails', null) })).toEqual({ a: note, b: note });
  });

  test("a prefix into a dead end is the model's fault", () => {
    expect(examine({ a: job('holds', 3, 'invariant'), b: job('fails', 1, 'trace', { mayDeadEnd: true }) })).toEqual({
      b: { message: expect.stringMatching(/dead end/) },
    });
  });
});
