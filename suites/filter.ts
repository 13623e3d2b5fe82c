import picomatch from 'picomatch';
import type { Expectation } from './suite.js';

/** An instance must pass each list that is given, by one of its members. */
export interface InstanceFilter {
  /** Patterns with `*`, `?`, `[a-z]` and `{a,b}`. One that starts with `!` takes instances away. */
  readonly match?: readonly string[];
  readonly kind?: readonly string[];
  readonly expected?: readonly (Expectation['verdict'] | 'unknown')[];
}

interface Candidate {
  readonly model: string;
  /** Null for a model that could not be read. Its error row stays unless its name rules it out. */
  readonly property: {
    readonly name: string;
    readonly kind: string | null;
    readonly expected: Expectation | null;
  } | null;
}

/** A pattern fits if it is found anywhere in `model/property`. */
export function passesFilter({ match = [], kind, expected }: InstanceFilter, { model, property }: Candidate): boolean {
  const name = property ? `${model}/${property.name}` : model;
  const fits = (pattern: string): boolean =>
    pattern === '' || picomatch.isMatch(name, pattern, { contains: true, bash: true, dot: true, nonegate: true });
  const wanted = match.filter((pattern) => !pattern.startsWith('!'));
  if (wanted.length > 0 && !wanted.some(fits)) return false;
  if (match.some((pattern) => pattern.startsWith('!') && fits(pattern.slice(1)))) return false;
  if (!property) return true;
  const hasKind = !kind || kind.some((allowed) => allowed === property.kind);
  return hasKind && (!expected || expected.includes(property.expected?.verdict ?? 'unknown'));
}
