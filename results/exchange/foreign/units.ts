/** Amounts with units, as other tools write them. */

const SECONDS: readonly (readonly [RegExp, number])[] = [
  [/^(ps|picoseconds?)$/, 1e-12],
  [/^(ns|nsecs?|nanos|nanoseconds?)$/, 1e-9],
  [/^([uµμ]s|[uµμ]secs?|micros|microseconds?)$/, 1e-6],
  [/^(ms|msecs?|millis|milliseconds?)$/, 1e-3],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(min|mins|minutes?)$/, 60],
  [/^(h|hours?)$/, 3600],
];
const BYTES_IN_OUR_MB = 2 ** 20;

/** The seconds in one of this unit. */
export function secondsIn(unit: string): number | undefined {
  return SECONDS.find(([pattern]) => pattern.test(unit.toLowerCase()))?.[1];
}

/** Our megabytes in one of this unit, in which kB is 1000 bytes and KiB 1024. */
export function megabytesIn(unit: string): number | undefined {
  const match = /^(?:([kmgt])(i)?|(kilo|mega|giga))?(?:b|bytes?)$/i.exec(unit);
  if (!match) return undefined;
  const [, letter, binary, word] = match;
  const prefix = (letter ?? word)?.[0].toLowerCase();
  return (binary ? 1024 : 1000) ** (prefix === undefined ? 0 : 'kmgt'.indexOf(prefix) + 1) / BYTES_IN_OUR_MB;
}
