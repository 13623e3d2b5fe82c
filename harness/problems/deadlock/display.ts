/** A run into a deadlock, move by move and component by component. */
import { type Move, type Network, participantsOf, TAU } from '../../../model/lts/network.js';
import type { PanelCell, TablePanel } from '../../../results/records/display.js';
import { counted } from '../../../results/records/format.js';
import type { StoredTrace } from '../../../results/records/records.js';
import { withoutWaveform } from '../../../results/records/stored-trace.js';

/** They keep a stored display near a megabyte at worst. */
const MOST = { moves: 1000, components: 36, waits: 200, labels: 6 };

export function displayMoves(network: Network, moves: readonly Move[], inSteps: boolean): StoredTrace {
  const tuples = [network.components.map(({ initial }) => initial)];
  for (const { targets } of moves) {
    const tuple = [...tuples[tuples.length - 1]];
    for (const { component, state } of targets) tuple[component] = state;
    tuples.push(tuple);
  }
  const labels = moves.map(({ action }) => (action === TAU ? 'tau' : network.actions[action]));
  const witness = labels.map((label, index) => `"${label}" (${tuples[index + 1].join(',')})\n`).join('');
  const steps = (moves.findLast(({ action }) => action !== TAU)?.step ?? -1) + 1;
  const length = `${counted(moves.length, 'move')}${inSteps ? ` in ${counted(steps, 'step')}` : ''}`;
  const display = {
    headline: moves.length === 0 ? 'deadlock in the initial state' : `deadlock after ${length}`,
    witnessFormat: { name: 'Moves', ending: 'txt' },
    panels: [movesPanel(network, moves, labels, tuples, inSteps), ...waitsPanel(network, tuples[moves.length])],
  };
  return withoutWaveform(display, witness, inSteps ? steps : moves.length);
}

function movesPanel(
  { components }: Network,
  moves: readonly Move[],
  labels: readonly string[],
  tuples: readonly (readonly number[])[],
  inSteps: boolean,
): TablePanel {
  const moving = new Set(moves.flatMap(({ targets }) => targets.map(({ component }) => component)));
  const all = [...components.keys()];
  const shown = (all.length > MOST.components ? all.filter((index) => moving.has(index)) : all).slice(
    0,
    MOST.components,
  );
  const first = Math.max(0, moves.length - MOST.moves);
  const rows = tuples.slice(first).map((tuple, offset): PanelCell[] => {
    const position = first + offset;
    const move: Move | undefined = moves[position - 1];
    const movers = new Set(move?.targets.map(({ component }) => component) ?? shown);
    return [
      String(position),
      ...(inSteps ? [move?.step === undefined ? '' : String(move.step + 1)] : []),
      move && move.action !== TAU ? labels[position - 1] : { text: move ? 'τ' : 'start', emphasis: 'faint' },
      ...shown.map((index) => (movers.has(index) ? String(tuple[index]) : ({ text: '·', emphasis: 'faint' } as const))),
    ];
  });
  const leftOut = [
    first > 0 && `the first ${counted(first, 'move')}`,
    shown.length < all.length && counted(all.length - shown.length, 'component'),
  ].filter(Boolean);
  return {
    kind: 'table',
    title: 'Moves by component',
    columns: [
      { title: 'Move', numeric: true },
      ...(inSteps ? [{ title: 'Step', numeric: true }] : []),
      { title: 'Action' },
      ...shown.map((index) => ({ title: components[index].name, numeric: true })),
    ],
    rows,
    notes: [
      'A number is the state that a component reaches; a dot says that it takes no part.',
      ...(leftOut.length > 0 ? [`Left out: ${leftOut.join(' and ')}; the witness is complete.`] : []),
    ],
  };
}

/** Why nothing moves: for each action that a component offers at the end, who refuses it. */
function waitsPanel(network: Network, last: readonly number[]): TablePanel[] {
  const { actions, components } = network;
  const participants = participantsOf(network);
  const offers = components.map(({ outgoing }, index) => new Set(outgoing[last[index]].map(({ action }) => action)));
  const named = (group: readonly number[]): string => {
    const names = group.slice(0, MOST.labels).map((index) => `${components[index].name} in ${last[index]}`);
    return names.join(', ') + (group.length > MOST.labels ? ` and ${group.length - MOST.labels} more` : '');
  };
  const offered = [...new Set(offers.flatMap((own) => [...own]))];
  const rows = offered
    .slice(0, MOST.waits)
    .map((action) => [
      actions[action],
      named(participants[action].filter((index) => offers[index].has(action))),
      named(participants[action].filter((index) => !offers[index].has(action))),
    ]);
  const columns = ['Action', 'Offered by', 'Refused by'].map((title) => ({ title }));
  const notes = offered.length > rows.length ? [`Left out: ${counted(offered.length - rows.length, 'action')}.`] : [];
  return rows.length === 0 ? [] : [{ kind: 'table', title: 'Who waits for whom', columns, rows, notes }];
}
