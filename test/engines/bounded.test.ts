import { describe, expect, it } from 'vitest';
import { bmc } from '../../engines/bmc/bmc.js';
import { fixpoint } from '../../engines/bounded/fixpoint.js';
import { linear } from '../../engines/bounded/linear.js';
import { original } from '../../engines/bounded/original.js';
import { snf } from '../../engines/bounded/snf.js';
import { predictStep } from '../../engines/bounded/step-size.js';
import { parseAiger } from '../../model/aiger/read.js';
import { CircuitBuilder } from '../../model/builder.js';
import { checkTrace } from '../../model/check-trace.js';
import { compileFormula } from '../../model/formula/compile.js';
import { not, TRUE } from '../../model/literal.js';
import { modelOf } from '../../model/model.js';
import { pastCounter } from '../../suites/families/past-counter.js';
import { cadical, search, solveAt } from '../support/bounded.js';

const ENCODINGS = [original, linear, snf, fixpoint];
const ENGINES = [...ENCODINGS, bmc];

const ltlOn = (circuit, formula) => compileFormula(modelOf(circuit), formula, 'ltl');
const freeInputs = parseAiger('aag 3 3 0 0 0\n2\n4\n6\ni0 r\ni1 p\ni2 q\n');
const sizesAt = (engine, problem, bound, options) => solveAt(engine, problem, bound, options).steps[0];

/** Counts from 0 beside a bit `t` that toggles. `finish` may add constraints and bad states. */
function counter(width, finish = () => {}) {
  const builder = new CircuitBuilder();
  const toggle = builder.latch(false, 't');
  builder.setNext(toggle, not(toggle));
  const bits = builder.latchWord(width, 0, 'c');
  for (const [i, bit] of bits.entries()) builder.setNext(bit, builder.xor(bit, builder.all(bits.slice(0, i))));
  finish(builder, (value) => builder.all(bits.map((bit, i) => ((value >> i) & 1 ? bit : not(bit)))));
  return builder.build().circuit;
}

describe('the size of an encoding', () => {
  const problem = ltlOn(freeInputs, '!G(r -> (p U q))');
  const growth = (engine, options) =>
    sizesAt(engine, problem, 40, options).clauses / sizesAt(engine, problem, 20, options).clauses;

  it.each(['tseitin', 'polarity', 'compact'])(
    'doubles with the bound only for linear and fixpoint: %s',
    (clauseForm) => {
      for (const engine of [linear, fixpoint]) expect(growth(engine, { clauseForm })).toBeCloseTo(2, 0.7);
      for (const engine of [snf, original]) expect(growth(engine, { clauseForm })).toBeGreaterThan(2.5);
    },
  );

  it('grows by the same amount at each bound of bmc', () => {
    const builder = CircuitBuilder.from(freeInputs);
    builder.constraints.push(2, not(6));
    const { steps } = search(bmc, ltlOn(builder.build().circuit, '!G(r -> (p U O q))'), 30);
    expect(steps[30].clauses - steps[20].clauses).toBe(steps[20].clauses - steps[10].clauses);
  });

  it('has no loop conditions in bmc if an LTL formula is an invariant', () => {
    const { bound, fault, steps } = search(bmc, ltlOn(counter(6), 'G (c = 41 -> !t)'), 50);
    expect({ bound, fault }).toEqual({ bound: 41, fault: null });
    expect(steps[41].propertyVariables).toBe(0);
  });

  it('shrinks with each technique that is meant to shrink it', () => {
    const fair = ltlOn(freeInputs, '!(G F p & F G q & G(r -> F q))');
    const clauses = (engine, options) => sizesAt(engine, fair, 12, options).clauses;
    for (const engine of [original, linear])
      expect(clauses(engine)).toBeLessThan(clauses(engine, { specialForms: false }));
    expect(clauses(original)).toBeLessThan(clauses(original, { hashing: false }));
    for (const engine of ENCODINGS) {
      expect(clauses(engine, { clauseForm: 'compact' })).toBeLessThan(clauses(engine, { clauseForm: 'polarity' }));
      expect(clauses(engine, { clauseForm: 'polarity' })).toBeLessThan(clauses(engine, { clauseForm: 'tseitin' }));
    }
  });

  it('has the same model part in all four encodings', () => {
    const problem = ltlOn(counter(3), 'G(t -> F c = 5)');
    const parts = ENCODINGS.map((engine) => sizesAt(engine, problem, 6)).map((step) => [
      step.variables - step.propertyVariables,
      step.clauses - step.propertyClauses,
    ]);
    expect(parts).toEqual(ENCODINGS.map(() => parts[0]));
    expect(parts[0][1]).toBeGreaterThan(0);
  });

  it('follows the example of the three cones (Biere, Clarke, Raimi, Zhu 1999)', () => {
    const builder = new CircuitBuilder();
    const x = [false, true, true, true, true].map((reset) => builder.latch(reset));
    for (const [i, latch] of x.entries()) builder.setNext(latch, x[i - 1] ?? TRUE);
    const problem = { circuit: builder.build().circuit, property: { kind: 'invariant', bad: not(x[3]) } };
    const copies = (coi) => sizesAt(linear, problem, 3, { coi, badState: 'last' }).variables;
    expect(['none', 'classic', 'bounded'].map(copies)).toEqual([20, 16, 4]);
    expect(search(linear, problem, 9, { coi: 'bounded' }).bound).toBe(3);
  });
});

