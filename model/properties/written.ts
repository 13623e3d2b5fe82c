/** Finds the occurrences in a formula of a property file. */
import { atom } from '../formula/formula.js';
import { FALSE, TRUE } from '../literal.js';
import { flipped, OutlineBuilder, type Polarity } from '../vacuity/outline.js';
import { type AnyFormula, fromTemplate, placeholder, type Template, type WrittenProperty } from '../vacuity/written.js';
import type { FormulaCompiler } from './compile.js';
import type { Application, Layout, Syntax } from './parse.js';

export function writtenFormulaOf(
  whole: Syntax,
  kind: Template['kind'],
  { text, spans, wholes, chainEnds }: Layout,
  compiler: FormulaCompiler,
): WrittenProperty {
  const spanOf = (syntax: Syntax): readonly [number, number] => spans.get(syntax) as [number, number];
  const outline = new OutlineBuilder(text, spanOf(whole));
  const meanings: AnyFormula[] = [];

  const visit = (syntax: Syntax, polarity: Polarity): AnyFormula => {
    if ('signal' in syntax || wholes.has(syntax)) {
      meanings.push(compiler.compile(syntax));
      return atom(placeholder(outline.occurrence(spanOf(syntax), polarity)));
    }
    const first = outline.count;
    const shape = syntax.operands.length > 1 ? chain(syntax, polarity) : prefixed(syntax, polarity);
    outline.subformula(spanOf(syntax), first);
    return shape;
  };

  const prefixed = ({ op, operands, times = 1 }: Application, polarity: Polarity): AnyFormula => {
    if (operands.length === 0) return atom(op === 'and' ? TRUE : FALSE);
    let shape = visit(operands[0], op === 'not' ? flipped(polarity) : polarity);
    for (let count = 0; count < times; count++) shape = { op, operand: shape };
    return shape;
  };

  const chain = (syntax: Application, polarity: Polarity): AnyFormula => {
    const { op, operands } = syntax;
    const first = outline.count;
    const shapes = operands.map((operand, position) => {
      // Chains group to the left, so an operand lies to the left of each arrow after it.
      const isFlipped = op === 'implies' && (operands.length - 1 - position) % 2 === 1;
      const shape = visit(operand, op === 'iff' || op === 'xor' ? 'mixed' : isFlipped ? flipped(polarity) : polarity);
      const end = chainEnds.get(syntax)?.[position];
      if (end && position > 0 && position < operands.length - 1) outline.subformula([spanOf(syntax)[0], end], first);
      return shape;
    });
    return joinAll(op, shapes);
  };

  const shape = visit(whole, 'positive');
  return fromTemplate(outline.build(), { circuit: compiler.circuit(), kind, shape, meanings });
}

/** A long chain of an associative connective becomes a shallow tree. */
function joinAll(op: string, shapes: readonly AnyFormula[]): AnyFormula {
  if (op === 'implies') return shapes.reduce((left, right) => ({ op, left, right }));
  if (shapes.length === 1) return shapes[0];
  const half = shapes.length >> 1;
  const [left, right] = [joinAll(op, shapes.slice(0, half)), joinAll(op, shapes.slice(half))];
  return op === 'xor' ? { op: 'not', operand: { op: 'iff', left, right } } : { op, left, right };
}
