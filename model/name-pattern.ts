/**
 * Only `*` and `?` are special, since brackets and dots are parts of names. The name of an instance, a memory or a word
 * stands for all that is in it.
 */
export function namePattern(pattern: string): RegExp {
  const escaped = pattern.replace(/[^\w*?]/g, (character) => `\\${character}`);
  return new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}(?:$|[.[])`, 's');
}
