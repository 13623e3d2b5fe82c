/** System functions that a front end lacks or misreads, in terms of what both know. */
import { InputError } from '../../../errors.js';
import { LIMITS } from '../../../limits.js';
import { MARKER } from '../../marks.js';
import type { Token } from '../../syntax/lexer.js';
import type { Markers } from './markers.js';
import type { Item } from './outline.js';
import { edgesOf } from './processes.js';
import { lookUp } from './scopes.js';
import { statementsOf } from './statements.js';
import { afterBrackets, code, type Edits, inside, splitAt, type Tokens } from './tokens.js';

export const SAMPLED: RegExp = /^\$(past|rose|fell|stable|changed)$/;

const lowestBit = (value: Tokens): (string | Tokens)[] => ['(|((', value, ") & 1'b1))"];

/** Functions of one argument. */
const DEFINITIONS: Readonly<Record<string, ((value: Tokens) => (string | Tokens)[]) | undefined>> = {
  $rose: (value) => ['(!$past(', ...lowestBit(value), ') &&', ...lowestBit(value), ')'],
  $fell: (value) => ['($past(', ...lowestBit(value), ') && !', ...lowestBit(value), ')'],
  $stable: (value) => ['($past({', value, '}) == {', value, '})'],
  $changed: (value) => ['($past({', value, '}) != {', value, '})'],
  $sampled: (value) => ['(', value, ')'],
  $onehot: (value) => ['($countones(', value, ') == 1)'],
  $onehot0: (value) => ['($countones(', value, ') <= 1)'],
  $isunknown: (value) => ['((^(', value, ")) === 1'bx)"],
};

export function defineFunctions(tokens: Tokens, depth = 0): Token[] {
  const result: Token[] = [];
  for (let position = 0; position < tokens.length; position++) {
    const { kind, text, at } = tokens[position];
    const define = kind === 'system' && tokens[position + 1]?.text === '(' ? DEFINITIONS[text] : undefined;
    if (!define) {
      result.push(tokens[position]);
      continue;
    }
    const end = afterBrackets(tokens, position + 1);
    const [value, ...more] = splitAt(tokens.slice(position + 2, end - 1), ',');
    if (more.length > 0)
      throw new InputError(
        `bmcbench cannot read ${text} with a clock of its own; use it in a block or property with that clock`,
        at,
      );
    // Each level can double the text.
    if (depth > Math.log2(LIMITS.verilogTokens) / 2)
      throw new InputError(`${text} is nested too deep; name the inner part with a wire`, at);
    for (const token of code(at, ...define(defineFunctions(value, depth + 1)))) result.push(token);
    position = end - 1;
  }
  return result;
}

/** Yosys's own additions to the language, which read_slang lacks. `keepFree` leaves free values to read_verilog. */
export function replaceExtensions(edits: Edits, markers: Markers, item: Item, keepFree: boolean): void {
  const { tokens } = edits;
  const { scope } = item;
  const loops = item.statements.flatMap((each) => statementsOf(each)).filter(({ kind }) => kind === 'loop');
  for (let position = item.from; position < item.to; position++) {
    const { kind, text, at } = tokens[position];
    if (/^\$?all(const|seq)$/.test(text) && (kind === 'system' || tokens[position - 1]?.text === '*'))
      throw new InputError(
        `bmcbench cannot read ${text}, which asks for all values at once; use anyconst or anyseq`,
        at,
      );
    if (kind !== 'system') continue;
    if (SAMPLED.test(text)) refuseUnreadPast(edits, item, position);
    if (text === '$global_clock') {
      const declared = lookUp(scope, ({ clockings }) => clockings.get(text));
      const event = declared
        ? edits.read({ from: declared.from + 1, to: declared.to - 1 })
        : `posedge ${markers.inModule(scope, MARKER.globalClock)}`;
      edits.replaceToken(position, ...(tokens[position - 1].text === '@' ? ['(', event, ')'] : [event]));
    } else if (text === '$initstate') {
      const to = tokens[position + 1]?.text === '(' ? afterBrackets(tokens, position + 1) : position + 1;
      edits.replace({ from: position, to }, markers.inModule(scope, MARKER.firstStep) ?? text);
    } else if ((text === '$anyconst' || text === '$anyseq') && !keepFree) {
      // One wire cannot serve several rounds or calls, and only an assignment cuts it to the width that is meant.
      const runsOnce =
        item.kind !== 'function' &&
        item.kind !== 'task' &&
        !loops.some(({ from, to }) => from <= position && position < to);
      const isAssigned = /^<?=$/.test(tokens[position - 1].text) && /^[;,]$/.test(tokens[position + 1]?.text);
      const isAloneAssigned =
        isAssigned && (tokens[position - 1].text === '=' || isOnlyOperator(item, tokens, position - 1));
      const wire = runsOnce && isAloneAssigned && markers.freeValue(scope, text === '$anyseq' ? 'anyseq' : 'anyconst');
      if (wire) edits.replaceToken(position, wire);
    }
  }
}

function refuseUnreadPast(edits: Edits, item: Item, position: number): void {
  const { text, at } = edits.tokens[position];
  if (splitAt(edits.read(inside(edits.tokens, position + 1)), ',').length > 2)
    throw new InputError(`bmcbench cannot read ${text} with a gate or a clock; keep the value in a register`, at);
  if (edgesOf(edits, item).length > 1) {
    const remedy = 'move the check to a block that has only the clock, or use "assert property" with "disable iff"';
    throw new InputError(`bmcbench cannot read ${text} in a block with an asynchronous reset; ${remedy}`, at);
  }
}

/** Whether this `<=` assigns, and does not compare. */
function isOnlyOperator(item: Item, tokens: Tokens, position: number): boolean {
  const statement = item.statements
    .flatMap((each) => statementsOf(each))
    .find(({ from, to }) => from <= position && position < to);
  return statement?.kind === 'simple' && !tokens.slice(statement.head, position).some(({ text }) => /^<?=$/.test(text));
}
