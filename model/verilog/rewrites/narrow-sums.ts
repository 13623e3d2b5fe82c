import type { Expression, Module } from '../syntax/tree.js';
import { bodiesOf, loopVariables, rewriteModule, someExpression } from '../syntax/walk.js';

/**
 * In vl2mv a sum wraps at the width of its signals, so `a == b + 1` loses the carry that Verilog's 32-bit 1 would keep.
 * A number beside a signal in a sum or difference therefore gets its least width.
 */
export function narrowSums(module: Module): void {
  const counters = new Set(loopVariables(bodiesOf(module)).map(({ name }) => name));
  rewriteModule(module, (routine) => {
    // Signed variables are left alone: an unsigned number beside them would change how they compare.
    const signals = new Set(
      [...module.declarations, ...(routine?.declarations ?? [])]
        .filter(({ name, signed, storage }) => !counters.has(name) && !signed && storage !== 'integer')
        .map(({ name }) => name),
    );
    const isSignal = (part: Expression): boolean => part.kind === 'name' && signals.has(part.name);
    return (expression) => {
      if (expression.kind !== 'binary' || !['+', '-'].includes(expression.operator)) return expression;
      if (!expression.operands.some(({ kind }) => kind === 'literal')) return expression;
      return someExpression(expression, isSignal)
        ? { ...expression, operands: expression.operands.map(narrowed) }
        : expression;
    };
  });
}

function narrowed(operand: Expression): Expression {
  if (operand.kind !== 'literal') return operand;
  return { ...operand, digits: operand.digits.replace(/^0+(?=.)/, ''), signed: false };
}
