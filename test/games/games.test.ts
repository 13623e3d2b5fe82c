import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { isProvedByDiagrams } from '../../harness/judge/strategy/by-diagrams.js';
import { wire } from '../../harness/judge/strategy/wiring.js';
import { CircuitBuilder } from '../../model/builder.js';
import { gameOf } from '../../model/game/read.js';
import { modelOf } from '../../model/model.js';
import { Random } from '../../model/random.js';
import { add, constantWord, equal, equalsConstant, select } from '../../model/words.js';
import { resolveFamily } from '../../suites/families/entries.js';
import { requireTool } from '../support/tools.js';
import { enumerate, playsToWin, randomGame } from './game-oracle.js';
import { circuitOf, familyProblem, judge, seeds, solve } from './support.js';

const gameFrom = (circuit, options = {}) => gameOf(modelOf(circuit), options, 'test').properties[0].problem;
const startsFixed = ({ circuit }) => circuit.reset.every((reset) => reset <= 1);

/** 10 for true and 20 for false. */
async function depqbfOn(depqbf, game, maxBound) {
  const lines = [];
  await solve('game-qbf', game, { maxBound, singleBound: true, exportDimacs: (text) => lines.push(...text) });
  return (await execa(depqbf, { input: lines.join(''), reject: false, timeout: 60_000 })).exitCode;
}

describe('on random games', () => {
  const cases = seeds
    .map((seed) => ({ seed, game: randomGame(seed) }))
    .map((each) => ({ ...each, ...enumerate(each.game) }));

  it('either player wins in either role, and some attacks take several rounds', () => {
    expect(new Set(cases.map(({ winner, bound }) => `${winner} ${bound === null}`)).size).toBe(4);
    expect(cases.filter(({ bound }) => bound >= 2).length).toBeGreaterThan(cases.length / 20);
  });

  it.each([{}, { early: false, reorder: false }])('game-bdd %o agrees with enumeration', async (options) => {
    for (const { seed, game, winner, bound } of cases) {
      const answer = await solve('game-bdd', game, { options });
      const verdict = winner === 'system' ? 'holds' : 'fails';
      expect(answer, `seed ${seed}`).toMatchObject({ verdict, value: winner, ...(bound !== null && { bound }) });
      const { strategy } = answer.evidence;
      expect(playsToWin(game, strategy, winner, bound), `seed ${seed}`).toBe(true);
      // Each of the judge's two ways must do by itself.
      expect(isProvedByDiagrams(wire(game, strategy, winner), strategy.order), `seed ${seed}`).toBe(true);
      const bare = { kind: 'strategy', strategy: { ...strategy, order: undefined } };
      expect(judge(game, answer, bare).status, `seed ${seed}`).toBe('accepted');
    }
  });

  it.each(['game-qbf', 'game-tree', 'game-witness'])('%s agrees with enumeration', async (engine) => {
    for (const { seed, game, winner, bound } of cases) {
      // A winning graph needs no more nodes than there are states.
      const maxBound = bound === null ? 2 : engine === 'game-witness' ? 2 ** game.circuit.latchCount : bound;
      const answer = await solve(engine, game, { maxBound });
      if (answer.reason === 'unsupported') expect(startsFixed(game), `seed ${seed}`).toBe(false);
      else if (bound === null) expect(answer, `seed ${seed}`).toMatchObject({ verdict: 'unknown', reason: 'bound' });
      else {
        expect(answer, `seed ${seed}`).toMatchObject({ value: winner, ...(engine !== 'game-witness' && { bound }) });
        expect(playsToWin(game, answer.evidence.strategy, winner, answer.bound), `seed ${seed}`).toBe(true);
        expect(judge(game, answer).status, `seed ${seed}`).toBe('accepted');
      }
    }
  });

  it('depqbf agrees with the QDIMACS at the least bound and below it', async (context) => {
    const depqbf = requireTool(context, 'depqbf');
    for (const { seed, game, bound } of cases.filter(({ game }) => startsFixed(game))) {
      for (const maxBound of bound ? [bound - 1, bound] : [bound ?? 2]) {
        expect(await depqbfOn(depqbf, game, maxBound), `seed ${seed} at ${maxBound}`).toBe(
          maxBound === bound ? 10 : 20,
        );
      }
    }
  });

  it.each(['game-bdd', 'game-tree'])('the judge accepts no mutated strategy of %s that loses', async (engine) => {
    let losing = 0;
    for (const { seed, game, winner, bound } of cases) {
      const answer = await solve(engine, game, { maxBound: engine === 'game-bdd' ? Infinity : (bound ?? 0) });
      const random = new Random(seed);
      for (let round = 0; answer.evidence && round < 6; round++) {
        const strategy = structuredClone(answer.evidence.strategy);
        const gates = random.pick([strategy.left, strategy.right, strategy.next]);
        if (round % 2 === 0 && strategy.moves.length > 0) random.pick(strategy.moves).value ^= 1;
        else if (gates.length > 0) gates[random.below(gates.length)] ^= 1;
        const { status } = judge(game, answer, { kind: 'strategy', strategy });
        const wins = playsToWin(game, strategy, winner, bound);
        losing += Number(!wins);
        // A defender that still wins may have lost its invariant.
        if (!wins || bound !== null) expect(status, `seed ${seed}`).toBe(wins ? 'accepted' : 'rejected');
      }
      if (answer.evidence && bound > 0) expect(judge(game, { ...answer, bound: bound - 1 }).status).toBe('rejected');
    }
    expect(losing).toBeGreaterThan(cases.length / 8);
  });
});