describe('Counter(N)', () => {
  const problems = (size) => pastCounter.build(size).properties.map(({ problem }) => problem);
  const bounds = (engine, size) => problems(size).map((problem) => search(engine, problem, 50).bound);
  // No path of the counter ends, so a bound that is refuted settles all those below it.
  const expectFirstAt = (engine, size, expected) => {
    for (const [i, problem] of problems(size).entries()) {
      expect(solveAt(engine, problem, expected[i] - 1).verdict).toBe('unknown');
      expect(solveAt(engine, problem, expected[i])).toMatchObject({ bound: expected[i], fault: null });
    }
  };

  it.each([snf, fixpoint])('has the published bounds with the history bits of $name', (engine) => {
    expect(bounds(engine, 16)).toEqual([8, 17, 26, 35, 44]);
    expectFirstAt(engine, 64, [32, 65, 98, 131, 164]);
  });

  it.each([original, linear, bmc])('needs one lap with the virtual unrolling of $name', (engine) => {
    expect(bounds(engine, 16)).toEqual([8, 16, 16, 16, 16]);
    expectFirstAt(engine, 64, [32, 64, 64, 64, 64]);
  });
});

describe.each(ENGINES)('$name', (engine) => {
  it('finds two eventualities that are never met together', () => {
    expect(search(engine, ltlOn(counter(0), '!(G F t & G F !t)'), 5)).toMatchObject({ bound: 1, fault: null });
  });

  it('closes a lasso on the latches outside the cone, with one step for each bound', () => {
    const found = search(engine, ltlOn(counter(3), 'F G t'), 10);
    expect(found).toMatchObject({ bound: 7, shortest: true, fault: null });
    expect(found.steps.map(({ bound }) => bound)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  it('does not demand the constraints after the violation when it skips bounds', () => {
    const circuit = counter(3, (builder, is) => {
      builder.constraints.push(not(is(6)));
      builder.bad.push(is(5));
    });
    const { problem } = modelOf(circuit).properties[0];
    for (const asked of [problem, ltlOn(circuit, 'G c != 5')]) {
      expect(search(engine, asked, 20, { stepSize: 8 })).toMatchObject({ bound: 5, shortest: true, fault: null });
    }
    expect(solveAt(engine, problem, 9)).toMatchObject({ bound: 5, fault: null });
    expect(solveAt(engine, problem, 9).shortest).toBeUndefined();
  });

  it('writes DIMACS whose model, read through the map, is a counterexample', () => {
    const builder = new CircuitBuilder();
    builder.input('unread');
    const data = builder.input('in put');
    const [first, second] = [builder.latch(false, 'a'), builder.latch(false, 'b')];
    builder.setNext(first, data);
    builder.setNext(second, first);
    builder.bad.push(builder.all([second, not(first), data]));
    const { problem } = modelOf(builder.build().circuit).properties[0];
    let text = '';
    const { steps } = search(engine, problem, 5, {}, { exportDimacs: (lines) => (text = [...lines].join('')) });

    const solver = cadical.createSolver();
    const [, variables, clauses] = /^p cnf (\d+) (\d+)$/m.exec(text).map(Number);
    const literalOf = (word) => 2 * Math.abs(word) + Number(word < 0);
    while (solver.variables < variables) solver.newVariable();
    for (const line of text.match(/^[-\d].*/gm)) solver.addClause(line.split(' ').slice(0, -1).map(literalOf));
    expect([variables, solver.clauses]).toEqual([steps[2].variables, clauses]);
    expect(solver.solve()).toBe('sat');
    const inputs = [0, 1, 2].map((frame) => {
      const [, word] = new RegExp(`^c map (\\S+) ${frame} in put$`, 'm').exec(text);
      return Uint8Array.of(0, Number(solver.value(literalOf(word))));
    });
    expect(checkTrace(problem, { initial: Uint8Array.of(0, 0), inputs, loop: null })).toBeNull();
  });

  it('takes a formula nested 400 deep and 20,000 justice literals', () => {
    expect(search(engine, ltlOn(freeInputs, `${'F '.repeat(400)}p`), 1)).toMatchObject({ bound: 0, fault: null });
    const builder = new CircuitBuilder();
    const literals = Array.from({ length: 20_000 }, () => builder.input());
    const problem = { circuit: builder.build().circuit, property: { kind: 'justice', literals } };
    expect(search(engine, problem, 1)).toMatchObject({ bound: 0, fault: null });
  });
});

describe('the predicted step size', () => {
  const costs = (growth) => Array.from({ length: 21 }, (_, bound) => ({ bound, seconds: 0.01 * growth ** bound }));

  it('is 1 where time doubles, larger where it grows slowly, and at most doubles the bound', () => {
    expect(predictStep(costs(2))).toBe(1);
    // 1.3^5 = 3.71 < 1.3 + 1.3^2 + 1.3^3 = 5.19, and 1.3^9 = 10.6 < 11.8; from 10 on no step pays.
    expect(predictStep(costs(1.3))).toBe(9);
    expect(predictStep(costs(1))).toBe(20);
  });
});
