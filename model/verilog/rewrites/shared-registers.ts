import { WRITTEN_SUFFIX } from '../marks.js';
import {
  assignment,
  block,
  declaration,
  type Expression,
  literal,
  type Module,
  named,
  operation,
  type Routine,
  type Statement,
} from '../syntax/tree.js';
import { mapStatement, namesDeclaredIn, targetsOf, variableOf, variablesWritten } from '../syntax/walk.js';

/**
 * Several blocks may write one register. Yosys gives each block flip-flops of its own for it, which keeps the blocks
 * from seeing each other's writes. This rewrite adds a variable of the same shape, whose bits are set wherever the
 * register's are written, so that the reader of the netlist can tell which block's value counts in a step.
 */
export function flagSharedRegisters(module: Module): void {
  const seen = new Set<string>();
  const shared = new Set<string>();
  for (const { body } of module.always) {
    for (const name of variablesWritten([body], module)) (seen.has(name) ? shared : seen).add(name);
  }
  for (const { name, at, storage, range, words } of module.declarations.filter((each) => shared.has(each.name))) {
    module.declarations.push(declaration(name + WRITTEN_SUFFIX, at, { storage, range, words }));
  }

  const flagWrites = (body: Statement, routine: Routine | null): Statement => {
    const locals = namesDeclaredIn(routine);
    return mapStatement(body, (statement) => {
      const flags = targetsOf(statement, module).flatMap((target) => {
        const name = variableOf(target)?.name;
        if (name === undefined || !shared.has(name) || locals.has(name)) return [];
        return assignment(flagOf(target), operation('unary', '~', [literal(0, 1, target.at)], target.at));
      });
      // The flags come first, as the statement may change a variable in its own index.
      return flags.length > 0 ? block([...flags, statement], statement.at) : statement;
    });
  };
  for (const each of module.always) each.body = flagWrites(each.body, null);
  for (const routine of module.routines) routine.body = flagWrites(routine.body, routine);
}

function flagOf(target: Expression): Expression {
  if (target.kind === 'name') return named(target.name + WRITTEN_SUFFIX, target.at);
  return 'operands' in target ? { ...target, operands: target.operands.with(0, flagOf(target.operands[0])) } : target;
}
