import { type Circuit, inputLiteral, latchLiteral } from '../circuit.js';
import { didYouMean } from '../errors.js';
import type { Context } from '../expression/context.js';
import type { Path, Scope } from '../expression/evaluate.js';
import { elementValue } from '../expression/logic.js';
import { fail, type Position } from '../expression/source.js';
import { booleanValue, symbolValue, type Value, valueOfSignal } from '../expression/value.js';
import { FALSE, TRUE } from '../literal.js';
import { nameableSymbols, namedSignals } from '../signals.js';

const ELEMENT = /^(.+)\[(-?\d+)\]$/;
const BY_POSITION = /^([ilo])(0|[1-9]\d*)$/;

/** The names that a formula can use on a circuit: its signals and symbols, its enum constants, and `i0`, `l3`, `o1`. */
export class SignalScope implements Scope {
  private readonly values = new Map<string, Value>();
  /** The indices under each name that has numbered elements, such as a memory. */
  private readonly arrays = new Map<string, Set<number>>();

  constructor(
    private readonly circuit: Circuit,
    readonly context: Context,
  ) {
    const signals = [...namedSignals(circuit), ...nameableSymbols(circuit)];
    for (const signal of signals) {
      if (!this.values.has(signal.name)) this.values.set(signal.name, valueOfSignal(signal));
      for (let match = ELEMENT.exec(signal.name); match; match = ELEMENT.exec(match[1])) {
        this.arrays.set(match[1], (this.arrays.get(match[1]) ?? new Set<number>()).add(Number(match[2])));
      }
    }
    for (const { type } of signals) {
      if (type.kind !== 'enum') continue;
      for (const name of type.names.values()) if (!this.values.has(name)) this.values.set(name, symbolValue(name));
    }
  }

  find(path: Path): Value | undefined {
    const name = path.join('');
    // A word's own numbering of its bits comes before the symbols of the latches that hold it.
    const owner = this.values.get(path.slice(0, -1).join(''));
    if (owner?.kind === 'word' && ELEMENT.test(name)) return undefined;
    return (
      this.values.get(name) ?? this.arrayCalled(name) ?? this.unnamed(name) ?? elementValue(this.context.algebra, name)
    );
  }

  reportUnknown(path: Path, at: Position): never {
    const name = path.join('');
    const [, operators, rest] = /^([XFG]+|(?:[AE][XFG])+)(.+)$/.exec(name) ?? [];
    const names = [...this.values.keys()];
    const examples = names.slice(0, 8).join(', ') + (names.length > 8 ? ', ...' : '');
    const hint = this.values.has(rest) ? `; did you mean "${operators} ${rest}"?` : didYouMean(name, names);
    return fail(at, `unknown signal "${name}"${hint || `; the model has ${examples || 'no signals'}`}`);
  }

  later(at: Position): never {
    return fail(at, 'next() belongs to SMV models; use the operator X');
  }

  /** Whether a word such as `c-1` is part of some name, and so no subtraction. */
  hasDashedName(word: string): boolean {
    return [...this.values.keys()].some((name) => name.includes(word) && name.split(/[.[]/).includes(word));
  }

  private arrayCalled(name: string): Value | undefined {
    const indices = [...(this.arrays.get(name) ?? [])].sort((a, b) => a - b);
    const [low] = indices;
    if (indices.length === 0 || indices.some((index, position) => index !== low + position)) return undefined;
    const elements = indices.map((index) => this.find([`${name}[${index}]`]));
    if (!elements.every((element) => element !== undefined)) return undefined;
    return { kind: 'array', low, length: indices.length, element: (position) => elements[position] };
  }

  private unnamed(name: string): Value | undefined {
    if (name === 'true' || name === 'false') return booleanValue(name === 'true' ? TRUE : FALSE);
    const { circuit } = this;
    const [, section, digits] = BY_POSITION.exec(name) ?? [];
    const index = Number(digits);
    if (section === 'i' && index < circuit.inputCount) return booleanValue(inputLiteral(index));
    if (section === 'l' && index < circuit.latchCount) return booleanValue(latchLiteral(circuit, index));
    return section === 'o' && index < circuit.outputs.length ? booleanValue(circuit.outputs[index]) : undefined;
  }
}
