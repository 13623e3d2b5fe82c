import { expect, test } from 'vitest';
import { defineCompactly } from '../../../engines/cdcl/definitions.js';
import { FrameSolver } from '../../../engines/cdcl/frame-solver.js';
import { Unroller } from '../../../engines/sat/unroller.js';
import { CircuitBuilder } from '../../../model/builder.js';
import { not } from '../../../model/literal.js';
import { Random } from '../../../model/random.js';
import { Simulator } from '../../../model/simulator.js';
import { multiply } from '../../../model/words.js';
import { createSolver } from '../../support/fixpoints.js';

const FRAMES = 4;

/** Factoring makes queries hard enough for restarts, and for learnt clauses to be forgotten. */
test('queries on a multiplier, with lemmas coming and moving on, agree with CaDiCaL', () => {
  const random = new Random(5);
  const builder = new CircuitBuilder();
  const [a, b] = [builder.latchWord(8, 'free', 'a'), builder.latchWord(8, 'free', 'b')];
  const zeros = a.map(() => 0);
  const product = multiply(builder, [...a, ...zeros], [...b, ...zeros]);
  builder.constraints.push(builder.or(a[0], product[5]));
  const { circuit } = builder.build();
  const solver = new FrameSolver(circuit, defineCompactly(circuit, [...product, ...circuit.constraints]));
  const simulator = new Simulator(circuit);

  const peer = createSolver();
  const unroller = new Unroller(circuit, peer, 'free', product);
  unroller.constrain(0);
  const inPeer = (literals) => literals.map((literal) => unroller.at(literal, 0));
  const inFrame = Array.from({ length: FRAMES + 1 }, () => peer.newVariable());
  const some = (literals, count) =>
    random
      .shuffled(literals)
      .slice(0, count)
      .map((literal) => literal ^ random.below(2));

  const lemmas = [];
  const outcomes = [0, 0];
  for (let query = 0; query < 400; query++) {
    if (query % 4 === 0) {
      const cube = some([...a, ...b], 6);
      lemmas.push({ cube, last: 1, number: solver.addLemma(cube, 1) });
    }
    const moved = random.pick(lemmas);
    if (moved.last < FRAMES) solver.extendLemma(moved.number, ++moved.last);
    for (const { cube, last } of [moved, lemmas.at(-1)]) peer.addClause([not(inFrame[last]), ...inPeer(cube).map(not)]);

    const frame = 1 + random.below(FRAMES);
    const assumptions = Int32Array.from(some(product, 10 + random.below(7)));
    const excluded = some([...a, ...b], 1 + random.below(3));
    const peerSolves = (literals) =>
      peer.solve([...inFrame.slice(frame), ...inPeer([...literals])], { temporaryClause: inPeer(excluded).map(not) });
    solver.focus(assumptions, assumptions.length);
    const satisfiable = solver.solve(frame, assumptions, assumptions.length, excluded);
    outcomes[Number(satisfiable)]++;
    if (!satisfiable) {
      expect(peerSolves(assumptions.filter((literal) => solver.takeFailed(literal)))).toBe('unsat');
      continue;
    }
    const { cube } = solver.lifted();
    expect(peerSolves(cube)).toBe('sat');
    const state = Uint8Array.from(
      [...a, ...b],
      (latch) => cube.includes(latch) || (!cube.includes(not(latch)) && random.below(2)),
    );
    simulator.evaluate(state, new Uint8Array());
    expect([...assumptions, ...circuit.constraints].every((literal) => simulator.value(literal))).toBe(true);
  }
  expect(Math.min(...outcomes)).toBeGreaterThan(50);
  expect(solver.conflicts).toBeGreaterThan(10_000);
  peer.dispose();
});
