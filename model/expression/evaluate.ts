/** Turns the tree of an expression into gates. */
import { type Lit, not, TRUE } from '../literal.js';
import { constantWord } from '../words.js';
import type { Context } from './context.js';
import { toBoolean } from './conversions.js';
import { applyFunction, checkArity } from './functions.js';
import { integerConstant } from './integer.js';
import { type Branch, merge } from './merge.js';
import { applyInfix, applyPrefix, setOf } from './operators.js';
import { arrayLiteral, selectIndex, selectSlice } from './selection.js';
import { fail, type Position } from './source.js';
import { type Binary, type Case, type Expression, leftSpine, type Reference, type Step } from './syntax.js';
import { booleanValue, type Value, wordValue } from './value.js';

/** A name in parts that join to its text: `a`, `.m`, `[2]`. */
export type Path = readonly string[];

/** Gives names their values. */
export interface Scope {
  readonly context: Context;
  find(path: Path, at: Position): Value | undefined;
  /** Fails with the best account of why the name has no value. */
  reportUnknown(path: Path, at: Position): never;
  /** The same names one step later, for `next()`. */
  later(at: Position): Scope;
}

export function evaluate(node: Expression, scope: Scope): Value {
  scope.context.depth++;
  const value = evaluateNode(node, scope);
  scope.context.depth--;
  return value;
}

export function evaluateBoolean(node: Expression, scope: Scope): Lit {
  return toBoolean(scope.context, node.at, evaluate(node, scope));
}

/** The branches of a case, with `compile` applied to each result. A hazard counts only where its branch is taken. */
export function evaluateBranches<T>(node: Case, scope: Scope, compile: (result: Expression) => T): Branch<T>[] {
  const { context } = scope;
  const branches: Branch<T>[] = [];
  let isOpen = TRUE;
  for (const branch of node.branches) {
    const beforeBranch = context.hazards.length;
    const condition = evaluateBoolean(branch.condition, scope);
    const beforeResult = context.hazards.length;
    branches.push({ condition, result: compile(branch.result) });
    context.guardHazards(beforeResult, condition);
    context.guardHazards(beforeBranch, isOpen);
    isOpen = context.gates.and(isOpen, not(condition));
  }
  context.risk(isOpen, node.at, 'this case is not exhaustive: no condition holds', 'add a last branch "TRUE : ...;"');
  return branches;
}

/**
 * As much of a reference as is the same in every state: its name, members and constant indices. `indices` holds, by
 * step, the indices that had to be evaluated to find that out.
 */
export function fixedPath(name: string, steps: readonly Step[], scope: Scope): { path: Path; indices: Value[] } {
  const path = [name];
  const indices: Value[] = [];
  for (const [position, step] of steps.entries()) {
    if (step.kind === 'slice') break;
    if (step.kind === 'member') path.push(`.${step.name}`);
    else {
      const index = evaluate(step.index, scope);
      indices[position] = index;
      if (index.kind !== 'integer' || index.low !== index.high) break;
      path.push(`[${index.low}]`);
    }
  }
  return { path, indices };
}

function evaluateNode(node: Expression, scope: Scope): Value {
  const { context } = scope;
  const evaluateAll = (operands: readonly Expression[]): Value[] => operands.map((operand) => evaluate(operand, scope));
  switch (node.kind) {
    case 'boolean':
      context.usedBooleanKeyword ||= ['TRUE', 'FALSE'].includes(node.at.text);
      return booleanValue(Number(node.value));
    case 'integer':
      return integerConstant(node.value);
    case 'word':
      return wordValue(constantWord(node.value, node.width), node.signed);
    case 'reference':
      return evaluateReference(node, scope);
    case 'unary':
      return applyPrefix(context, node.at, node.operator, evaluate(node.operand, scope));
    case 'binary':
      return evaluateChain(node, scope);
    case 'case': {
      const branches = evaluateBranches(node, scope, (result) => evaluate(result, scope));
      return merge(context, node.at, branches);
    }
    case 'set':
      return node.operands.length === 1
        ? evaluate(node.operands[0], scope)
        : setOf(context, evaluateAll(node.operands));
    case 'array':
      return arrayLiteral(node.at, evaluateAll(node.operands));
    case 'call':
      if (node.name !== 'next') return applyFunction(context, node.at, node.name, evaluateAll(node.operands));
      checkArity(node.at, 'next', 1, node.operands.length);
      return evaluate(node.operands[0], scope.later(node.at));
    case 'temporal':
      return fail(node.at, `the temporal operator ${node.at.text} cannot stand here, where a value is needed`);
  }
}

function evaluateChain(node: Binary, scope: Scope): Value {
  const { context } = scope;
  const [first, operations] = leftSpine(node);
  let left = evaluate(first, scope);
  for (const { at, operator, right: operand } of operations) {
    const known = context.hazards.length;
    const right = evaluate(operand, scope);
    // As in NuSMV, `i < 4 & a[i]` is safe: the right side does not matter where the left side decides.
    if (left.kind === 'boolean' && ['&', '|', '->'].includes(operator)) {
      context.guardHazards(known, operator === '|' ? not(left.literal) : left.literal);
    }
    left = applyInfix(context, at, operator, left, right);
  }
  return left;
}

/** The longest known name wins, so `m[2]` may be a signal of its own or a bit of the word `m`. */
function evaluateReference({ at, base, steps }: Reference, scope: Scope): Value {
  if (typeof base !== 'string') return steps.reduce((value, step) => take(value, step, scope), evaluate(base, scope));
  const { path, indices } = fixedPath(base, steps, scope);
  const shortest = Math.max(1, path.findLastIndex((part) => part.startsWith('.')) + 1);
  for (let length = path.length; length >= shortest; length--) {
    let value = scope.find(path.slice(0, length), at);
    if (!value) continue;
    for (let i = length - 1; i < steps.length; i++) value = take(value, steps[i], scope, indices[i]);
    return value;
  }
  return scope.reportUnknown(path, at);
}

function take(value: Value, step: Step, scope: Scope, index?: Value): Value {
  switch (step.kind) {
    case 'index':
      return selectIndex(scope.context, step.at, value, index ?? evaluate(step.index, scope));
    case 'slice':
      return selectSlice(scope.context, step.at, value, evaluate(step.high, scope), evaluate(step.low, scope));
    case 'member':
      return fail(step.at, `only a module instance has parts such as ".${step.name}", and its name must be fixed`);
  }
}
