import { formatCompact, formatNumber, shortCommit } from '../records/format.js';
import type { Scope } from '../store/acceptances.js';
import type { Finding, GateMeasure, RunName } from './finding.js';

const UNITS: Readonly<Partial<Record<GateMeasure, string>>> = { cpuSeconds: ' s', wallSeconds: ' s', memoryMb: ' MB' };

export function quantity(value: number, measure: GateMeasure): string {
  return `${formatCompact(value)}${UNITS[measure] ?? ''}`;
}

/** "2.1 s → 3.2 s". */
export function fromTo(before: number, after: number, measure: GateMeasure): string {
  return `${quantity(before, measure)} → ${quantity(after, measure)}`;
}

export function times(ratio: number): string {
  return `${formatNumber(ratio, ratio < 10 ? 2 : 1)}×`;
}

/** "1.52× slower (1.35 to 1.71)". A fall is given as its inverse, so that "2× faster" is half the time. */
export function effect(ratio: number, [low, high]: readonly [number, number], measure: GateMeasure): string {
  const [up, down] = measure === 'memoryMb' ? ['more memory', 'less memory'] : ['slower', 'faster'];
  const [size, word, ends] = ratio >= 1 ? [ratio, up, [low, high]] : [1 / ratio, down, [1 / high, 1 / low]];
  return `${times(size)} ${word} (${ends.map((end) => formatNumber(end, 2)).join(' to ')})`;
}

export function groupSubject({ suite, engine }: Scope): string {
  if (engine !== null) return suite ? `${engine} on suite ${suite}` : `${engine} on every instance`;
  return suite === null ? 'the whole run' : `suite ${suite}`;
}

/** "1a2b3c4d..5e6f7a8b", as git takes it; the first run's name where commits are not known or are the same. */
export function commitRange({ lastGood, firstBad }: Pick<Finding, 'lastGood' | 'firstBad'>): string {
  if (!firstBad) return '';
  if (!lastGood?.commit || !firstBad.commit || lastGood.commit === firstBad.commit) return runLabel(firstBad);
  return `${shortCommit(lastGood.commit)}..${shortCommit(firstBad.commit)}`;
}

export function runLabel({ name, commit }: RunName): string {
  return commit ? `${name} (${shortCommit(commit)})` : name;
}
