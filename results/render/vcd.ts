import { UNKNOWN_BIT } from '../records/display.js';
import type { Waveform, WaveformSignal } from '../records/records.js';
import { numbersOf } from '../views/signal-values.js';

/** One signal as the file declares it, with its value in each step as that stands before the identifier. */
interface Variable {
  readonly scopes: readonly string[];
  readonly declaration: string;
  readonly identifier: string;
  readonly values: readonly string[];
}

/** A value change dump (IEEE 1364) with one time unit a step. For a lasso, the wire `in_loop` rises with the loop. */
export function renderVcd({ length, loop, firstStep, omittedSignals, signals }: Waveform): string {
  const steps = Array.from({ length: length - firstStep }, (_, index) => firstStep + index);
  const codes = steps.map((step) => (step >= Number(loop) ? '1' : '0'));
  const dumped = loop === null ? signals : [...signals, { name: 'in_loop', role: 'wire', width: 1, codes } as const];
  const variables = dumped.map(variableFor);
  const changes = steps.flatMap((step, at) => [
    `#${step}`,
    ...variables.flatMap(({ values, identifier }) => (values[at] === values[at - 1] ? [] : values[at] + identifier)),
  ]);
  return [
    ...(firstStep > 0 || omittedSignals > 0
      ? ['$comment Only a part of the trace; the witness is complete. $end']
      : []),
    '$version bmcbench $end',
    '$timescale 1 ns $end',
    ...scope('trace', variables, 0),
    '$enddefinitions $end',
    ...changes,
    `#${length}\n`,
  ].join('\n');
}

/** Names go in a `string`, which is not in the standard, but is what GTKWave and Surfer read for them. */
function variableFor(signal: WaveformSignal, index: number): Variable {
  // The last part of `core.alu.sum` is the name, and the others are instances.
  const parts = signal.name.split(/(?<=[^.])\.(?=[^.])/).map(asWord);
  const identifier = `s${index.toString(36)}`;
  const variable = (type: string, width: number, values: readonly string[]): Variable => ({
    scopes: parts.slice(0, -1),
    declaration: `$var ${type} ${width} ${identifier} ${parts.at(-1)} $end`,
    identifier,
    values,
  });
  if (signal.codes.includes(UNKNOWN_BIT))
    return variable(
      'wire',
      1,
      signal.codes.map((code) => code.toLowerCase()),
    );
  const numbers = numbersOf(signal);
  if (!numbers) return variable('string', 1, signal.labels?.map((label) => `s${asWord(label)} `) ?? []);

  // Viewers show an `integer` with its sign. The range 5..8 has codes of two bits, and values that need four.
  const signed = numbers.some((number) => number < 0n);
  const width = numbers.reduce((most, number) => Math.max(most, bitsFor(number) + Number(signed)), signal.width);
  const digits = numbers.map((number) => BigInt.asUintN(width, number).toString(2));
  return variable(
    signed ? 'integer' : 'wire',
    width,
    width === 1 && !signed ? digits : digits.map((all) => `b${all} `),
  );
}

/** Without the sign. */
function bitsFor(number: bigint): number {
  const magnitude = number < 0n ? ~number : number;
  return magnitude === 0n ? 0 : magnitude.toString(2).length;
}

function scope(name: string, variables: readonly Variable[], depth: number): string[] {
  const own: string[] = [];
  const inner = new Map<string, Variable[]>();
  for (const variable of variables) {
    const below = variable.scopes.at(depth);
    if (below === undefined) own.push(variable.declaration);
    else if (inner.has(below)) inner.get(below)?.push(variable);
    else inner.set(below, [variable]);
  }
  const nested = [...inner].flatMap(([below, members]) => scope(below, members, depth + 1));
  return [`$scope module ${name} $end`, ...own, ...nested, '$upscope $end'];
}

/** Blanks would end a word, and a dollar sign could begin a keyword. */
function asWord(text: string): string {
  return text.replace(/[^!-~]|^\$/g, '_') || '_';
}
