import type { ConfigInput } from '../../config/load.js';
import { timeoutFor } from './experiment.js';

/** Invariants of mixed difficulty. The full size has real designs, which must be fetched first. */
export function safetyModels(full: boolean): ConfigInput {
  const timeout = timeoutFor(full);
  if (full) return { suites: ['texas97-aiger', 'vis'], timeout };
  return {
    suites: [
      'counter:6',
      'counter-bug:5,7',
      'multiplier:6',
      'barrel:3',
      'arbiter:4',
      'msi:4',
      'msi-bug:4',
      'syncarb:6',
      'syncarb-bug:10,24',
    ],
    filter: { kind: ['invariant'], match: ['!/bit[2-5]'] },
    timeout,
  };
}
