/** The patterns of `--signals`. */

import type { Signal } from '../../../model/circuit.js';
import { didYouMean, InputError } from '../../../model/errors.js';
import { namePattern } from '../../../model/name-pattern.js';

/** In the order of the patterns. */
export function signalsMatching<Named extends Pick<Signal, 'name'>>(
  signals: readonly Named[],
  patterns: readonly string[],
): Named[] {
  const matches = patterns.flatMap((pattern) => {
    const expression = namePattern(pattern);
    const found = signals.filter(({ name }) => expression.test(name));
    if (found.length > 0) return found;
    const names = signals.map(({ name }) => name);
    const examples = names.slice(0, 8).join(', ') + (names.length > 8 ? ', ...' : '');
    const remedy = didYouMean(pattern, names) || `; the model has ${examples || 'none'}`;
    throw new InputError(`--signals "${pattern}" matches no signal${remedy}`);
  });
  return [...new Set(matches)];
}
