/** Sizes that the text alone shows to be past the limits, and that Yosys would take minutes to give up on. */
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Expression, Module, Statement } from './syntax/tree.js';
import { bodiesOf, statementsIn, variableOf } from './syntax/walk.js';

export function refuseHugeParts(module: Module): void {
  for (const { name, words, at } of module.declarations) {
    const count = words ? Math.abs(plainValue(words[0]) - plainValue(words[1])) + 1 : 0;
    if (count > LIMITS.verilogCopies)
      throw new InputError(`"${name}" has more than the limit of ${LIMITS.verilogCopies} words; use fewer`, at);
  }
  for (const statement of statementsIn(bodiesOf(module))) {
    if (roundsOf(statement) > LIMITS.verilogCopies) {
      const problem = `this loop is unrolled more than the limit of ${LIMITS.verilogCopies} times; shorten it`;
      throw new InputError(problem, statement.at);
    }
  }
}

/** Give or take one, for a loop that counts by a fixed step to a fixed end. Otherwise NaN. */
function roundsOf(loop: Statement): number {
  if (loop.kind !== 'for') return Number.NaN;
  const counter = variableOf(loop.start.target)?.name;
  const besideCounter = (expression: Expression, operators: readonly string[]): number => {
    if (expression.kind !== 'binary' || !operators.includes(expression.operator)) return Number.NaN;
    const [left, right] = expression.operands;
    if (left.kind !== 'name' || left.name !== counter) return Number.NaN;
    return expression.operator === '-' ? -plainValue(right) : plainValue(right);
  };
  const end = besideCounter(loop.condition, ['<', '<=', '>', '>=', '!=']);
  const distance = end - plainValue(loop.start.value);
  const operator = loop.condition.kind === 'binary' ? loop.condition.operator : '';
  const neverRuns = (operator[0] === '<' && distance < 0) || (operator[0] === '>' && distance > 0);
  return neverRuns ? 0 : distance / besideCounter(loop.step.value, ['+', '-']);
}

/** NaN for all but a number: an instance may override a parameter, and a width may cut a sum. */
function plainValue(expression: Expression): number {
  const isPlain = expression.kind === 'literal' && /^[01]+$/.test(expression.digits);
  return isPlain && !(expression.signed && expression.digits[0] === '1')
    ? Number.parseInt(expression.digits, 2)
    : Number.NaN;
}
