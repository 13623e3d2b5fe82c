/** Plugs a strategy into its game and shows that it wins. Nothing here is shared with the engines. */
import type { SolverFactory } from '../../../engines/sat/solver.js';
import type { Game, Player, Strategy } from '../../../model/game/game.js';
import { not, TRUE } from '../../../model/literal.js';
import { checkCertificate } from '../certificate.js';
import { Path } from '../path.js';
import { complaintOf, demand } from '../rejection.js';
import { isProvedByDiagrams } from './by-diagrams.js';
import { type Plugged, plug } from './plug.js';
import { wire } from './wiring.js';

export interface Win {
  readonly winner: Player;
  /** For an attacker: the last round, counted from 0, that it may need. */
  readonly bound: number | undefined;
}

/** Null if the strategy wins, else what is wrong with it. Its hints can only hasten a yes: every no is the SAT solver's. */
export function checkStrategy(
  game: Game,
  strategy: Strategy,
  { winner, bound = -1 }: Win,
  createSolver: SolverFactory,
): string | null {
  return complaintOf(() => {
    const wiring = wire(game, strategy, winner);
    const isAttacker = winner === game.property.attacker;
    demand(!isAttacker || (Number.isSafeInteger(bound) && bound >= 0), 'the answer has no bound within which it wins');
    const { order } = strategy;
    const hasHints = order instanceof Int32Array && (!isAttacker || wiring.sets.length <= bound + 1);
    if (hasHints && isProvedByDiagrams(wiring, order)) return;
    if (isAttacker) checkAttack(plug(wiring), bound, createSolver);
    else checkDefence(plug(wiring), createSolver);
  });
}

function checkAttack({ circuit, wins }: Plugged, bound: number, createSolver: SolverFactory): void {
  const solver = createSolver();
  try {
    const play = new Path(solver, circuit, 'initial', TRUE);
    for (let round = 0; round < bound; round++) {
      play.require(not(wins));
      play.extend();
    }
    demand(play.implies(wins), `a play escapes it up to round ${bound}`);
  } finally {
    solver.dispose();
  }
}

function checkDefence({ circuit, wins, claim }: Plugged, createSolver: SolverFactory): void {
  const certificate = { left: new Int32Array(), right: new Int32Array(), invariant: claim };
  const why = checkCertificate({ circuit, property: { kind: 'invariant', bad: wins } }, certificate, createSolver);
  demand(why === null, `with it plugged in, ${why}`);
}
