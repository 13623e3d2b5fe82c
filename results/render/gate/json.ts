import type { GateReport } from '../../regression/finding.js';

/** One line. Of the pairs that were compared only the number is given. */
export function jsonReport({ outcome, headline, compared, coverage, ...rest }: GateReport): string {
  return `${JSON.stringify({ outcome, headline, compared: compared.length, ...rest, coverage })}\n`;
}
