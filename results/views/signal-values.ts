/** What a waveform's codes stand for. A range counts from its lowest value and an enum numbers its names. */
import type { WaveformSignal } from '../records/records.js';

const RADICES = {
  dec: { base: 10, prefix: '' },
  hex: { base: 16, prefix: '0x' },
  bin: { base: 2, prefix: '0b' },
} as const;
export type Radix = keyof typeof RADICES;
export const RADIX_NAMES = Object.keys(RADICES) as Radix[];

/** By step. Null for a signal whose values are names. */
export function numbersOf({ codes, labels = codes }: WaveformSignal): bigint[] | null {
  return labels.every((label) => /^-?\d+$/.test(label)) ? labels.map(BigInt) : null;
}

/** By step: a number in this radix, or a name as it is. */
export function valueTexts(signal: WaveformSignal, radix: Radix): readonly string[] {
  const { base, prefix } = RADICES[radix];
  const write = (value: bigint): string => (value < 0n ? `-${write(-value)}` : prefix + value.toString(base));
  return numbersOf(signal)?.map(write) ?? signal.labels ?? signal.codes;
}
