/** Makes a problem as small as it can be while it still shows some fault. */
import { CircuitBuilder } from '../../model/builder.js';
import { firstGate, firstLatch, isUninitialised, variableCount } from '../../model/circuit.js';
import { type Formula, operandsOf } from '../../model/formula/formula.js';
import { FALSE, type Lit, mapLiteral, TRUE } from '../../model/literal.js';
import { mapProperty, type Problem, type Property, propertyLiterals } from '../../model/problem.js';
import { supportOf } from '../../model/support.js';

const SECTIONS = ['constraints', 'initialConstraints', 'fairness'] as const;

/** Greedy: takes the first simplification that keeps the fault, until none does. Each one removes something. */
export async function shrink(problem: Problem, showsFault: (candidate: Problem) => Promise<boolean>): Promise<Problem> {
  for (const candidate of simplifications(problem)) {
    if (await showsFault(candidate)) return shrink(candidate, showsFault);
  }
  return problem;
}

function* simplifications(problem: Problem): Generator<Problem> {
  const { circuit, property } = problem;
  const tidy = rebuild(problem);
  if (variableCount(tidy.circuit) < variableCount(circuit)) yield tidy;
  for (const section of SECTIONS) {
    for (const index of circuit[section].keys()) {
      yield { circuit: { ...circuit, [section]: circuit[section].toSpliced(index, 1) }, property };
    }
  }
  for (const simpler of simplerProperties(property)) yield { circuit, property: simpler };
  for (let variable = 1; variable < variableCount(circuit); variable++) {
    const gate = variable - firstGate(circuit);
    for (const literal of gate < 0 ? [FALSE, TRUE] : [FALSE, circuit.left[gate], circuit.right[gate]]) {
      yield rebuild(problem, new Map([[variable, literal]]));
    }
  }
  for (const latch of circuit.reset.keys()) {
    if (!isUninitialised(circuit, latch)) continue;
    for (const value of [FALSE, TRUE])
      yield { circuit: { ...circuit, reset: circuit.reset.with(latch, value) }, property };
  }
}

function simplerProperties(property: Property): Property[] {
  switch (property.kind) {
    case 'invariant':
      return [];
    case 'justice': {
      const { literals } = property;
      return literals.length > 1
        ? literals.map((_, i) => ({ kind: 'justice', literals: literals.toSpliced(i, 1) }))
        : [];
    }
    case 'ltl':
      return simplerFormulas(property.formula).map((formula) => ({ kind: 'ltl', formula }));
    case 'ctl':
      return simplerFormulas(property.formula).map((formula) => ({ kind: 'ctl', formula }));
  }
}

/** Each way of replacing one operator by one of its operands. */
function simplerFormulas<U extends string, B extends string>(node: Formula<U, B>): Formula<U, B>[] {
  if ('literal' in node) return [];
  const inside =
    'operand' in node
      ? simplerFormulas(node.operand).map((operand) => ({ ...node, operand }))
      : [
          ...simplerFormulas(node.left).map((left) => ({ ...node, left })),
          ...simplerFormulas(node.right).map((right) => ({ ...node, right })),
        ];
  return [...operandsOf(node), ...inside];
}

/** Without the gates that nothing reads, and with some variables replaced by earlier literals. */
function rebuild({ circuit, property }: Problem, replaced: ReadonlyMap<number, Lit> = new Map()): Problem {
  const builder = new CircuitBuilder();
  const images = new Int32Array(variableCount(circuit));
  const image = (literal: Lit): Lit => mapLiteral(images, literal);
  const roots = SECTIONS.flatMap((section) => circuit[section]);
  const read = supportOf(circuit, [...propertyLiterals(property), ...circuit.next, ...roots]);
  for (let variable = 1; variable < images.length; variable++) {
    const [latch, gate] = [variable - firstLatch(circuit), variable - firstGate(circuit)];
    if (replaced.has(variable)) images[variable] = image(replaced.get(variable) as Lit);
    else if (latch < 0) images[variable] = builder.input();
    else if (gate < 0)
      images[variable] = builder.latch(isUninitialised(circuit, latch) ? 'free' : circuit.reset[latch] === TRUE);
    else if (read.has(variable)) images[variable] = builder.and(image(circuit.left[gate]), image(circuit.right[gate]));
  }
  for (const [latch, next] of circuit.next.entries()) {
    const variable = firstLatch(circuit) + latch;
    if (!replaced.has(variable)) builder.setNext(images[variable], image(next));
  }
  for (const section of SECTIONS) builder[section].push(...circuit[section].map(image));
  const built = builder.build();
  return { circuit: built.circuit, property: mapProperty(property, (literal) => built.translate(image(literal))) };
}
