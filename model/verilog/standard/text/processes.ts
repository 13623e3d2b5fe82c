/** Procedural code as a simulator has it, brought to what a design that moves in steps can be. */
import { InputError } from '../../../errors.js';
import { MARKER } from '../../marks.js';
import type { Markers } from './markers.js';
import type { Item } from './outline.js';
import { afterTiming, type Statement, statementsOf } from './statements.js';
import { code, type Edits, findOutside, isName, splitAt, type Tokens, unwrapped } from './tokens.js';

/** System tasks that leave the design's values alone. */
const OUTPUT_TASK =
  /^\$(f?(display|write|strobe|monitor)[bho]?|fflush|fclose|dump\w+|timeformat|printtimescale|info|warning|error|fatal|finish|stop)$/;
const REPORTS_FAILURE = /^\$(error|fatal)$/;

export function hasEffect({ tokens }: Edits, statement: Statement): boolean {
  return statementsOf(statement).some(
    ({ kind, head }) => kind === 'simple' && tokens[head].text !== ';' && !OUTPUT_TASK.test(tokens[head].text),
  );
}

export function isEdge(event: Tokens): boolean {
  return /^(pos|neg)edge$/.test(event[0]?.text);
}

/** Those that an always block waits for, such as `posedge clk`. */
export function edgesOf(edits: Edits, { kind, statements: [body] }: Item): Tokens[] {
  if (kind !== 'always' || body.kind !== 'event') return [];
  const event = unwrapped(edits.read({ from: body.head + 1, to: body.children[0].from }));
  return splitAt(event, 'or')
    .flatMap((part) => splitAt(part, ','))
    .filter(isEdge);
}

/** The names on the left of `=` in these statements. */
export function assignedNames({ tokens }: Edits, statements: readonly Statement[]): Set<string> {
  const names = new Set<string>();
  for (const { kind, head, to } of statements) {
    if (kind !== 'simple') continue;
    const words = tokens.slice(head, to);
    const operator = findOutside(words, 0, ({ text }) => text === '=' || text === '<=');
    // What starts with two names declares a variable of the block.
    if (words[operator]?.text === '<=' || (isName(words[0]) && isName(words[1]))) continue;
    for (const word of words[0]?.text === '{' ? words.slice(0, operator) : words.slice(0, 1))
      if (isName(word)) names.add(word.text);
  }
  return names;
}

/** Takes out printing and the delays that only shape a waveform. Returns the reports of failures that no check makes. */
export function dropSimulatorCode(edits: Edits, item: Item): { position: number; text: string }[] {
  const { tokens } = edits;
  const statements = item.statements.flatMap((statement) => statementsOf(statement));
  const actions = new Set(
    statements.filter(({ check }) => check).flatMap(({ children }) => children.flatMap((each) => statementsOf(each))),
  );
  const reports: { position: number; text: string }[] = [];
  for (const statement of statements) {
    const { kind, head, to } = statement;
    const { text, at } = tokens[head] ?? tokens[item.head];
    if (kind === 'simple' && OUTPUT_TASK.test(text)) {
      if (REPORTS_FAILURE.test(text) && !actions.has(statement)) reports.push({ position: head, text });
      edits.replace(statement, 'begin end');
    } else if (kind === 'simple') {
      const operator =
        head + findOutside(tokens.slice(head, to), 0, (token) => token.text === '=' || token.text === '<=');
      if (operator + 1 < to && tokens[operator + 1].text === '#')
        edits.replace({ from: operator + 1, to: afterTiming(tokens, operator + 1) });
    } else if (
      kind === 'delay' ||
      (kind === 'event' && !(item.kind === 'always' && statement === item.statements[0]))
    ) {
      const isHarmless =
        !item.statements.some((each) => hasEffect(edits, each)) && !statements.some(({ check }) => check);
      const followsEdge = kind === 'delay' && item.kind === 'always' && item.statements[0].kind === 'event';
      if (!isHarmless && !followsEdge) {
        const remedy = 'make the clock and the stimuli inputs of the top module, and restrict them with assume';
        throw new InputError(
          `bmcbench cannot read a ${kind === 'delay' ? '# delay' : 'wait'} here, as a design moves in steps; ${remedy}`,
          at,
        );
      }
      edits.replace({ from: head, to: statement.children[0].from });
    }
  }
  return reports;
}

/** The front ends differ over these words, and read_slang makes a loop of a latch in `always_comb`. */
export function plainAlways(edits: Edits, { head, statements, ...item }: Item): void {
  const { text } = edits.tokens[head];
  if (!statements.some((each) => hasEffect(edits, each) || statementsOf(each).some(({ check }) => check)))
    edits.replace({ from: item.from, to: item.to }, 'always @* begin end');
  else if (text !== 'always') edits.replaceToken(head, text === 'always_ff' ? 'always' : 'always @*');
}

/**
 * read_slang runs an initial block as it compiles, when no input has a value. So the checks in it move to a block that
 * is active in the first step, unless they read what the block has yet to assign. Returns that block.
 */
export function moveInitialChecks(edits: Edits, markers: Markers, item: Item): Tokens {
  const [body] = item.statements;
  const parts = body.kind === 'block' ? body.children : [body];
  const moved = parts.flatMap((part, index) => {
    if (hasEffect(edits, part) || !statementsOf(part).some(({ check }) => check)) return [];
    const later = assignedNames(
      edits,
      parts.slice(index).flatMap((each) => statementsOf(each)),
    );
    const tokens = edits.read(part);
    if (tokens.some(({ text }) => later.has(text))) return [];
    edits.replace(part, 'begin end');
    return tokens;
  });
  if (moved.length === 0) return [];
  return code(
    edits.tokens[item.head].at,
    `always @* if (${markers.inModule(item.scope, MARKER.firstStep)}) begin`,
    moved,
    'end',
  );
}
