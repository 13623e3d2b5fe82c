import { describe, expect, it } from 'vitest';
import { CircuitBuilder } from '../../model/builder.js';
import { atom } from '../../model/formula/formula.js';
import { not, TRUE } from '../../model/literal.js';
import { propertyLiterals } from '../../model/problem.js';
import { add, constantWord, equalsConstant } from '../../model/words.js';
import {
  countReachableStates,
  hasDeadEnd,
  hasWitnessAt,
  shortestCounterexample,
  verdictOf,
} from '../../suites/random/oracle.js';
import { randomProblem } from '../../suites/random/problems.js';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const unary = (op, operand) => ({ op, operand });
const binary = (op, left, right) => ({ op, left, right });
const ltl = (circuit, formula) => ({ circuit, property: { kind: 'ltl', formula } });
const ctl = (circuit, formula) => ({ circuit, property: { kind: 'ctl', formula } });

/** Counts 0, 1, 2, 3, 0 beside one free input. A constraint forbids the value `forbidden`. */
function counter(forbidden) {
  const builder = new CircuitBuilder();
  const input = builder.input();
  const count = builder.latchWord(2, 0, 'count');
  builder.setNextWord(count, add(builder, count, constantWord(1, 2)));
  const is = [0, 1, 2, 3].map((value) => equalsConstant(builder, count, value));
  if (forbidden !== undefined) builder.constraints.push(not(is[forbidden]));
  return { circuit: builder.build().circuit, is, input };
}

describe('on a counter', () => {
  it('counts states and finds the shortest path and lasso', () => {
    const { circuit, is } = counter();
    expect(countReachableStates(circuit)).toBe(4);
    expect(shortestCounterexample({ circuit, property: { kind: 'invariant', bad: is[2] } })).toBe(2);
    const justice = { circuit, property: { kind: 'justice', literals: [is[1]] } };
    expect(seeds(5).map((bound) => hasWitnessAt(justice, bound))).toEqual([false, false, false, true, true]);
  });

  it('lets a prefix into a dead end refute what holds on all infinite paths', () => {
    const { circuit, is } = counter(3);
    const problem = ltl(circuit, unary('globally', atom(not(is[2]))));
    expect([countReachableStates(circuit), hasDeadEnd(circuit), verdictOf(problem)]).toEqual([3, true, 'holds']);
    expect(seeds(4).map((bound) => hasWitnessAt(problem, bound))).toEqual([false, false, true, false]);
  });

  it('looks back across the loop', () => {
    const { circuit, is } = counter();
    const oneAfterTwo = binary('and', atom(is[1]), unary('once', atom(is[2])));
    expect(shortestCounterexample(ltl(circuit, unary('not', unary('finally', oneAfterTwo))))).toBe(3);
  });

  it('makes an input that a CTL formula reads part of the state', () => {
    const { circuit, input } = counter();
    expect(verdictOf(ctl(circuit, binary('and', unary('EX', atom(input)), unary('EX', atom(not(input))))))).toBe(
      'holds',
    );
    expect(verdictOf(ctl(circuit, unary('EG', atom(input))))).toBe('fails');
  });
});

describe('the oracles agree with each other', () => {
  it.each(['invariant', 'justice'])('search and enumeration of paths, for %s', (kind) => {
    const bounds = new Set();
    for (const seed of seeds(300)) {
      const problem = randomProblem(seed, kind);
      const shortest = shortestCounterexample(problem);
      expect(verdictOf(problem)).toBe(shortest === null ? 'holds' : 'fails');
      const first = seeds(5).find((bound) => hasWitnessAt(problem, bound));
      expect(first, `seed ${seed}`).toBe(shortest !== null && shortest < 5 ? shortest : undefined);
      bounds.add(first);
    }
    expect(bounds.size).toBe(6);
  });

  it.each([false, true])('the tableau and evaluation on paths (past operators: %s)', (past) => {
    let failing = 0;
    for (const seed of seeds(400)) {
      const problem = randomProblem(seed, 'ltl', { past, inputs: 1, latches: 2 });
      if (hasDeadEnd(problem.circuit)) continue;
      const fails = shortestCounterexample(problem, 7) !== null;
      expect(verdictOf(problem), `seed ${seed}`).toBe(fails ? 'fails' : 'holds');
      failing += Number(fails);
    }
    expect(failing).toBeGreaterThan(100);
    expect(failing).toBeLessThan(300);
  });

  it('CTL and LTL, where they mean the same', () => {
    for (const seed of seeds(300)) {
      const { circuit, property } = randomProblem(seed, 'justice');
      const [p, q = atom(TRUE)] = propertyLiterals(property).map((literal) => atom(literal));
      const pairs = [
        [
          unary('AG', binary('implies', p, unary('AF', q))),
          unary('globally', binary('implies', p, unary('finally', q))),
        ],
        [unary('AX', unary('AG', p)), unary('next', unary('globally', p))],
        [binary('AU', p, q), binary('until', p, q)],
      ];
      for (const [branching, linear] of pairs) {
        expect(verdictOf(ctl(circuit, branching)), `seed ${seed}`).toBe(verdictOf(ltl(circuit, linear)));
      }
    }
  });
});
