import type { Display } from './display.js';
import type { StoredTrace, Waveform } from './records.js';

/** For a kind without signals. `bound` is that of the checked evidence; without it, the engine's word is taken. */
export function withoutWaveform(display: Display, witness = '', bound?: number): StoredTrace {
  const length = bound === undefined ? 0 : bound + 1;
  const waveform: Waveform = { length, loop: null, firstStep: 0, omittedSignals: 0, signals: [] };
  return { witness, waveform, display };
}

/** A circuit's trace always is its waveform, even one with no signal. */
export function hasWaveform({ waveform, display }: StoredTrace): boolean {
  return display === undefined || waveform.signals.length > 0;
}
