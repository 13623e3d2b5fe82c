/** Rewrites that keep read_slang from losing a part of the design. */
import { InputError } from '../../../errors.js';
import type { Item } from '../text/outline.js';
import { edgesOf, hasEffect } from '../text/processes.js';
import { afterNamed, type Statement, statementsOf } from '../text/statements.js';
import { code, type Edits, findOutside, inside, isName, type Tokens, unwrapped } from '../text/tokens.js';

/**
 * It builds no register for a bit that only an asynchronous reset assigns. So the clocked branch starts with a copy of
 * the reset's branch in which everything is assigned its own value.
 */
export function keepResetOnlyBits(edits: Edits, item: Item): void {
  if (edgesOf(edits, item).length !== 2) return;
  let test = item.statements[0].children[0];
  while (test.kind === 'block') {
    const [only, second] = test.children.filter(
      (child) => child.kind !== 'simple' || isAssignment(edits.tokens, child),
    );
    if (!only || (second && hasEffect(edits, second))) throw cannotMend(edits, test);
    test = only;
  }
  if (edits.tokens[test.head].text !== 'if') throw cannotMend(edits, test);
  const [reset, clocked] = test.children;
  const holding = holdingCopy(edits, reset);
  if (clocked) edits.replace(clocked, 'begin', holding, edits.read(clocked), 'end');
  else edits.replace(reset, 'begin', edits.read(reset), 'end else', holding);
}

function holdingCopy(edits: Edits, statement: Statement): Tokens {
  const { tokens } = edits;
  const { kind, head, to, children } = statement;
  const { text, at } = tokens[head];
  const copies = children.map((child) => (kind === 'check' ? [] : holdingCopy(edits, child)));
  if (kind === 'check' || !hasEffect(edits, statement)) return code(at, 'begin end');
  if (kind === 'loop' && (text === 'for' || text === 'foreach'))
    return code(at, edits.read({ from: head, to: children[0].from }), copies[0]);
  // A branch in a loop may keep an index in range, so it stays.
  if (kind === 'branch' || (kind === 'block' && text === 'begin')) {
    const starts = [kind === 'block' ? afterNamed(tokens, head) : head, ...children.map((child) => child.to)];
    const parts = children.flatMap((child, i) => [edits.read({ from: starts[i], to: child.from }), copies[i]]);
    return code(
      at,
      kind === 'block' ? 'begin' : '',
      ...parts,
      kind === 'block' ? 'end' : text === 'if' ? '' : 'endcase',
    );
  }
  if (kind === 'delay') return copies[0];
  if (kind === 'simple' && isName(tokens[head]) && (isName(tokens[head + 1]) || /^(reg|logic|bit)$/.test(text)))
    return edits.read(statement);
  if (kind !== 'simple' || !isAssignment(tokens, statement)) throw cannotMend(edits, statement);
  const operator = head + findOutside(tokens.slice(head, to), 0, (token) => /^<?=$/.test(token.text));
  const target = edits.read({ from: head, to: operator });
  return code(at, target, tokens[operator].text, target, ';');
}

function isAssignment(tokens: Tokens, { head, to }: Statement): boolean {
  const words = tokens.slice(head, to);
  const operator = findOutside(words, 0, ({ text }) => /^<?=$/.test(text));
  return operator < words.length && (words[0].text === '{' || !isName(words[1]));
}

function cannotMend({ tokens }: Edits, { head }: Statement): InputError {
  const remedy = 'write "if (reset) ... else ...", with plain assignments in the first branch';
  return new InputError(
    `bmcbench cannot be sure of this in a block with an asynchronous reset; ${remedy}`,
    tokens[head].at,
  );
}

/**
 * It drops the branch of `if (OPTION && valid)` when OPTION is 0, where read_verilog drops only that of a condition
 * that is constant throughout. A product with zero that reads every operand makes both number the checks alike.
 */
export function keepDisabledChecks(edits: Edits, item: Item): void {
  for (const statement of item.statements.flatMap((each) => statementsOf(each))) {
    if (edits.tokens[statement.head]?.text !== 'if' || !statementsOf(statement).some(({ check }) => check)) continue;
    const range = inside(edits.tokens, statement.head + 1);
    const condition = edits.read(range);
    const operands = operandsOf(condition);
    if (operands.length < 2) continue;
    edits.replace(
      range,
      '|(',
      condition,
      ") | (^{1'b0",
      ...operands.flatMap((each) => [', !(', each, ')']),
      "} * 1'b0)",
    );
  }
}

function operandsOf(expression: Tokens): Tokens[] {
  const tokens = unwrapped(expression);
  const split = findOutside(
    tokens,
    1,
    ({ text }, position) => /^(&&|\|\|)$/.test(text) || (/^[&|]$/.test(text) && endsOperand(tokens, position - 1)),
  );
  if (findOutside(tokens, 0, ({ text }) => text === '?') < tokens.length) return [tokens];
  if (split < tokens.length) return [...operandsOf(tokens.slice(0, split)), ...operandsOf(tokens.slice(split + 1))];
  const negated = tokens[0]?.text === '!' ? unwrapped(tokens.slice(1)) : tokens;
  return negated.length < tokens.length - 1 ? operandsOf(negated) : [tokens];
}

function endsOperand(tokens: Tokens, position: number): boolean {
  return tokens[position].kind !== 'symbol' || /^[)\]}]$/.test(tokens[position].text);
}
