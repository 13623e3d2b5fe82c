/** AIGER 1.9 witnesses, and those of 2007. */
import type { Circuit } from '../circuit.js';
import { InputError } from '../errors.js';
import { TRUE } from '../literal.js';
import { Simulator } from '../simulator.js';
import type { Trace } from '../trace.js';
import { printable } from './cursor.js';

/** One block of a witness file. `properties` are labels such as `b0` and `j1`. */
export type Witness = { readonly properties: readonly string[] } & (
  | { readonly verdict: 'fails'; readonly trace: Trace }
  | { readonly verdict: 'holds' | 'unknown' }
);

const STATUS = { holds: '0', fails: '1', unknown: '2' } as const;
const PROPERTY_LINE = /^([bj]\d+\s*)+$/;

export function writeWitness(witness: Witness): string {
  const vectors = witness.verdict === 'fails' ? [witness.trace.initial, ...witness.trace.inputs] : [];
  return `${[STATUS[witness.verdict], witness.properties.join(''), ...vectors.map((bits) => bits.join('')), '.'].join('\n')}\n`;
}

/**
 * The format does not record where a lasso closes, so a justice witness gets the earliest step that fits. Where each
 * property has a circuit of its own, `circuits` gives it for a block's labels.
 */
export function parseWitnesses(
  text: string,
  circuits: Circuit | ((properties: readonly string[]) => Circuit),
  file = 'witness',
): Witness[] {
  // Lines that start with "u" are the progress reports of bounded checkers.
  const lines = text
    .replace(/\n$/, '')
    .split('\n')
    .map((line, index) => ({ text: line.trim(), number: index + 1 }))
    .filter((line) => !/^[cu]/.test(line.text));
  let at = 0;
  const fail = (problem: string): never => {
    throw new InputError(problem, { file, line: lines[Math.min(at, lines.length - 1)]?.number ?? 1 });
  };
  const readVector = (length: number, what: string, free: (position: number) => boolean): Uint8Array => {
    const line = lines[at]?.text ?? fail('the witness ends without its closing "."; the writer was cut off');
    if (line.length !== length || /[^01x]/.test(line)) {
      fail(
        `expected ${what} as ${length} characters out of 0, 1 and x but found "${printable(line)}"; check that the witness is for this circuit`,
      );
    }
    at++;
    return Uint8Array.from(line, (bit, position) => Number(bit === '1' || (bit === 'x' && free(position))));
  };

  const witnesses: Witness[] = [];
  for (; at < lines.length; at++) {
    if (lines[at].text === '') continue;
    const verdict =
      (['holds', 'fails', 'unknown'] as const).find((name) => STATUS[name] === lines[at].text) ??
      fail(
        `expected a status (0, 1 or 2) but found "${printable(lines[at].text)}"; check that this is an AIGER witness`,
      );
    at++;
    const isOldFormat = witnesses.length === 0 && !PROPERTY_LINE.test(lines[at]?.text ?? '');
    const properties = isOldFormat
      ? ['b0']
      : (lines[at++]?.text.match(/[bj]\d+/g) ?? fail('expected a property such as "b0" after the status'));
    if (verdict !== 'fails') {
      const closed = lines[at]?.text === '.' || (isOldFormat && lines.slice(at).every((line) => line.text === ''));
      if (!closed) fail('expected the closing "."; only status 1 is followed by a trace');
      witnesses.push({ verdict, properties });
      continue;
    }
    const circuit = typeof circuits === 'function' ? circuits(properties) : circuits;
    const readInputs = (): Uint8Array => readVector(circuit.inputCount, 'the inputs', () => false);
    const resetsToOne = (latch: number): boolean => circuit.reset[latch] === TRUE;
    const initial = isOldFormat
      ? Uint8Array.from(circuit.reset, (_, latch) => Number(resetsToOne(latch)))
      : readVector(circuit.latchCount, 'the initial state', resetsToOne);
    const inputs = [readInputs()];
    while (isOldFormat ? at < lines.length : lines[at]?.text !== '.') inputs.push(readInputs());
    const loop = properties.some((label) => label.startsWith('j')) ? earliestLoop(circuit, initial, inputs) : null;
    witnesses.push({ verdict, properties, trace: { initial, inputs, loop } });
  }
  return witnesses;
}

export function earliestLoop(circuit: Circuit, initial: Uint8Array, inputs: readonly Uint8Array[]): number | null {
  const simulator = new Simulator(circuit);
  const states = [initial];
  for (const [step, vector] of inputs.entries()) {
    simulator.evaluate(states[step], vector);
    states.push(simulator.nextState());
  }
  const loop = states.findIndex((state) => Buffer.compare(state, states[inputs.length]) === 0);
  return loop < inputs.length ? loop : null;
}
