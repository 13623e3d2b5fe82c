/** Declarations and connections that say more than the front ends take in. */
import { InputError } from '../../../errors.js';
import { MARKER } from '../../marks.js';
import type { Markers } from './markers.js';
import type { Item } from './outline.js';
import { afterTiming } from './statements.js';
import { afterBrackets, type Edits, findOutside } from './tokens.js';

const STRENGTH = /^(supply|strong|pull|weak|highz)[01]$/;
const NOT_READ = /^(tri[01]|trireg|r?(tran(if[01])?|[npc]mos))$/;
const MAY_HAVE_DELAY = /^(assign|wire|tri|n?and|n?or|xn?or|not|buf|(buf|not)if[01])$/;

export function rewriteNets(edits: Edits, markers: Markers, item: Item): void {
  const { tokens } = edits;
  const { head, to } = item;
  const { text } = tokens[head];
  if (/^(timeunit|timeprecision|specify)$/.test(text)) edits.replace(item);
  else if (text === 'pullup' || text === 'pulldown') {
    const open = findOutside(
      tokens,
      head,
      (token, position) => token.text === '(' && !STRENGTH.test(tokens[position + 1]?.text),
    );
    if (afterBrackets(tokens, open) !== to - 1)
      throw new InputError(`bmcbench reads one net in each ${text}; split this one`, tokens[head].at);
    edits.replace(
      item,
      'assign',
      edits.read({ from: open + 1, to: to - 2 }),
      `= ~${markers.inModule(item.scope, MARKER[text])};`,
    );
  } else if (MAY_HAVE_DELAY.test(text)) {
    const delay = head + findOutside(tokens.slice(head, to), 0, (token) => token.text === '#');
    if (delay < to) edits.replace({ from: delay, to: afterTiming(tokens, delay) });
  }
}

/** Yosys would take a weak driver for a strong one, and knows no switches. */
export function refuseSwitchLevel(tokens: Edits['tokens']): void {
  for (const [position, { text, at }] of tokens.entries()) {
    const [before, after] = [tokens[position - 1]?.text, tokens[position + 1]];
    const isStrength = STRENGTH.test(text) && before === '(' && STRENGTH.test(tokens[position + 2]?.text);
    const isKeyword =
      NOT_READ.test(text) &&
      /^(;|begin|end|input|output|inout|\))$/.test(before) &&
      (after?.kind === 'name' || after?.text === '[');
    if (isStrength || isKeyword)
      throw new InputError(
        `bmcbench cannot read "${text}"; use plain drivers that give z, with pullup or pulldown`,
        at,
      );
  }
}
