import { withoutInitialConstraints } from '../builder.js';
import { type Circuit, firstGate, firstLatch, isUninitialised, type Section, variableCount } from '../circuit.js';
import { isNegated, type Lit, variableOf } from '../literal.js';
import { modelOf } from '../model.js';

const BIT_SORT = 1;
/** Before the variables come the sort and the constant 1, since a reset value must precede its state. */
const FIRST_ID = 3;

/** Any circuit as BTOR2 in which every value is one bit. Inputs and latches keep their order. */
export function writeBtor2(source: Circuit): string {
  const { circuit } = withoutInitialConstraints(source);
  const idOf = (literal: Lit): number => (isNegated(literal) ? -1 : 1) * (FIRST_ID + variableOf(literal));
  const nameOf = (section: Section, index: number): string => {
    const name = circuit.symbols[section].get(index)?.replace(/[\s;]+/g, '_');
    return name ? ` ${/^-?\d+$/.test(name) ? '_' : ''}${name}` : '';
  };
  const lines = [`${BIT_SORT} sort bitvec 1`, `2 one ${BIT_SORT}`, `${FIRST_ID} zero ${BIT_SORT}`];
  const add = (text: string): void => void lines.push(`${lines.length + 1} ${text}`);

  for (let variable = 1; variable < variableCount(circuit); variable++) {
    const [latch, gate] = [variable - firstLatch(circuit), variable - firstGate(circuit)];
    if (latch < 0) add(`input ${BIT_SORT}${nameOf('inputs', variable - 1)}`);
    else if (gate < 0) add(`state ${BIT_SORT}${nameOf('latches', latch)}`);
    else add(`and ${BIT_SORT} ${idOf(circuit.left[gate])} ${idOf(circuit.right[gate])}`);
  }
  for (const [latch, next] of circuit.next.entries()) {
    const state = FIRST_ID + firstLatch(circuit) + latch;
    if (!isUninitialised(circuit, latch)) add(`init ${BIT_SORT} ${state} ${circuit.reset[latch] ? 2 : FIRST_ID}`);
    add(`next ${BIT_SORT} ${state} ${idOf(next)}`);
  }
  // An output is never a property in BTOR2, as it is in an AIGER file that has no other.
  const outputsAreBad = modelOf(circuit).properties.length > circuit.bad.length + circuit.justice.length;
  const keywords = {
    outputs: outputsAreBad ? 'bad' : 'output',
    bad: 'bad',
    constraints: 'constraint',
    fairness: 'fair',
  };
  for (const section of ['outputs', 'bad', 'constraints', 'fairness'] as const) {
    for (const [index, literal] of circuit[section].entries())
      add(`${keywords[section]} ${idOf(literal)}${nameOf(section, index)}`);
  }
  for (const [index, literals] of circuit.justice.entries())
    add(`justice ${[literals.length, ...literals.map(idOf)].join(' ')}${nameOf('justice', index)}`);
  return `${lines.join('\n')}\n`;
}
