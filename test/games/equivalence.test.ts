import { describe, expect, it } from 'vitest';
import { NOTIONS } from '../../model/equivalence/equivalence.js';
import { equivalenceOf } from '../../model/equivalence/read.js';
import { modelOf } from '../../model/model.js';
import { Random } from '../../model/random.js';
import { circuitOf, familyProblem, judge, randomCircuit, seeds, solve, vectors } from './support.js';

const named = (circuit) => ({ model: modelOf(circuit), file: 'test' });
const problemOf = (a, b, notion) => equivalenceOf(named(a), named(b), notion).properties[0].problem;

/** Kleene's logic, with X as one half. Returns the output and the next state. */
function step(circuit, state, inputs) {
  const values = [0, ...inputs, ...state];
  const value = (literal) => (literal & 1 ? 1 - values[literal >> 1] : values[literal >> 1]);
  for (const [gate, left] of circuit.left.entries()) values.push(Math.min(value(left), value(circuit.right[gate])));
  return { output: value(circuit.outputs[0]), next: Array.from(circuit.next, value) };
}

/** The least number of steps from these pairs of states to one at which `isGoal` accepts the pair and some outputs. */
function distance(circuits, starts, isGoal) {
  const seen = new Set();
  for (let depth = 0, pairs = starts; pairs.length > 0; depth++) {
    const moves = pairs.flatMap((pair) =>
      vectors(circuits[0].inputCount).map((inputs) => ({
        pair,
        ends: pair.map((state, i) => step(circuits[i], state, inputs)),
      })),
    );
    if (moves.some(({ pair, ends }) => isGoal(ends[0].output, ends[1].output, pair))) return depth;
    pairs = moves
      .map(({ ends }) => ends.map(({ next }) => next))
      .filter((pair) => !seen.has(String(pair)) && seen.add(String(pair)));
  }
  return null;
}

const BAD = {
  'three-valued': (a, b) => a !== b,
  replacement: (a, b) => a !== 0.5 && a !== b,
  'steady-state': (a, b) => Math.abs(a - b) === 1,
  initial: (a, b) => a !== b,
};
const unknown = (circuits) => [circuits.map(({ latchCount }) => Array(latchCount).fill(0.5))];
const pairsOf = (circuits, keep = () => true) => {
  const [first, second] = circuits.map((circuit) =>
    vectors(circuit.latchCount).filter((state) => keep(circuit, state)),
  );
  return first.flatMap((a) => second.map((b) => [a, b]));
};
const isReset = ({ reset }, state) => state.every((bit, i) => reset[i] > 1 || reset[i] === bit);
const shortest = (circuits, notion) =>
  distance(circuits, notion === 'initial' ? pairsOf(circuits, isReset) : unknown(circuits), BAD[notion]);

/** By its definition: every pair of states can be driven to one that agrees for ever. */
function isAlignable(circuits) {
  const agreeing = new Set(
    pairsOf(circuits)
      .filter((pair) => distance(circuits, [pair], BAD.initial) === null)
      .map(String),
  );
  return pairsOf(circuits).every(
    (start) => distance(circuits, [start], (_a, _b, pair) => agreeing.has(String(pair))) !== null,
  );
}

function resetLength(circuits) {
  const seen = circuits.map((circuit) => {
    const [latches, gates] = [1 + circuit.inputCount, 1 + circuit.inputCount + circuit.latchCount];
    const cone = new Set([circuit.outputs[0] >> 1]);
    for (const at of cone) {
      const operands =
        at >= gates
          ? [circuit.left[at - gates], circuit.right[at - gates]]
          : at >= latches
            ? [circuit.next[at - latches]]
            : [];
      for (const operand of operands) cone.add(operand >> 1);
    }
    return (latch) => cone.has(latches + latch);
  });
  const isCleared = (_a, _b, pair) =>
    pair.every((state, i) => state.every((value, latch) => value !== 0.5 || !seen[i](latch)));
  return distance(circuits, unknown(circuits), isCleared);
}

