/** What an engine can offer in support of its answer. The judge has one checker for each kind. */

import type { Certificate } from './certificate.js';
import type { Schedule } from './dataflow/graph.js';
import type { Strategy } from './game/game.js';
import type { Move } from './lts/network.js';
import type { Trace } from './trace.js';

export type Evidence =
  | OwnTrace
  /** One path may show only a part of a value in an algebra. `further` has those that show the rest. */
  | { readonly kind: 'trace'; readonly trace: Trace; readonly further?: readonly Trace[] }
  | (Proof & AfterReset)
  | { readonly kind: 'strategy'; readonly strategy: Strategy }
  /** A certificate for each greatest cut under the value, and a trace for each least cut that is not under it. */
  | { readonly kind: 'cuts'; readonly cuts: readonly CutEvidence[] }
  /** Asks the judge to list the states and evaluate the property itself. */
  | { readonly kind: 'explicit' };

/** About the two-valued problem of whether a value is at least the element named `cut`. */
export interface CutEvidence {
  readonly cut: string;
  readonly certificate?: Certificate;
  readonly trace?: Trace;
}

/** That no bad state is reached: a certificate of ours, or the content of an AIGER file with a witness circuit. */
export type Proof =
  | { readonly kind: 'invariant'; readonly certificate: Certificate }
  | { readonly kind: 'invariant'; readonly witnessCircuit: Uint8Array };

interface AfterReset {
  /** For alignability: the inputs that lead to the state from which the proof speaks. */
  readonly resetSequence?: readonly Uint8Array[];
}

/** A counterexample in the terms of its own kind of problem. It is checked in those terms, and recorded as a `trace`. */
export type OwnTrace =
  | { readonly kind: 'moves'; readonly moves: readonly Move[] }
  | { readonly kind: 'schedule'; readonly starts: Schedule };

export function recordedKind({ kind }: Evidence): Exclude<Evidence, OwnTrace>['kind'] {
  return kind === 'moves' || kind === 'schedule' ? 'trace' : kind;
}
