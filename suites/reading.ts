import { givenKeys, type ReadingOptions } from '../model/reading-options.js';
import type { SuiteEntry } from './suite.js';

/**
 * A family's answers are about the family as it is built, and go. An expected.csv cannot say how its models are to be
 * read, so its answers stay: if they are about another reading, that shows as a wrong answer and not as a silent gap.
 */
export function withReadingOptions(entry: SuiteEntry, options: ReadingOptions): SuiteEntry {
  if (givenKeys(options).length === 0) return entry;
  const expected = entry.source.kind === 'family' ? {} : entry.expected;
  return { ...entry, source: { ...entry.source, ...options }, expected };
}
