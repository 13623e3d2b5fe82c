import type { Instance } from './records.js';

const formats = new Map<number, Intl.NumberFormat>();
let natural: Intl.Collator | undefined;

/** The same in every locale, so that a table does not depend on who made it. */
export function formatNumber(value: number, decimals = 0): string {
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  formats.set(decimals, format);
  return format.format(value);
}

/** Three significant digits for a number that stands alone; whole numbers stay exact. */
export function formatCompact(value: number): string {
  return Number.isInteger(value) || Math.abs(value) >= 100 ? formatNumber(value) : String(Number(value.toPrecision(3)));
}

/** Two decimals, or two significant digits where those would leave fewer. */
export function formatFigure(value: number): string {
  return formatNumber(value, value > 0 && value < 0.1 ? Math.min(20, 1 - Math.floor(Math.log10(value))) : 2);
}

/** Milliseconds only where some time needs them. */
export function decimalsForSeconds(times: readonly (number | null | undefined)[]): number {
  return times.some((time) => typeof time === 'number' && time < 0.1) ? 3 : 2;
}

/** "1 run", "3 runs". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "2026-03-14 02:00", in UTC. */
export function formatDate(iso: string): string {
  return iso.slice(0, 16).replace('T', ' ');
}

export function shortCommit(commit: string): string {
  return /^[0-9a-f]{12,}$/.test(commit) ? commit.slice(0, 8) : commit;
}

/** "statesReached" becomes "States reached". */
export function titleOf(camelCase: string): string {
  const words = camelCase.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** "cpuSeconds" becomes "cpu_seconds". */
export function snakeCase(camelCase: string): string {
  return camelCase.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/** Puts "shift-8" before "shift-16". */
export function compareNaturally(a: string, b: string): number {
  natural ??= new Intl.Collator('en', { numeric: true });
  return natural.compare(a, b);
}

/** Names instances as briefly as tells them apart: the suite and the property show only where they are needed. */
export function instanceNamer(instances: readonly Instance[]): (instance: Instance) => string {
  const suites = new Map<string, string>();
  const inSeveralSuites = new Set<string>();
  const withSeveralProperties = new Set<string>();
  for (const { suite, name, property } of instances) {
    if ((suites.get(name) ?? suite) !== suite) inSeveralSuites.add(name);
    suites.set(name, suite);
    if (property !== '0' && property !== '') withSeveralProperties.add(name);
  }
  return ({ suite, name, property }) =>
    `${inSeveralSuites.has(name) ? `${suite}/` : ''}${name}${withSeveralProperties.has(name) ? ` #${property}` : ''}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
