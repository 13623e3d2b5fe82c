import { type Circuit, firstGate, firstLatch, variableCount } from '../../model/circuit.js';
import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import { ABSENT } from './unrolling.js';

/** The signals that are constant in each frame whatever the inputs, by three-valued simulation. */
export class FrameConstants {
  private readonly frames: Int8Array[] = [];
  private readonly firstVisits = new Map<string, number>();
  /** The latches of the frame after the last one. */
  private readonly state: Int8Array;
  /** Once the simulation is back in an earlier state: the frame from which it repeats. */
  private loop: number | undefined;

  constructor(
    private readonly circuit: Circuit,
    start: 'initial' | 'free',
  ) {
    this.state = Int8Array.from(circuit.reset, (reset) => (start === 'initial' && reset <= TRUE ? reset : ABSENT));
  }

  /** By variable: FALSE, TRUE or ABSENT. */
  inFrame(index: number): Int8Array {
    const { frames } = this;
    while (index >= frames.length) {
      if (this.loop !== undefined) return frames[this.loop + ((index - this.loop) % (frames.length - this.loop))];
      this.advance();
    }
    return frames[index];
  }

  private advance(): void {
    const { circuit, state } = this;
    const key = Buffer.from(state.buffer).toString('latin1');
    this.loop = this.firstVisits.get(key);
    if (this.loop !== undefined) return;
    this.firstVisits.set(key, this.frames.length);

    const { left, right, next } = circuit;
    const values = new Int8Array(variableCount(circuit)).fill(ABSENT, 1, firstLatch(circuit));
    values.set(state, firstLatch(circuit));
    for (let gate = 0, variable = firstGate(circuit); gate < left.length; gate++, variable++) {
      const a = valueIn(values, left[gate]);
      const b = valueIn(values, right[gate]);
      values[variable] = a === FALSE || b === FALSE ? FALSE : a === TRUE ? b : ABSENT;
    }
    for (let latch = 0; latch < next.length; latch++) state[latch] = valueIn(values, next[latch]);
    this.frames.push(values);
  }
}

function valueIn(values: Int8Array, literal: Lit): Lit {
  const value = values[literal >> 1];
  return value === ABSENT ? ABSENT : value ^ (literal & 1);
}
