import { InputError } from '../../errors.js';
import type { Expression, Literal, Module } from '../syntax/tree.js';
import { bodiesOf, mapExpression, rewriteModule, someExpression, statementsIn } from '../syntax/walk.js';

/**
 * vl2mv has two values. In a case label `?` matches both, even under a plain `case`. Elsewhere `x` reads as 0 and `z`
 * as 1: these two rules are inferred from the verdicts that designs' authors recorded.
 */
export function resolveUnknownDigits(module: Module): void {
  const wildcards = new Set<Expression>();
  for (const statement of statementsIn(bodiesOf(module))) {
    if (statement.kind !== 'case') continue;
    const matchesAll = { case: /\?/g, casez: /[z?]/g, casex: /[xz?]/g }[statement.keyword];
    for (const arm of statement.arms) {
      arm.labels = arm.labels.map((label) =>
        mapExpression(label, (part) => {
          if (part.kind !== 'literal') return part;
          const marked = twoValued({ ...part, digits: part.digits.replace(matchesAll, '?') });
          wildcards.add(marked);
          return marked;
        }),
      );
    }
    if (statement.arms.some(({ labels }) => labels.some((label) => someExpression(label, hasWildcard)))) {
      statement.keyword = 'casez';
    }
  }
  rewriteModule(module, () => (expression) => {
    if (expression.kind !== 'literal' || wildcards.has(expression)) return expression;
    if (hasWildcard(expression)) {
      throw new InputError('the digit ? has a meaning only in a case label; write the number there', expression.at);
    }
    return twoValued(expression);
  });
}

function hasWildcard(expression: Expression): boolean {
  return expression.kind === 'literal' && expression.digits.includes('?');
}

function twoValued(number: Literal): Literal {
  return { ...number, digits: number.digits.replaceAll('x', '0').replaceAll('z', '1') };
}
