import { describe, expect, it } from 'vitest';
import { bmc } from '../../engines/bmc/bmc.js';
import { CircuitBuilder } from '../../model/builder.js';
import { checkTrace } from '../../model/check-trace.js';
import { not } from '../../model/literal.js';
import { boundOf } from '../../model/trace.js';
import { coneOfInfluence } from '../../model/transform/cone.js';
import { verdictOf } from '../../suites/random/oracle.js';
import { randomProblem } from '../../suites/random/problems.js';
import { search } from '../support/bounded.js';

describe('the cone of influence', () => {
  it.each(['invariant', 'justice', 'ltl'])('keeps the verdict, and lifts each counterexample: %s', (kind) => {
    let reduced = 0;
    for (let seed = 0; seed < 120; seed++) {
      const problem = randomProblem(seed, kind);
      const cone = coneOfInfluence(problem);
      expect(verdictOf(cone.problem), `seed ${seed}`).toBe(verdictOf(problem));
      const { trace } = search(bmc, cone.problem, 6);
      if (!trace) continue;
      expect(checkTrace(problem, cone.liftTrace(trace)), `seed ${seed}`).toBeNull();
      if (cone.problem.circuit.latchCount < problem.circuit.latchCount) reduced++;
    }
    expect(reduced).toBeGreaterThan(5);
  });

  it('closes a lasso on a removed counter, unless that takes too long', () => {
    const lift = (width) => {
      const builder = new CircuitBuilder();
      const bits = builder.latchWord(width, 0, 'c');
      for (const [i, bit] of bits.entries()) builder.setNext(bit, builder.xor(bit, builder.all(bits.slice(0, i))));
      const cone = coneOfInfluence({
        circuit: builder.build().circuit,
        property: { kind: 'justice', literals: [not(bits[0])] },
      });
      expect(cone.liftLiteral(3)).toBe(not(bits[0]));
      return cone.liftTrace(search(bmc, cone.problem, 3).trace, 1000);
    };
    expect(boundOf(lift(8))).toBe(255);
    expect(lift(40)).toBeNull();
  });
});
