import { describe, expect, test } from 'vitest';
import { CircuitBuilder } from '../../model/builder.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import { atom } from '../../model/formula/formula.js';
import { not, TRUE } from '../../model/literal.js';
import { Random } from '../../model/random.js';
import { verdictOf } from '../../suites/random/oracle.js';
import { randomCircuit, randomProblem } from '../../suites/random/problems.js';

const unary = (op) => (operand) => ({ op, operand });
const binary = (op) => (left, right) => ({ op, left, right });
const [AG, AF, AX, EF, EG, EX, no] = ['AG', 'AF', 'AX', 'EF', 'EG', 'EX', 'not'].map(unary);
const [and, or, implies, iff, AU, EU] = ['and', 'or', 'implies', 'iff', 'AU', 'EU'].map(binary);

const TRANSLATED = {
  'AG(p -> AX q)': (p, q) => AG(implies(p, AX(q))),
  'AG(p -> AF q)': (p, q) => AG(implies(p, AF(q))),
  'AG AF p': (p) => AG(AF(p)),
  'AF AF p': (p) => AF(AF(p)),
  'AG(p -> AX(q -> A[r U p]))': (p, q, r) => AG(implies(p, AX(implies(q, AU(r, p))))),
  'AG p & AG(q <-> r)': (p, q, r) => and(AG(p), AG(iff(q, r))),
  '!EF(p & EG q)': (p, q) => no(EF(and(p, EG(q)))),
  '!E[p U EX q]': (p, q) => no(EU(p, EX(q))),
  'EX p -> q': (p, q) => implies(EX(p), q),
  'A[AX p U q]': (p, q) => AU(AX(p), q),
  '(p & AX q) | (!p & AG r)': (p, q, r) => or(and(p, AX(q)), and(no(p), AG(r))),
  'A[p U (!p & AX q)]': (p, q) => AU(p, and(no(p), AX(q))),
};

const REFUSED = {
  'AF AG p': (p) => AF(AG(p)),
  'AF AX p': (p) => AF(AX(p)),
  'AF(p & AX q)': (p, q) => AF(and(p, AX(q))),
  'AG EF p': (p) => AG(EF(p)),
  'EF p': (p) => EF(p),
  'AX p | AX q': (p, q) => or(AX(p), AX(q)),
  'AG p -> AG q': (p, q) => implies(AG(p), AG(q)),
  'p <-> AX q': (p, q) => iff(p, AX(q)),
  'A[p U AX q]': (p, q) => AU(p, AX(q)),
  '!E[EX p U q]': (p, q) => no(EU(EX(p), q)),
};

function onThreeLatches(shape, change = (_builder) => {}) {
  const builder = new CircuitBuilder();
  const formula = shape(...[0, 1, 2].map(() => atom(builder.latch())));
  change(builder);
  return toLinearProblem({ circuit: builder.build().circuit, property: { kind: 'ctl', formula } });
}

describe('CTL to LTL', () => {
  test.each(Object.entries(TRANSLATED))('%s keeps its verdict on random circuits', (_, shape) => {
    const verdicts = new Set();
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const circuit = randomCircuit(random);
      const literal = () => atom(2 + random.below(2 * (circuit.inputCount + circuit.latchCount + circuit.gateCount)));
      const problem = { circuit, property: { kind: 'ctl', formula: shape(literal(), literal(), literal()) } };
      expect(verdictOf(toLinearProblem(problem)), `seed ${seed}`).toBe(verdictOf(problem));
      verdicts.add(verdictOf(problem));
    }
    expect(verdicts.size).toBe(2);
  });

  test.each(Object.entries(REFUSED))('%s is not translated', (_, shape) => {
    expect(onThreeLatches(shape)).toBeNull();
  });

  test('every random formula that is translated keeps its verdict', () => {
    let translated = 0;
    for (let seed = 0; seed < 4000; seed++) {
      const problem = randomProblem(seed, 'ctl');
      const linear = toLinearProblem(problem);
      if (!linear) continue;
      translated++;
      expect(verdictOf(linear), `seed ${seed}`).toBe(verdictOf(problem));
    }
    expect(translated).toBeGreaterThan(500);
  });

  test('AG p is an invariant only where every path goes on and is fair', () => {
    expect(onThreeLatches(AG).property).toEqual({ kind: 'invariant', bad: not(2) });
    expect(onThreeLatches(AG, (builder) => builder.fairness.push(4)).property.kind).toBe('ltl');
    const constrained = onThreeLatches(AG, (builder) => builder.constraints.push(4));
    expect(constrained.property.kind).toBe('ltl');
    expect(constrained.circuit.fairness).toEqual([TRUE]);
  });
});
