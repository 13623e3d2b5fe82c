import { CircuitBuilder } from '../../../model/builder.js';
import { type Circuit, inputLiteral, isUninitialised, latchLiteral } from '../../../model/circuit.js';
import { type Lit, not, TRUE } from '../../../model/literal.js';
import { Copier } from '../copy.js';
import type { Wiring } from './wiring.js';

/** The game with the winner's moves plugged in. Only the loser's inputs are left. */
export interface Plugged {
  readonly circuit: Circuit;
  /** Whether the attacker wins in this round. */
  readonly wins: Lit;
  /** For a defender: its invariant, or that it has won already. */
  readonly claim: Lit;
}

export function plug({ circuit, rules, winner, moves, sets }: Wiring): Plugged {
  const builder = new CircuitBuilder();
  const copy = new Copier(circuit, builder, (literal) => {
    throw new Error(`literal ${literal} is read before it is set`);
  });
  for (const [input, owner] of rules.owners.entries())
    if (owner !== winner) copy.set(inputLiteral(input), builder.input(circuit.symbols.inputs.get(input)));
  const latches = Array.from(circuit.reset, (reset, latch) => {
    const own = builder.latch(
      isUninitialised(circuit, latch) ? 'free' : reset === TRUE,
      circuit.symbols.latches.get(latch),
    );
    copy.set(latchLiteral(circuit, latch), own);
    return own;
  });
  const hasStayed = rules.stay === TRUE ? TRUE : builder.latch(true);
  for (const { input, value } of moves) copy.set(inputLiteral(input), copy.of(value));
  for (const [latch, own] of latches.entries()) builder.setNext(own, copy.of(circuit.next[latch]));
  if (hasStayed !== TRUE) builder.setNext(hasStayed, builder.and(hasStayed, copy.of(rules.stay)));
  const wins = builder.and(hasStayed, copy.of(rules.target));
  const claim = winner === rules.attacker ? TRUE : builder.or(not(hasStayed), copy.of(sets[0]));
  const built = builder.build();
  return { circuit: built.circuit, wins: built.translate(wins), claim: built.translate(claim) };
}
