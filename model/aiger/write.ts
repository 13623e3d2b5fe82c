import { withoutInitialConstraints } from '../builder.js';
import { type Circuit, firstGate, inputLiteral, latchLiteral, SECTIONS, variableCount } from '../circuit.js';

/** A circuit with initial constraints gains a latch, as `withoutInitialConstraints` describes. */
export function writeAiger(source: Circuit, format: 'ascii' | 'binary'): Buffer {
  const { circuit } = withoutInitialConstraints(source);
  const ascii = format === 'ascii';
  const inputs = ascii ? Array.from({ length: circuit.inputCount }, (_, input) => inputLiteral(input)) : [];
  const latches = Array.from(circuit.next, (next, latch) => {
    const own = ascii ? `${latchLiteral(circuit, latch)} ` : '';
    return `${own}${next}${circuit.reset[latch] === 0 ? '' : ` ${circuit.reset[latch]}`}`;
  });
  return Buffer.concat([
    lines([`${ascii ? 'aag' : 'aig'} ${headerNumbers(circuit).join(' ')}`]),
    ...[inputs, latches, circuit.outputs, circuit.bad, circuit.constraints].map(lines),
    ...[circuit.justice.map((literals) => literals.length), circuit.justice.flat(), circuit.fairness].map(lines),
    ascii ? asciiGates(circuit) : binaryGates(circuit),
    ...SECTIONS.map((section) =>
      lines([...circuit.symbols[section]].map(([at, name]) => `${section[0]}${at} ${name.replace(/[\r\n]+/g, ' ')}`)),
    ),
    lines(circuit.comments.length > 0 ? ['c', ...circuit.comments] : []),
  ]);
}

function lines(items: readonly (string | number)[]): Buffer {
  return Buffer.from(items.length > 0 ? `${items.join('\n')}\n` : '');
}

function headerNumbers(circuit: Circuit): number[] {
  const optional = [circuit.bad, circuit.constraints, circuit.justice, circuit.fairness].map(({ length }) => length);
  while (optional.at(-1) === 0) optional.pop();
  const { inputCount, latchCount, outputs, gateCount } = circuit;
  return [variableCount(circuit) - 1, inputCount, latchCount, outputs.length, gateCount, ...optional];
}

function asciiGates(circuit: Circuit): Buffer {
  const first = firstGate(circuit);
  return lines(Array.from(circuit.left, (left, gate) => `${2 * (first + gate)} ${left} ${circuit.right[gate]}`));
}

function binaryGates(circuit: Circuit): Buffer {
  const bytes = Buffer.alloc(10 * circuit.gateCount);
  let length = 0;
  const writeDelta = (delta: number): void => {
    let rest = delta;
    for (; rest > 0x7f; rest >>= 7) bytes[length++] = (rest & 0x7f) | 0x80;
    bytes[length++] = rest;
  };
  for (let gate = 0, own = 2 * firstGate(circuit); gate < circuit.gateCount; gate++, own += 2) {
    const larger = Math.max(circuit.left[gate], circuit.right[gate]);
    writeDelta(own - larger);
    writeDelta(larger - Math.min(circuit.left[gate], circuit.right[gate]));
  }
  return bytes.subarray(0, length);
}
