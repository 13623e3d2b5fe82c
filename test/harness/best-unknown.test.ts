import { expect, it } from 'vitest';
import { bestUnknown } from '../../harness/job/best-unknown.js';

const ended = (reason, bound) => ({ answer: { verdict: 'unknown', reason, bound } });

it('a race that nobody won reports its deepest bound, in whatever order the members ended', () => {
  const results = [ended('bound', 2), ended('bound', 10), ended('bound'), ended('memout', 30), ended('bound', 0)];
  for (const shift of results.keys())
    expect(bestUnknown([...results.slice(shift), ...results.slice(0, shift)])).toBe(results[1]);
  expect(bestUnknown([results[2], results[4]])).toBe(results[4]);
});

it('a crash is reported before any bound, and the first result if there is neither', () => {
  expect(bestUnknown([ended('bound', 10), ended('error')]).answer.reason).toBe('error');
  expect(bestUnknown([ended('unsupported'), ended('memout', 3)]).answer.reason).toBe('unsupported');
});
