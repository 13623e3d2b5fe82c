import { z } from 'zod';
import type { Engine } from './engine.js';

interface PortfolioMember {
  readonly engine: string;
  readonly options: Readonly<Record<string, string | number | boolean>>;
  /** Its part of the CPU time, relative to the others, when there are fewer cores than members. */
  readonly share: number;
}

/** In the order of their first turns. `bmc` leads, so that a shallow bug gets its shortest trace. */
export const PORTFOLIO_MEMBERS: readonly PortfolioMember[] = [
  { engine: 'bmc', options: {}, share: 1 },
  { engine: 'ic3', options: {}, share: 2 },
  { engine: 'bdd', options: {}, share: 1 },
  { engine: 'induction', options: {}, share: 0.5 },
];

/** It has no `run` of its own: the harness gives each member a process, and the first checked answer wins. */
export const portfolio: Omit<Engine, 'run'> = {
  name: 'portfolio',
  summary: 'several engines side by side; the first checked answer wins',
  kinds: ['invariant', 'justice', 'ltl', 'ctl'],
  proves: true,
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
