import { z } from 'zod';
import type { AnyEngine } from './engine.js';

/** Liveness reaches the SAT provers with a copy of every latch, so there BDDs do much better than they do. */
export interface Share {
  readonly invariant: number;
  readonly temporal: number;
}

interface PortfolioMember {
  readonly engine: string;
  readonly options: Readonly<Record<string, string | number | boolean>>;
  /** Its part of the CPU time, relative to the others, when there are fewer cores than members. */
  readonly share: Share;
}

/** In the order of their first turns. `bmc` leads, so that a shallow bug gets its shortest trace. */
export const PORTFOLIO_MEMBERS: readonly PortfolioMember[] = [
  { engine: 'bmc', options: {}, share: { invariant: 1, temporal: 1 } },
  { engine: 'ic3', options: {}, share: { invariant: 2, temporal: 1 } },
  { engine: 'bdd', options: {}, share: { invariant: 1, temporal: 2 } },
  { engine: 'induction', options: {}, share: { invariant: 0.5, temporal: 0.25 } },
];

/** Of members that a kind of problem adds, where that is not even. Only BDDs can show that a defender wins. */
export const FURTHER_SHARES: Readonly<Record<string, Share>> = { 'game-qbf': { invariant: 0.15, temporal: 0.15 } };

/** Their options. A portfolio's bound must count the same thing whichever member wins. */
export const FURTHER_OPTIONS: Readonly<Record<string, PortfolioMember['options']>> = { 'lts-step': { unit: 'moves' } };

export const EVEN_SHARE: Share = { invariant: 1, temporal: 1 };

/** It has no `run` of its own: the harness gives each member a process, and the first checked answer wins. */
export const portfolio: Omit<AnyEngine, 'run'> = {
  name: 'portfolio',
  summary: 'several engines side by side; the first checked answer wins',
  kinds: ['invariant', 'justice', 'ltl', 'ctl', 'deadlock', 'latency', 'game', 'equivalence'],
  proves: true,
  // Whichever member wins gives the sizes and the trace.
  deterministic: false,
  options: z.strictObject({
    members: z
      .string()
      .default(PORTFOLIO_MEMBERS.map(({ engine }) => engine).join('+'))
      .describe('the engines that take part, joined by +'),
    coi: z
      .enum(['member', 'none', 'classic'])
      .default('member')
      .describe("cone of influence; `member` keeps each one's default"),
  }),
};
