import type { Algebra, Element } from '../../model/multivalued/algebra.js';
import type { Answer, Reason } from '../engine.js';

/** The answer for a value that is known to lie in this range. `reason` says why, if that leaves the verdict open. */
export function rangeAnswer(algebra: Algebra, atLeast: Element, atMost: Element, reason: Reason = 'bound'): Answer {
  const { names, top } = algebra;
  const range = { atLeast: names[atLeast], atMost: names[atMost], ...(atLeast === atMost && { value: names[atMost] }) };
  if (atLeast === top) return { verdict: 'holds', certificate: null, ...range };
  return atMost === top ? { verdict: 'unknown', reason, ...range } : { verdict: 'fails', trace: null, ...range };
}