/** A circuit, and a copy with at most one change. */
function randomPair(seed) {
  const random = new Random(seed);
  const sizes = {
    inputs: 1 + random.below(2),
    latches: 2 + random.below(2),
    gates: 5 + random.below(6),
    outputs: 1,
    free: 0.15,
  };
  const circuit = randomCircuit(random, sizes);
  const other = structuredClone(circuit);
  const changed = random.pick([other.next, other.next, other.next, other.left, []]);
  if (changed.length > 0) changed[random.below(changed.length)] = random.below(2 * (1 + sizes.inputs + sizes.latches));
  return random.shuffled([circuit, other]);
}

describe('on random pairs', () => {
  const pairs = seeds.map((seed) => ({ seed, circuits: randomPair(seed) }));
  const PROVERS = ['induction', 'ic3', 'bdd', 'interpolation', 'abstraction', 'bed'];
  const BOUNDED = ['bmc', 'original', 'linear', 'snf', 'fixpoint'];

  it.each(Object.keys(BAD))('every engine agrees with enumeration under %s', async (notion) => {
    const bounds = new Set();
    for (const { seed, circuits } of pairs) {
      const [problem, bound] = [problemOf(...circuits, notion), shortest(circuits, notion)];
      bounds.add(bound);
      for (const engine of [...PROVERS, ...BOUNDED]) {
        const answer = await solve(engine, problem, BOUNDED.includes(engine) ? { maxBound: bound ?? 3 } : {});
        const about = `seed ${seed}, ${engine}`;
        if (bound === null) expect(answer.verdict, about).toMatch(BOUNDED.includes(engine) ? /unknown|holds/ : /holds/);
        else expect(answer.verdict, about).toBe('fails');
        if (answer.trace ?? answer.certificate) expect(judge(problem, answer).status, about).toBe('accepted');
        if (bound !== null && (answer.shortest || BOUNDED.includes(engine)))
          expect(answer.trace.inputs.length - 1, about).toBe(bound);
      }
    }
    expect([...bounds]).toEqual(expect.arrayContaining([null, 1]));
  });

  it.each(['induction', 'ic3'])(
    'align with %s agrees with the definition, and finds the shortest reset',
    async (inner) => {
      const verdicts = new Set();
      for (const { seed, circuits } of pairs) {
        const [problem, length] = [problemOf(...circuits, 'alignable'), resetLength(circuits)];
        const answer = await solve('align', problem, {
          options: { inner },
          maxBound: inner === 'ic3' ? 100 : Infinity,
        });
        verdicts.add(answer.verdict);
        if (length === null) expect(answer, `seed ${seed}`).toMatchObject({ verdict: 'unknown', reason: 'bound' });
        else {
          const verdict = isAlignable(circuits) ? 'holds' : 'fails';
          expect(answer, `seed ${seed}`).toMatchObject({ verdict, details: { resetLength: length } });
          expect(judge(problem, answer).status, `seed ${seed}`).toBe('accepted');
        }
      }
      expect(verdicts.size).toBe(3);
    },
  );

  it.each(Object.keys(BAD).slice(0, 3))(
    'the judge accepts a random trace just if it shows a difference under %s',
    (notion) => {
      const seen = new Set();
      for (const { seed, circuits } of pairs) {
        const random = new Random(seed);
        for (let length = 1; length <= 6; length++) {
          const inputs = Array.from({ length }, () => random.pick(vectors(circuits[0].inputCount)));
          const last = (circuit, i) =>
            inputs.reduce(({ next }, each) => step(circuit, next, each), { next: unknown(circuits)[0][i] });
          const differs = BAD[notion](...circuits.map((circuit, i) => last(circuit, i).output));
          const { status } = judge(problemOf(...circuits, notion), { verdict: 'fails', trace: { inputs, loop: null } });
          expect(status, `seed ${seed}`).toBe(differs ? 'accepted' : 'rejected');
          seen.add(status);
        }
      }
      expect(seen.size).toBe(2);
    },
  );
});

