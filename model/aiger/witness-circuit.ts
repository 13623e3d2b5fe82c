/** Reads a witness circuit: AIGER with reset functions, and with what it shares with its model. */
import { type Circuit, firstGate, inputLiteral, latchLiteral } from '../circuit.js';
import { InputError } from '../errors.js';
import type { Lit } from '../literal.js';
import { printable } from './cursor.js';
import { type NumberedCircuit, parseNumbered } from './read.js';

export interface WitnessCircuit {
  /** A latch's `reset` may be any literal. It is uninitialised only if that is its own. */
  readonly circuit: Circuit;
  readonly shared: readonly SharedPair[];
}

/** Two literals that have the same value in every step. */
export interface SharedPair {
  readonly witness: Lit;
  readonly model: Lit;
}

/** A model whose file numbers it as we do. */
export function numberedAsItIs(circuit: Circuit): NumberedCircuit {
  const end = 2 * (firstGate(circuit) + circuit.gateCount);
  return { circuit, literalFor: (written) => (written < end ? written : null), commentLine: undefined };
}

/** As in Certifaiger, a MAPPING comment wins over the symbols, and those over the default. */
export function parseWitnessCircuit(
  content: Uint8Array | string,
  file: string,
  model: NumberedCircuit,
): WitnessCircuit {
  const witness = parseNumbered(content, file, true);
  const { circuit } = witness;
  for (let literal = 2; literal < 2 * firstGate(circuit); literal += 2) {
    if (witness.literalFor(literal) === literal) continue;
    const problem = `a witness circuit numbers its inputs and then its latches 2, 4, 6 and so on, but ${literal} is not in its place`;
    throw new InputError(`${problem}; renumber it, as writing it in binary does`, { file });
  }
  const shared =
    mappingIn(witness, model, file) ?? symbolsIn(circuit, model, file) ?? byPosition(circuit, model.circuit);
  return { circuit, shared };
}

function mappingIn(witness: NumberedCircuit, model: NumberedCircuit, file: string): SharedPair[] | null {
  const { comments } = witness.circuit;
  const start = comments.findIndex((line) => /^MAPPING(\s|$)/.test(line.trim()));
  if (start < 0) return null;
  const fail = (at: number, problem: string): never => {
    throw new InputError(problem, { file, line: witness.commentLine && witness.commentLine + at });
  };
  const count = Number(
    /^MAPPING\s+(\d+)$/.exec(comments[start].trim())?.[1] ??
      fail(start, 'MAPPING lacks the number of its lines; write it as "MAPPING 2"'),
  );
  const lines = [...comments.entries()].slice(start + 1).filter(([, line]) => line.trim() !== '');
  if (lines.length < count)
    fail(
      start,
      `MAPPING promises ${count} lines, but ${lines.length} follow; the file is cut off, or the count is wrong`,
    );
  return lines.slice(0, count).map(([at, line]) => {
    const [, own, models] =
      /^(\d+)\s+(\d+)$/.exec(line.trim()) ??
      fail(
        at,
        `expected a literal of the witness and one of the model but found "${printable(line)}"; check MAPPING's count`,
      );
    return {
      witness: witness.literalFor(Number(own)) ?? fail(at, `this circuit has no literal ${own}; its own comes first`),
      model: model.literalFor(Number(models)) ?? fail(at, `the model has no literal ${models}; is it the right one?`),
    };
  });
}

function symbolsIn(circuit: Circuit, model: NumberedCircuit, file: string): SharedPair[] | null {
  const pairs = (['inputs', 'latches'] as const).flatMap((section) =>
    [...circuit.symbols[section]]
      .filter(([, name]) => name.startsWith('='))
      .map(([position, name]) => {
        const symbol = `${section[0]}${position} ${printable(name)}`;
        const written = /^=\s*(\d+)(\s|$)/.exec(name)?.[1];
        if (written === undefined)
          throw new InputError(`the symbol "${symbol}" names no literal; write it as "l3 = 14"`, { file });
        const literal = model.literalFor(Number(written));
        if (literal === null)
          throw new InputError(`the symbol "${symbol}" names a literal that the model lacks; is it the right one?`, {
            file,
          });
        return {
          witness: section === 'inputs' ? inputLiteral(position) : latchLiteral(circuit, position),
          model: literal,
        };
      }),
  );
  return pairs.length > 0 ? pairs : null;
}

function byPosition(witness: Circuit, model: Circuit): SharedPair[] {
  const inputs = Array.from({ length: Math.min(witness.inputCount, model.inputCount) }, (_, input) => ({
    witness: inputLiteral(input),
    model: inputLiteral(input),
  }));
  const latches = Array.from({ length: Math.min(witness.latchCount, model.latchCount) }, (_, latch) => ({
    witness: latchLiteral(witness, latch),
    model: latchLiteral(model, latch),
  }));
  return [...inputs, ...latches];
}
