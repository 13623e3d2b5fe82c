/** Valid text that read_verilog misreads in silence. Each kind is mended, or refused. */
import { InputError, type Place } from '../../../errors.js';
import type { Bit, Netlist, Wire } from '../../netlist/netlist.js';
import type { Token } from '../../syntax/lexer.js';
import { HOW_TO_GET_SLANG } from '../../yosys/find.js';
import type { Modules } from '../text/modules.js';
import type { Item, Outline } from '../text/outline.js';
import { edgesOf } from '../text/processes.js';
import type { Unit } from '../text/scopes.js';
import { type Statement, statementsOf } from '../text/statements.js';
import {
  afterBrackets,
  code,
  type Edits,
  findOutside,
  inside,
  isName,
  nesting,
  type Range,
  splitAt,
  type Tokens,
} from '../text/tokens.js';

const BUILT_IN_TYPE = /^(bit|logic|reg|byte|shortint|int|longint|integer)$/;

export function misreads(what: string, at: Place): InputError {
  return new InputError(`Yosys's read_verilog would misread ${what}; ${HOW_TO_GET_SLANG}`, at);
}

/** It connects an interface's signals for the modules that use them, and cuts them off from the interface's own logic. */
export function refuseActiveInterface({ tokens, items }: Outline, unit: Unit): void {
  const header = tokens.slice(unit.head, unit.body);
  const isPassive = (from: number, to: number): boolean =>
    /^(parameter|localparam|typedef|modport)$/.test(tokens[from].text) ||
    !tokens.slice(from, to).some(({ text }) => /^([=(]|bit|byte|(short|long)?int)$/.test(text));
  const active = items.find(
    ({ scope, kind, head, to }) => scope.unit === unit && (kind !== 'other' || !isPassive(head, to)),
  );
  if (active || header.some(({ text }) => /^(input|output|inout)$/.test(text)))
    throw misreads(
      `the interface ${unit.name}, which has ports, initial values or logic`,
      tokens[active?.head ?? unit.head].at,
    );
}

/** It does not connect an interface that is given by position, for one. Its signals then have no driver. */
export function refuseLooseInterfaces(netlist: Netlist, signals: readonly { name: string; at: Place }[]): void {
  const outputs = netlist.cells.flatMap(({ connections: { Y, Q, DATA } }) => Y ?? Q ?? DATA ?? []);
  const driven = new Set(signals.length > 0 ? [...outputs, ...netlist.inputs.flatMap(({ bits }) => bits)] : []);
  const isLoose = ({ bits }: Wire): boolean => bits.every((bit) => typeof bit === 'number' && !driven.has(bit));
  const loose = signals.find(({ name }) =>
    netlist.named.some((wire) => `.${wire.name}`.endsWith(`.${name}`) && isLoose(wire)),
  );
  if (loose) throw misreads(`the interface's signal ${loose.name}, for which it finds no driver`, loose.at);
}

/** These count as undeclared until it has read the interface. */
export function isInterfaceSignal({ tokens, units }: Outline, path: string): boolean {
  const [owner, member, more] = path.split('.');
  const declaresOwner = (name: string): boolean =>
    tokens.some(({ text }, position) => {
      if (text !== name) return false;
      const next = tokens[position + 1]?.text;
      return (
        tokens[next === '.' ? position + 3 : next === '#' ? afterBrackets(tokens, position + 2) : position + 1]
          ?.text === owner
      );
    });
  const hasMember = ({ body, end }: Unit): boolean => tokens.slice(body, end).some(({ text }) => text === member);
  return (
    more === undefined && units.some((unit) => unit.kind === 'interface' && hasMember(unit) && declaresOwner(unit.name))
  );
}

/** It works out a constant under a cast at the constant's own width. Joining a signed zero of the new width mends that. */
export function widenCasts(tokens: Tokens, types: ReadonlySet<string>): Token[] {
  const result: Token[] = [];
  const closers = new Map<number, Token[]>();
  for (const [position, token] of tokens.entries()) {
    result.push(...(closers.get(position) ?? []), token);
    if (token.text !== '(' || tokens[position - 1]?.text !== "'") continue;
    const width = widthBefore(tokens, position - 1);
    const last = width.at(-1)?.text ?? '';
    if (/^(un)?signed$/.test(last)) continue;
    if (types.has(last) || BUILT_IN_TYPE.test(last)) {
      const operand = tokens.slice(position + 1, afterBrackets(tokens, position) - 1);
      if (operand.some(({ text }) => /^([-+*~]|<<<?|\*\*)$/.test(text)))
        throw misreads(`arithmetic under a cast to ${last}`, token.at);
      continue;
    }
    result.push(...code(token.at, '('));
    closers.set(afterBrackets(tokens, position) - 1, code(token.at, ') | $signed({', width, "{1'b0}})"));
  }
  return result;
}

/** A number, a name, a call or an expression in parentheses. */
function widthBefore(tokens: Tokens, apostrophe: number): Tokens {
  let from = apostrophe - 1;
  for (let depth = nesting(tokens[from]); depth < 0 && from > 0; ) depth += nesting(tokens[--from]);
  if (tokens[from].text === '(' && tokens[from - 1]?.kind === 'system') from--;
  return tokens.slice(tokens[from - 1]?.text === '::' ? from - 2 : from, apostrophe);
}

/** It skips a bind statement. Its instance can as well be written at the end of the module that it names. */
export function moveBinds(edits: Edits, { tokens, items }: Outline, { binds, used }: Modules): void {
  for (const item of items) {
    const { head, scope, to } = item;
    const target = binds.get(item);
    const owner = target ?? scope.unit;
    if (tokens[head].text !== 'bind' || !owner || !used.has(owner)) continue;
    if (!target || !isName(tokens[head + 2]))
      throw misreads('a bind inside a module, or to a single instance', tokens[head].at);
    edits.insert(target.end, edits.read({ from: head + 2, to }));
    edits.replace(item);
  }
}

/** It takes an x in a label for a wildcard, where the language matches only an x. */
export function refuseUnknownLabels({ tokens }: Edits, item: Item): void {
  for (const { head, children } of item.statements.flatMap((each) => statementsOf(each))) {
    const digit = { case: /[xz?]/i, casez: /x/i }[tokens[head]?.text];
    if (!(digit instanceof RegExp)) continue;
    const starts = [afterBrackets(tokens, head + 1), ...children.map(({ to }) => to)];
    const labels = children.flatMap(({ from }, arm) => tokens.slice(starts[arm], from));
    const unknown = labels.find(
      ({ kind, text }, i) => (kind === 'based' || labels[i - 1]?.text === "'") && digit.test(text),
    );
    if (unknown) throw misreads(`an x or z in a label of ${tokens[head].text}`, unknown.at);
  }
}

/**
 * It takes the tests of asynchronous resets out of their block, so a check in a reset's branch would never run, and
 * one in the last branch would run during a reset too. A test that it does not recognise stays.
 */
export function guardResetBranches(edits: Edits, item: Item): void {
  const resets = edgesOf(edits, item).length - 1;
  const guards: (string | Tokens)[] = [];
  const checksIn = (statement: Statement): Statement[] => statementsOf(statement).filter(({ check }) => check);
  const firstIf = (statement: Statement): Statement | undefined =>
    statement.kind === 'block'
      ? statement.children.map(firstIf).find(Boolean)
      : edits.tokens[statement.head]?.text === 'if'
        ? statement
        : undefined;
  let rest: Statement | undefined = resets > 0 ? item.statements[0].children[0] : undefined;
  for (let level = 0; level < resets && rest; level++) {
    const test: Statement | undefined = firstIf(rest);
    const [early] = test ? checksIn(test.children[0]) : [];
    if (early) throw misreads('a check in the branch of an asynchronous reset', edits.tokens[early.head].at);
    if (test) guards.push('!(', edits.read(inside(edits.tokens, test.head + 1)), ') &&');
    rest = test?.children[1];
    for (const check of rest && level === resets - 1 ? checksIn(rest) : [])
      edits.replace(check, 'begin if (^{', ...guards, "1'b1, 1'b0})", edits.read(check), 'end');
  }
}

/** It takes `logic a = b;`, and `initial a = b;`, for a lasting connection if b is no constant. */
export function refuseLastingInitialValues({ tokens, items }: Outline, { named }: Netlist): void {
  const lastName = ({ name }: Wire): string => name.replace(/^.*\./, '');
  const isNet = (bit: Bit): boolean => typeof bit === 'number';
  const varying = new Set(named.filter(({ bits }) => bits.some(isNet)).map(lastName));
  const started = new Set(named.filter(({ attributes }) => 'init' in attributes).map(lastName));
  const ranges = items.flatMap((item): readonly Range[] => {
    if (item.kind === 'initial') return statementsOf(item.statements[0]).filter(({ kind }) => kind === 'simple');
    return item.kind === 'other' && BUILT_IN_TYPE.test(tokens[item.head].text) ? [item] : [];
  });
  for (const part of ranges.flatMap(({ from, to }) => splitAt(tokens.slice(from, to), ','))) {
    const operator = findOutside(part, 0, ({ text }) => /^<?=$/.test(text));
    const target = part[operator - 1];
    const value = part.slice(operator + 1);
    const reads = value.some(({ text }, i) => varying.has(text) && value[i - 2]?.kind !== 'system');
    if (!reads || !varying.has(target.text) || started.has(target.text)) continue;
    const remedy = 'use "wire" or "assign" for a lasting connection, or "initial assume" for a first value';
    throw new InputError(
      `bmcbench cannot read an initial value of "${target.text}" that is no constant; ${remedy}`,
      target.at,
    );
  }
}
