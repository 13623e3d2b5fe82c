/** The patterns of `--signals`. Only `*` and `?` are special, since brackets and dots are parts of names. */
import type { Signal } from '../../../model/circuit.js';
import { didYouMean, InputError } from '../../../model/errors.js';

/** In the order of the patterns. The name of an instance or a memory stands for all that is in it. */
export function signalsMatching<Named extends Pick<Signal, 'name'>>(
  signals: readonly Named[],
  patterns: readonly string[],
): Named[] {
  const matches = patterns.flatMap((pattern) => {
    const escaped = pattern.replace(/[^\w*?]/g, (character) => `\\${character}`);
    const expression = new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}(?:$|[.[])`, 's');
    const found = signals.filter(({ name }) => expression.test(name));
    if (found.length > 0) return found;
    const names = signals.map(({ name }) => name);
    const examples = names.slice(0, 8).join(', ') + (names.length > 8 ? ', ...' : '');
    const remedy = didYouMean(pattern, names) || `; the model has ${examples || 'none'}`;
    throw new InputError(`--signals "${pattern}" matches no signal${remedy}`);
  });
  return [...new Set(matches)];
}
