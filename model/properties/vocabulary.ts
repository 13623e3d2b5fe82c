import type { Circuit, Signal } from '../circuit.js';
import { didYouMean, InputError } from '../errors.js';
import type { Gates } from '../gates.js';
import type { Lit } from '../literal.js';
import { nameableSymbols, namedSignals } from '../signals.js';
import { equal, equalsConstant, type Word } from '../words.js';
import type { Token } from './lexer.js';
import type { Comparison } from './parse.js';

const SELECTION = /^(.+)\[(-?\d+)(?::(-?\d+))?\]$/;

interface Operand {
  readonly bits: Word;
  /** The values of its enum type, if it is the whole of such a signal. */
  readonly names?: ReadonlyMap<number, string>;
}

/** The signals and values that a property file may name. */
export class Vocabulary {
  private readonly signals = new Map<string, Signal>();

  /** `constants` are the design's macros. */
  constructor(
    circuit: Circuit,
    private readonly constants: ReadonlyMap<string, bigint>,
  ) {
    const bits = circuit.signals.length > 0 ? [] : nameableSymbols(circuit);
    for (const signal of [...namedSignals(circuit), ...bits]) {
      if (!this.signals.has(canonical(signal.name))) this.signals.set(canonical(signal.name), signal);
    }
  }

  compare(gates: Gates, { signal, other, values }: Comparison): Lit {
    const operand = this.operand(signal);
    const { bits } = operand;
    if (values)
      return gates.any(values.map((value) => equalsConstant(gates, bits, this.valueFor(operand, signal, value))));
    if (!other) {
      if (bits.length === 1) return bits[0];
      throw new InputError(`${signal.text} has ${bits.length} bits; compare it with a value`, signal.at);
    }
    const otherBits = this.operand(other).bits;
    if (otherBits.length === bits.length) return equal(gates, bits, otherBits);
    const problem = `${signal.text} has ${bits.length} bits and ${other.text} has ${otherBits.length}; compare slices of one width`;
    throw new InputError(problem, other.at);
  }

  private operand({ text, at }: Token): Operand {
    const name = canonical(text);
    const whole = this.signals.get(name);
    if (whole) return { bits: whole.bits, names: whole.type.kind === 'enum' ? whole.type.names : undefined };
    const [, owner = name, left, right = left] = SELECTION.exec(name) ?? [];
    const signal = this.signals.get(owner);
    if (!signal) {
      const remedy = didYouMean(owner, this.signals.keys()) || '; write it as instance.signal, without the top module';
      throw new InputError(`the model has no signal "${owner}"${remedy}`, at);
    }
    const [top, bottom] = (signal.type.kind === 'word' && signal.type.indices) || [signal.bits.length - 1, 0];
    const [from, to] = [right, left].map((index) => (Number(index) - bottom) * (top < bottom ? -1 : 1));
    if (![from, to].every((position) => position >= 0 && position < signal.bits.length)) {
      throw new InputError(`${text} lies outside ${owner}[${top}:${bottom}]; correct the index`, at);
    }
    // The left index is the most significant, whichever way the signal was declared.
    return { bits: from <= to ? signal.bits.slice(from, to + 1) : signal.bits.slice(to, from + 1).reverse() };
  }

  private valueFor({ bits, names = new Map() }: Operand, signal: Token, { text, at }: Token): bigint {
    const code = [...names].find(([, name]) => name === text)?.[0];
    const value = code === undefined ? (this.constants.get(text) ?? numberIn(text, bits.length)) : BigInt(code);
    if (value === null) {
      const known = [...names.values()];
      const remedy = this.signals.has(canonical(text))
        ? '; compare two signals with =='
        : didYouMean(text, [...known, ...this.constants.keys()]) ||
          `; use ${known.join(', ') || 'a number such as 5, b101 or x1F'}`;
      throw new InputError(`"${text}" is not a value of ${signal.text}${remedy}`, at);
    }
    if (value >> BigInt(bits.length) === 0n) return value;
    throw new InputError(`${text} does not fit the ${bits.length} bits of ${signal.text}; correct the value`, at);
  }
}

/** VIS writes a memory's word as `m<*2*>` and a bit as `s<3>` or `s[3]`. */
function canonical(name: string): string {
  return name.replace(/<\*?(\d+)\*?>/g, '[$1]').replace(/["\s]/g, '');
}

/** As many zeros and ones as the signal has bits are binary: as a decimal they would not fit, or mean the same. */
function numberIn(text: string, width: number): bigint | null {
  if (/^[01]+$/.test(text) && text.length === width) return BigInt(`0b${text}`);
  if (/^\d+$/.test(text)) return BigInt(text);
  return /^(b[01]+|x[\da-fA-F]+)$/.test(text) ? BigInt(`0${text}`) : null;
}