describe('where the system must copy an input', () => {
  const COPY = circuitOf('aag 5 2 0 1 3\n2\n4\n11\n6 2 5\n8 3 4\n10 7 9\ni0 u\ni1 controllable_c\n');
  const none = new Int32Array();
  const holds = { verdict: 'holds', value: 'system', certificate: null };
  const ruling = (first, changes, answer = holds) => {
    const strategy = { next: none, left: none, right: none, moves: [{ input: 1, value: 2 }], invariant: 1, ...changes };
    return judge(gameFrom(COPY, { first }), answer, { kind: 'strategy', strategy });
  };

  it('it wins only if it moves second', async () => {
    expect((await solve('game-bdd', gameFrom(COPY))).value).toBe('system');
    expect((await solve('game-bdd', gameFrom(COPY, { first: 'system' }))).value).toBe('environment');
    expect(ruling('environment').status).toBe('accepted');
    expect(ruling('system').why).toMatch(/controllable_c reads an input that is set only later/);
  });

  it.each([
    [{ moves: [] }, /no move for controllable_c/],
    [{ moves: [{ input: 0, value: 0 }] }, /not the system's/],
    [{ moves: [{ input: 1, value: 4 }] }, /set only later/],
    [{ moves: [{ input: 1, value: 99 }] }, /literal 99/],
    [{ moves: [null] }, /literal undefined/],
    [{ invariant: 10 }, /reads an input/],
    [{ invariant: 0, order: Int32Array.of(1, 1, 7, -1) }, /can be false/],
    [{ left: [2] }, /Int32Arrays/],
  ])('the judge rejects %j', (changes, why) => {
    expect(ruling('environment', changes).why).toMatch(why);
  });

  it('the judge rejects a value that is not the winner', () => {
    expect(ruling('environment', {}, { ...holds, value: 'environment' }).status).toBe('rejected');
  });
});

describe("the paper's families", () => {
  it.each([
    [4, 6, 7],
    [8, 14, 16],
    [16, 30, 32],
  ])('pursuit:%i is won at %i, and iteration %i is the first that adds nothing', async (size, bound, fixpointAt) => {
    const answer = await solve('game-bdd', await familyProblem('pursuit', size), {
      options: { early: false, strategy: false },
    });
    expect(answer).toMatchObject({ verdict: 'holds', value: 'system', bound, details: { fixpointAt } });
  });

  it.each(['pursuit:4..7', 'swap:2,3,5'])('%s has the expected winners, with checked strategies', async (reference) => {
    for (const { source, expected } of resolveFamily(reference)) {
      const game = await familyProblem(source.family, source.size);
      const answer = await solve('game-bdd', game);
      expect([answer.value, judge(game, answer).status]).toEqual([expected[0].value, 'accepted']);
      if (answer.value === 'system') expect(answer.bound).toBe(expected[0].bound);
    }
  });

  it.each(['game-qbf', 'game-tree'])('%s wins pursuit:4 at 6', async (engine) => {
    const game = await familyProblem('pursuit', 4);
    const answer = await solve(engine, game);
    expect([answer.bound, judge(game, answer).status]).toEqual([6, 'accepted']);
  });

  // The paper's loop waits for the new states to equal the old, and here the first round's are never all of them.
  it('the fixpoint ends on swap, whose goal is out of reach', async () => {
    const game = await familyProblem('swap', 4);
    const answer = await solve('game-bdd', game, { options: { early: false } });
    expect([answer.verdict, answer.value, judge(game, answer).status]).toEqual(['fails', 'environment', 'accepted']);
  });

  // A formula that frees the environment from its rules, as the paper's M2 does, would let the pursuer jump.
  it('the pursuer is held to its rules in the quantified formula', async (context) => {
    const depqbf = requireTool(context, 'depqbf');
    expect(await depqbfOn(depqbf, await familyProblem('pursuit', 4), 6)).toBe(10);
  });
});

describe('game-bdd decides, with a checked strategy,', () => {
  const built = (bad) => {
    const builder = new CircuitBuilder();
    builder.output(bad(builder));
    return gameFrom(builder.build().circuit);
  };
  const counter = (width, resetAt) =>
    built((builder) => {
      const [reset, count] = [builder.input('controllable_reset'), builder.latchWord(width, 0, 'count')];
      const isReset = builder.and(reset, resetAt === null ? 0 : equalsConstant(builder, count, resetAt));
      const raised = add(builder, count, constantWord(0, width), builder.input('up'));
      builder.setNextWord(count, select(builder, isReset, constantWord(0, width), raised));
      return builder.all(count);
    });

  it('a counter of 30 bits, by widening', async () => {
    const game = counter(30, 2 ** 29 - 1);
    const answer = await solve('game-bdd', game);
    expect([answer.value, answer.details.closedBy, judge(game, answer).status]).toEqual([
      'system',
      'widening',
      'accepted',
    ]);
  });

  it('a counter on which widening guesses wrong, at the least bound', async () => {
    const answer = await solve('game-bdd', counter(11, null), { options: { strategy: false } });
    expect(answer).toMatchObject({ value: 'environment', bound: 2047 });
  });

  it('a product of matrices, whose bad state as one BDD would not fit', async () => {
    const game = built((builder) => {
      const [a, b, c] = ['a', 'b', 'controllable_c'].map((name) => builder.inputWord(36, name));
      const cell = (_, at) =>
        builder.any([0, 1, 2, 3, 4, 5].map((k) => builder.and(a[at - (at % 6) + k], b[6 * k + (at % 6)])));
      return equal(builder, c, c.map(cell)) ^ 1;
    });
    const answer = await solve('game-bdd', game, { options: { nodeLimit: 100_000 } });
    expect([answer.value, judge(game, answer).status]).toEqual(['system', 'accepted']);
  });
});

it.each(['game-tree', 'game-witness'])('%s lists the moves of at most 8 inputs', async (engine) => {
  const withInputs = (count) => {
    const builder = new CircuitBuilder();
    builder.output(builder.or(builder.input('u'), builder.all(builder.inputWord(count, 'controllable_c'))));
    return gameFrom(builder.build().circuit);
  };
  expect((await solve(engine, withInputs(8))).value).toBe('environment');
  expect((await solve(engine, withInputs(9))).reason).toBe('unsupported');
});
