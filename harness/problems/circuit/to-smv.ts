/** A problem as one SMV module of Booleans. Variable n of the circuit is called `vn`. */
import { inputsRead } from '../../../engines/ctl/state-inputs.js';
import { firstGate, firstLatch, isUninitialised, latchLiteral, type Signal } from '../../../model/circuit.js';
import { writeFormula } from '../../../model/formula/write.js';
import { FALSE, isNegated, type Lit, not, TRUE, variableOf } from '../../../model/literal.js';
import { type Problem, type Property, propertyLiterals } from '../../../model/problem.js';

/** `signals` are the variables that NuSMV's traces will show. */
export function writeSmv({ circuit, property }: Problem): { text: string; signals: Signal[] } {
  // For CTL, an input that the formula does not read is a choice on the transition. Elsewhere both mean the same.
  const read = new Set(inputsRead(circuit, propertyLiterals(property)));
  const isCtl = property.kind === 'ctl';
  const signals = Array.from({ length: firstGate(circuit) - 1 }, (_, index): Signal => {
    const variable = index + 1;
    const role = isCtl && variable < firstLatch(circuit) && !read.has(variable) ? 'input' : 'state';
    return { name: nameOf(2 * variable), bits: [2 * variable], type: { kind: 'boolean' }, role };
  });
  const lines = [
    'MODULE main',
    ...signals.map(({ name, role }) => `${role === 'input' ? 'IVAR' : 'VAR'} ${name} : boolean;`),
    ...Array.from(
      circuit.left,
      (left, gate) =>
        `DEFINE ${nameOf(2 * (firstGate(circuit) + gate))} := ${nameOf(left)} & ${nameOf(circuit.right[gate])};`,
    ),
    ...Array.from(circuit.next, (next, latch) => {
      const name = nameOf(latchLiteral(circuit, latch));
      const start = isUninitialised(circuit, latch) ? '' : ` init(${name}) := ${nameOf(circuit.reset[latch])};`;
      return `ASSIGN${start} next(${name}) := ${nameOf(next)};`;
    }),
    ...circuit.initialConstraints.map((literal) => `INIT ${nameOf(literal)}`),
    // A step that breaks a constraint has no successor. As an INVAR, it would also remove the step before it.
    ...circuit.constraints.map((literal) => `TRANS ${nameOf(literal)}`),
    ...circuit.fairness.map((literal) => `FAIRNESS ${nameOf(literal)}`),
    specificationOf(property, circuit.constraints),
  ];
  return { text: `${lines.join('\n')}\n`, signals };
}

function specificationOf(property: Property, constraints: readonly Lit[]): string {
  switch (property.kind) {
    case 'invariant':
      return `INVARSPEC ${[property.bad, ...constraints].map((literal) => nameOf(not(literal))).join(' | ')}`;
    case 'justice':
      return `LTLSPEC !(${[TRUE, ...property.literals].map((literal) => `(G F ${nameOf(literal)})`).join(' & ')})`;
    case 'ltl':
      return `LTLSPEC ${writeFormula(property.formula, nameOf)}`;
    case 'ctl':
      return `CTLSPEC ${writeFormula(property.formula, nameOf)}`;
  }
}

function nameOf(literal: Lit): string {
  if (literal === FALSE || literal === TRUE) return literal === TRUE ? 'TRUE' : 'FALSE';
  return `${isNegated(literal) ? '!' : ''}v${variableOf(literal)}`;
}
