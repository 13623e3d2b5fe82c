/** Networks of labelled transition systems. Their bounds count single moves. */
import type { LabelledSystem } from '../../model/lts/network.js';
import { DEADLOCK_PROPERTY, deadlockModel } from '../../model/lts/read.js';
import { type AnyFamily, failsAt, HOLDS } from './family.js';
import { times } from './parts.js';

export const philosophers: AnyFamily = {
  name: 'philosophers',
  kind: 'deadlock',
  summary: 'dining philosophers as a network; one of them takes the right fork first',
  size: { unit: 'philosophers', min: 2, max: 1000, usual: [3, 5, 8] },
  variants: { bug: 'all take the left fork first' },
  claims: (size, variant) => [{ name: DEADLOCK_PROPERTY, expected: variant === 'bug' ? failsAt(size) : HOLDS }],
  build: (size, variant) =>
    deadlockModel(
      times(size, (seat) => {
        const [left, right] = [seat, (seat + 1) % size];
        const [first, second] = seat === 0 && variant !== 'bug' ? [right, left] : [left, right];
        return [fork(seat, [seat, (seat + size - 1) % size]), philosopher(seat, first, second)];
      }).flat(),
    ),
};

export const buffers: AnyFamily = {
  name: 'buffers',
  kind: 'deadlock',
  summary: 'a chain of one-place buffers that is fed and never drained',
  size: { unit: 'buffers', min: 1, max: 300, usual: [3, 4, 5] },
  variants: {},
  claims: (size) => [{ name: DEADLOCK_PROPERTY, expected: failsAt((size * (size + 1)) / 2) }],
  build: (size) =>
    deadlockModel(
      times(size, (index) => ({
        name: `buffer${index}`,
        initial: 0,
        stateCount: 2,
        transitions: [[0, `fill(${index})`, 1], ...(index + 1 < size ? [[1, `fill(${index + 1})`, 0] as const] : [])],
      })),
    ),
};

function philosopher(seat: number, first: number, second: number): LabelledSystem {
  const round = [
    `take(${seat},${first})`,
    `take(${seat},${second})`,
    `put(${seat},${first})`,
    `put(${seat},${second})`,
  ];
  const transitions = round.map((label, state) => [state, label, (state + 1) % round.length] as const);
  return { name: `phil${seat}`, initial: 0, stateCount: round.length, transitions };
}

function fork(index: number, neighbours: readonly number[]): LabelledSystem {
  const transitions = neighbours.flatMap((seat, side) => [
    [0, `take(${seat},${index})`, 1 + side] as const,
    [1 + side, `put(${seat},${index})`, 0] as const,
  ]);
  return { name: `fork${index}`, initial: 0, stateCount: 3, transitions };
}
