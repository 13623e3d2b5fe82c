import { afterBrackets, code, findOutside, splitAt, type Tokens, unwrapped } from './tokens.js';

/** `always` and its like reach to the end, so no operator after one of them splits the whole property. */
export function withTailEnclosed(tokens: Tokens): Tokens {
  const tail = findOutside(tokens, 0, ({ text }) => /^((s_)?(always|eventually)|if)$/.test(text));
  if (tail === 0 || tail >= tokens.length) return tokens;
  return code(tokens[tail].at, tokens.slice(0, tail), '(', tokens.slice(tail), ')');
}

/**
 * Whether a property only asks that something happen some day. No finite run breaks such a promise, so an invariant has
 * the same verdict with and without assuming it. That is not so for `not s_eventually a`, or for a bounded wait.
 */
export function isOnlyPromise(enclosed: Tokens): boolean {
  const tokens = withTailEnclosed(unwrapped(enclosed));
  const word = tokens[0]?.text;
  const afterRange = tokens[1]?.text === '[' ? afterBrackets(tokens, 1) : 1;
  if (word === 's_eventually') return afterRange === 1 || tokens[afterRange - 2].text === '$';
  if (word === 'always') return isOnlyPromise(tokens.slice(afterRange));
  if (word === undefined || word === 'if') return false;
  const arrow = findOutside(tokens, 0, ({ text }) => /^(\|[-=]>|implies)$/.test(text));
  if (arrow < tokens.length) return isOnlyPromise(tokens.slice(arrow + 1));
  if (word === '##') return isOnlyPromise(tokens.slice(Math.max(2, afterBrackets(tokens, 1))));
  if (tokens.some(({ text }) => /^(iff|not|(s_)?until(_with)?)$/.test(text))) return false;
  const [either, both] = [splitAt(tokens, 'or'), splitAt(tokens, 'and')];
  return either.length > 1 ? either.some(isOnlyPromise) : both.length > 1 && both.every(isOnlyPromise);
}
