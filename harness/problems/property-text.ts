/** What a property says, for a reader who has only the results. */
import { type Circuit, firstGate } from '../../model/circuit.js';
import { writeFormula } from '../../model/formula/write.js';
import { FALSE, isNegated, type Lit, not, TRUE, variableOf } from '../../model/literal.js';
import { isCircuitModel } from '../../model/load.js';
import type { AnyModel, PropertyOrigin } from '../../model/model.js';
import type { Problem } from '../../model/problem.js';
import { namedSignals } from '../../model/signals.js';
import { readText } from '../../model/text.js';
import type { ModelSource } from '../../suites/suite.js';

const LONGEST_TEXT = 2000;
/** A condition of more gates than this is no longer readable. */
const MOST_GATES = 24;
const MOST_STATEMENT_LINES = 12;

/** By property. Null where the name says as much, or where the model has no text, as in AIGER. */
export function propertyTexts(model: AnyModel, source: ModelSource): (string | null)[] {
  const statementAt = statementReader();
  const generated = (index: number): string | undefined => {
    const entry = source.kind === 'family' && isCircuitModel(model) ? model.properties[index] : undefined;
    return entry && 'problem' in entry ? writeProperty(entry.problem) : undefined;
  };
  return model.properties.map(({ name, text: written, origin }, index) => {
    const text = written ?? (origin ? statementAt(origin) : generated(index));
    if (!text || name.startsWith(text)) return null;
    return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  });
}

/** A design's reader knows where a statement begins. It ends at the next semicolon. */
function statementReader(): (origin: PropertyOrigin) => string | undefined {
  const files = new Map<string, string[]>();
  return ({ file, line }) => {
    const lines = files.get(file) ?? linesOf(file);
    files.set(file, lines);
    const from = lines.slice(line - 1, line - 1 + MOST_STATEMENT_LINES).map((text) => text.replace(/\/\/.*/, ''));
    const last = line < 1 ? -1 : from.findIndex((text) => text.trimEnd().endsWith(';'));
    return from
      .slice(0, last + 1)
      .join(' ')
      .replace(/\s+/g, ' ')
      .trim();
  };
}

function linesOf(file: string): string[] {
  try {
    return readText(file).split('\n');
  } catch {
    // The place may be one that a `line directive or a .sby section made up.
    return [];
  }
}

/** A generated model has no source, so its property is written out over the named signals. */
function writeProperty({ circuit, property }: Problem): string {
  const write = conditionWriter(circuit);
  if (property.kind === 'invariant') return `G ${write(not(property.bad))}`;
  if (property.kind === 'justice') return `!(${property.literals.map((one) => `G F ${write(one)}`).join(' & ')})`;
  return property.kind === 'ltl' ? writeFormula(property.formula, write) : writeFormula(property.formula, write);
}

function conditionWriter(circuit: Circuit): (literal: Lit) => string {
  const names = new Map<Lit, string>([
    [FALSE, 'FALSE'],
    [TRUE, 'TRUE'],
  ]);
  for (const { name, bits } of namedSignals(circuit)) {
    for (const [i, bit] of bits.entries())
      if (!names.has(bit)) names.set(bit, bits.length > 1 ? `${name}[${i}]` : name);
  }
  return (root) => {
    let gates = 0;
    const write = (literal: Lit): string => {
      const name = names.get(literal) ?? (names.has(not(literal)) ? `!${names.get(not(literal))}` : undefined);
      const gate = variableOf(literal) - firstGate(circuit);
      if (name !== undefined || gate < 0 || ++gates > MOST_GATES) return name ?? '…';
      const operands = [circuit.left[gate], circuit.right[gate]];
      return `(${isNegated(literal) ? operands.map(not).map(write).join(' | ') : operands.map(write).join(' & ')})`;
    };
    return write(root);
  };
}
