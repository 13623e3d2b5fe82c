import { widthFor } from '../../words.js';
import { CHOICE_SUFFIX } from '../marks.js';
import {
  assignment,
  block,
  type Declaration,
  declaration,
  type Expression,
  literal,
  type Module,
  type Name,
  named,
  type Operation,
  operation,
  rangeOfWidth,
  type Statement,
} from '../syntax/tree.js';
import { mapStatement, type Rewrite, rewriteOwnExpressions, rewriteWiring } from '../syntax/walk.js';

/** `$ND(a, b, ...)` becomes a tree of `?:` over free bits. Spare codes take the last value. */
export function expandChoices(module: Module): void {
  let count = 0;
  const expandWith =
    (storage: Declaration['storage'], onSelector?: (selector: Name) => void): Rewrite =>
    (expression) => {
      if (!isChoice(expression)) return expression;
      const { operands, at } = expression;
      const width = widthFor(operands.length - 1);
      const selector = named(`nd${count++}${CHOICE_SUFFIX}`, at);
      module.declarations.push(declaration(selector.name, at, { storage, range: rangeOfWidth(width, at) }));
      onSelector?.(selector);
      return choose(operands, selector, width - 1, 0);
    };

  // A wire that nothing drives is a free input.
  rewriteWiring(module, expandWith('wire'));
  // A statement may be in a loop, so it draws its bits anew each time that it runs.
  module.initials = module.initials.map((initial) =>
    mapStatement(initial, (statement) => {
      const draws: Statement[] = [];
      rewriteOwnExpressions(
        statement,
        expandWith('reg', (selector) => draws.push(anyValue(selector))),
      );
      return draws.length > 0 ? block([...draws, statement], statement.at) : statement;
    }),
  );
}

/** A function's result, and a task's or function's variables, are free on a path that does not assign them. */
export function freeUnassignedLocals(module: Module): void {
  for (const routine of module.routines) {
    const variables = [...routine.declarations, ...(routine.result ? [routine.result] : [])].filter(
      ({ direction, words }) => direction !== 'input' && direction !== 'inout' && !words,
    );
    routine.body = block([...variables.map(({ name, at }) => anyValue(named(name, at))), routine.body], routine.at);
  }
}

export function isChoice(expression: Expression): expression is Operation {
  return expression.kind === 'call' && expression.operator === '$ND';
}

function anyValue(variable: Name): Statement {
  return assignment(variable, operation('call', '$anyseq', [], variable.at));
}

/** Chooses among the values from `first` on, by the selector's bits from `bit` down. */
function choose(values: readonly Expression[], selector: Name, bit: number, first: number): Expression {
  if (bit < 0 || first >= values.length - 1) return values[Math.min(first, values.length - 1)];
  const { at } = selector;
  const condition = operation('select', '', [selector, literal(bit, 32, at)], at);
  const branches = [first + 2 ** bit, first].map((from) => choose(values, selector, bit - 1, from));
  return operation('conditional', '?', [condition, ...branches], at);
}
