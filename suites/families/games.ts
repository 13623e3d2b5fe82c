/** The two reachability games of Madhusudan, Nam and Alur 2003. Both have simultaneous moves, so the system is first. */

import { CircuitBuilder } from '../../model/builder.js';
import type { Game, Player } from '../../model/game/game.js';
import { type Lit, not, TRUE } from '../../model/literal.js';
import type { AnyModel } from '../../model/model.js';
import { add, constantWord, equal, equalsConstant, select, subtract, type Word, widthFor } from '../../model/words.js';
import type { Expectation } from '../suite.js';
import type { AnyFamily } from './family.js';

const systemWinsAt = (bound: number): Expectation => ({ verdict: 'holds', bound, value: 'system' });
const ENVIRONMENT_WINS: Expectation = { verdict: 'fails', bound: null, value: 'environment' };

export const pursuit: AnyFamily = {
  kind: 'game',
  name: 'pursuit',
  summary: 'a game: cross a grid without meeting a pursuer of half the speed',
  size: { unit: 'cells a side', min: 4, max: 1024, usual: [4, 8, 16] },
  variants: {},
  // Along the bottom and up the right side takes 2n-2 rounds. The pursuer gets to that side in round 2n-4, and only at
  // height 3, where the evader is then or a round later just if n is 6 or 5. On those two grids no other way works either.
  claims: (size) => [
    { name: 'arrives', expected: size === 5 || size === 6 ? ENVIRONMENT_WINS : systemWinsAt(2 * size - 2) },
  ],
  build(size): AnyModel<Game> {
    const builder = new CircuitBuilder();
    const moves = [builder.inputWord(3, 'walk'), builder.inputWord(3, 'chase')];
    const isOdd = builder.latch(false, 'odd');
    builder.setNext(isOdd, not(isOdd));
    const evader = addWalker(builder, 'evader', size, [0, 0], moves[0], TRUE);
    const pursuer = addWalker(builder, 'pursuer', size, [1, 3], moves[1], isOdd);
    const goal = builder.all(evader.map((axis) => equalsConstant(builder, axis, size - 1)));
    return gameOf(builder, 'arrives', moves[0].length, goal, not(equal(builder, evader.flat(), pursuer.flat())));
  },
};

/** The moves 0 to 3 go right, left, up and down. Any other stays, as does one that would leave the grid. */
function addWalker(
  builder: CircuitBuilder,
  name: string,
  size: number,
  start: readonly number[],
  move: Word,
  mayMove: Lit,
): Word[] {
  const width = widthFor(size - 1);
  const one = constantWord(1, width);
  return start.map((first, axis) => {
    const at = builder.latchWord(width, first, `${name}.${'xy'[axis]}`);
    const goes = (code: number, edge: number): Lit =>
      builder.all([mayMove, equalsConstant(builder, move, code), not(equalsConstant(builder, at, edge))]);
    const lowered = select(builder, goes(2 * axis + 1, 0), subtract(builder, at, one), at);
    builder.setNextWord(at, select(builder, goes(2 * axis, size - 1), add(builder, at, one), lowered));
    return at;
  });
}

export const swap: AnyFamily = {
  kind: 'game',
  name: 'swap',
  summary: 'a game: the system picks a direction and the environment a cell of a ring to swap that way',
  size: { unit: 'cells', min: 2, max: 64, usual: [4, 6, 8] },
  variants: {},
  // Swapping keeps the values apart.
  claims: () => [{ name: 'equal-cells', expected: ENVIRONMENT_WINS }],
  build(size): AnyModel<Game> {
    const builder = new CircuitBuilder();
    const width = widthFor(size - 1);
    const [isUp, picked] = [builder.input('up'), builder.inputWord(width, 'pick')];
    const cells = Array.from({ length: size }, (_, cell) => builder.latchWord(width, cell, `cell${cell}`));
    const isPicked = (cell: number): Lit => equalsConstant(builder, picked, cell % size);
    const swapsWithNext = (cell: number): Lit => builder.ite(isUp, isPicked(cell), isPicked(cell + 1));
    for (const [cell, value] of cells.entries()) {
      const before = (cell + size - 1) % size;
      const fromBelow = select(builder, swapsWithNext(before), cells[before], value);
      builder.setNextWord(value, select(builder, swapsWithNext(cell), cells[(cell + 1) % size], fromBelow));
    }
    return gameOf(builder, 'equal-cells', 1, equal(builder, cells[0], cells[1]), TRUE);
  },
};

/** The first inputs are the system's. */
function gameOf(builder: CircuitBuilder, name: string, systemInputs: number, goal: Lit, safe: Lit): AnyModel<Game> {
  const { circuit, translate } = builder.build();
  const owners = Array.from(
    { length: circuit.inputCount },
    (_, input): Player => (input < systemInputs ? 'system' : 'environment'),
  );
  const [target, stay] = [translate(goal), translate(safe)];
  const problem: Game = {
    circuit,
    property: { kind: 'game', owners, first: 'system', attacker: 'system', target, stay },
  };
  return { properties: [{ name, problem }], warnings: [] };
}