describe('the family', () => {
  const check = async (equivalence, variant) => {
    const problem = await familyProblem('retimed', 5, { equivalence, variant });
    return { problem, answer: await solve(equivalence === 'alignable' ? 'align' : 'induction', problem) };
  };

  it.each(NOTIONS)('retimed holds under %s', async (notion) => {
    const { problem, answer } = await check(notion);
    expect([answer.verdict, judge(problem, answer).status]).toEqual(['holds', 'accepted']);
  });

  it.each([
    ['three-valued', 5],
    ['steady-state', 5],
  ])('retimed-bug fails %s at %i, and no sooner', async (notion, bound) => {
    const { problem, answer } = await check(notion, 'bug');
    expect([answer.trace.inputs.length - 1, judge(problem, answer).status]).toEqual([bound, 'accepted']);
    expect(judge(problem, { ...answer, trace: { ...answer.trace, inputs: answer.trace.inputs.slice(1) } }).status).toBe(
      'rejected',
    );
  });

  it('a proof of alignability needs all of its reset sequence, and the state that it leads to', async () => {
    const { problem, answer } = await check('alignable');
    const { resetSequence } = answer.evidence;
    expect(judge(problem, answer, { ...answer.evidence, resetSequence: resetSequence.slice(1) }).why).toMatch(/at X/);
    expect(judge(problem, answer, { ...answer.evidence, resetSequence: undefined }).why).toMatch(/without a reset/);
    expect(judge(await familyProblem('retimed', 5, { equivalence: 'alignable', variant: 'bug' }), answer).status).toBe(
      'rejected',
    );
  });
});

describe("the paper's corrections", () => {
  const stuck = (output) => circuitOf(`aag 3 1 1 1 1\n2\n4 6\n${output}\n6 4 5\n`);
  const gated = circuitOf('aag 3 1 1 1 1\n2\n4 4\n6\n6 2 4\n');

  it('x AND NOT x is X, and not 0', async () => {
    const zero = circuitOf('aag 1 1 0 1 0\n2\n0\n');
    expect((await solve('induction', problemOf(stuck(6), zero, 'three-valued'))).verdict).toBe('fails');
    expect((await solve('induction', problemOf(stuck(6), zero, 'replacement'))).verdict).toBe('holds');
    expect((await solve('induction', problemOf(zero, stuck(6), 'replacement'))).verdict).toBe('fails');
  });

  it('a circuit whose output stays X equals itself', async () => {
    expect((await solve('induction', problemOf(stuck(4), stuck(4), 'three-valued'))).verdict).toBe('holds');
  });

  it('a sequence that synchronises but clears no X shows nothing', async () => {
    const circuits = [stuck(4), stuck(5)];
    expect([isAlignable(circuits), (await solve('induction', problemOf(...circuits, 'steady-state'))).verdict]).toEqual(
      [false, 'holds'],
    );
    expect(await solve('align', problemOf(...circuits, 'alignable'))).toMatchObject({
      verdict: 'unknown',
      reason: 'bound',
    });
  });

  it('a step with both outputs known does not prove alignability', async () => {
    expect(isAlignable([gated, gated])).toBe(false);
    expect((await solve('align', problemOf(gated, gated, 'alignable'), { maxBound: 5 })).reason).toBe('bound');
  });

  it('outputs that differ refute alignability only after a reset', () => {
    const other = circuitOf('aag 3 1 1 1 1\n2\n4 4\n7\n6 2 4\n');
    const trace = { inputs: [Uint8Array.of(0)], loop: null };
    expect(judge(problemOf(gated, other, 'steady-state'), { verdict: 'fails', trace }).status).toBe('accepted');
    expect(judge(problemOf(gated, other, 'alignable'), { verdict: 'fails', trace }).why).toMatch(/at X/);
  });
});
