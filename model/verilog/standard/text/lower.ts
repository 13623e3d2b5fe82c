/** From a design's tokens to the text that Yosys gets. */
import { InputError, type Place } from '../../../errors.js';
import type { Design } from '../../design.js';
import type { Token } from '../../syntax/lexer.js';
import type { Check } from '../property.js';
import { CheckRewriter } from './checks.js';
import { defineFunctions, replaceExtensions } from './expressions.js';
import { Markers } from './markers.js';
import { type Modules, setParameters } from './modules.js';
import { refuseSwitchLevel, rewriteNets } from './nets.js';
import type { Item, Outline } from './outline.js';
import { dropSimulatorCode, moveInitialChecks, plainAlways } from './processes.js';
import type { Unit } from './scopes.js';
import { startsCheck, statementsOf } from './statements.js';
import { Edits, type Range, type Tokens } from './tokens.js';

/** A statement that is not checked. `reason` completes "is left out, because ...". */
export interface Omission {
  readonly word: string;
  readonly at: Place;
  readonly reason: string;
}

export interface Lowered {
  readonly tokens: Tokens;
  readonly checks: readonly Check[];
  readonly omissions: readonly Omission[];
}

/** What a front end needs beyond the common rewrites. */
export interface Adaptation {
  readonly hasFreeValues: boolean;
  /** In the order in which they run. Each may refuse the design. */
  beforeChecks?(edits: Edits, item: Item): void;
  afterChecks?(edits: Edits, item: Item): void;
  adapt?(edits: Edits, outline: Outline, modules: Modules): void;
  finish?(tokens: Tokens, outline: Outline): Tokens;
}

export function lower(outline: Outline, modules: Modules, design: Design, adaptation: Adaptation): Lowered {
  const { tokens } = outline;
  const edits = new Edits(tokens);
  const markers = new Markers(edits);
  const rewriter = new CheckRewriter(edits, markers, design);
  const items = outline.items.filter(({ scope }) => !scope.unit || modules.used.has(scope.unit));
  const omissions: Omission[] = [];
  const handled = new Set<number>();

  setParameters(edits, modules, design.parameters);
  for (const item of items) replaceExtensions(edits, markers, item, adaptation.hasFreeValues);
  for (const item of items) {
    if (item.kind === 'other') rewriteNets(edits, markers, item);
    for (const { position, text } of dropSimulatorCode(edits, item))
      omissions.push({ word: text, at: tokens[position].at, reason: 'it only prints; make it an assert to check it' });
    const checks = item.statements.flatMap((each) => statementsOf(each)).filter(({ check }) => check);
    for (const { head } of checks) handled.add(head);
    adaptation.beforeChecks?.(edits, item);
    const blocks = checks.flatMap((statement) => rewriter.rewrite(item, statement));
    adaptation.afterChecks?.(edits, item);
    if (item.kind === 'always') plainAlways(edits, item);
    if (item.kind === 'final') edits.replace(item, 'always @* begin end');
    if (item.kind === 'initial') addBeside(edits, item, [...blocks, ...moveInitialChecks(edits, markers, item)]);
  }
  for (const item of items) if (item.kind === 'assertion-aid') edits.replace(item);
  for (const [item, target] of modules.binds) if (!modules.used.has(target)) edits.replace(item);
  adaptation.adapt?.(edits, outline, modules);

  for (const [position, { text, at }] of tokens.entries()) {
    if (!startsCheck(tokens, position)) continue;
    const unused = outline.units.find((unit) => unit.from <= position && position < unit.to && !modules.used.has(unit));
    const elsewhere = (): string => {
      if (unused) return `${unused.name} is not below the top module ${modules.top.name}`;
      if (liesInClass(tokens, position)) return 'a class is no part of the circuit';
      throw new InputError(
        `bmcbench cannot read this ${text} where it stands; move it into a module or its blocks`,
        at,
      );
    };
    const reason = handled.has(position) ? rewriter.leftOut.get(position) : elsewhere();
    if (reason) omissions.push({ word: text, at, reason });
  }
  const kept = keptParts(outline, modules).flatMap((range): Token[] => edits.read(range));
  refuseSwitchLevel(kept);
  const defined = defineFunctions(kept);
  return { tokens: adaptation.finish?.(defined, outline) ?? defined, checks: rewriter.checks, omissions };
}

function liesInClass(tokens: Tokens, position: number): boolean {
  const isBorder = ({ text }: Token, index: number): boolean =>
    text === 'endclass' || (text === 'class' && tokens[index - 1]?.text !== 'typedef');
  return tokens.slice(0, position).filter(isBorder).at(-1)?.text === 'class';
}

/** An item may be the whole body of a generate `if`, where a second one needs a block around both. */
function addBeside(edits: Edits, item: Item, blocks: Tokens): void {
  if (blocks.length === 0) return;
  const isAlone = /^(\)|else|:)$/.test(edits.tokens[item.from - 1].text);
  edits.replace(item, isAlone ? 'begin' : '', edits.read(item), blocks, isAlone ? 'end' : '');
}

/** Packages first, as read_verilog needs them before their use. Modules that the top does not use are left out. */
function keptParts({ tokens, units }: Outline, { used }: Modules): Range[] {
  const outermost: Unit[] = [];
  for (const unit of units) if (unit.from >= (outermost.at(-1)?.to ?? 0)) outermost.push(unit);
  const packages = outermost.filter(({ kind }) => kind === 'package');
  const rest = outermost.flatMap((unit, index) => [
    { from: outermost[index - 1]?.to ?? 0, to: unit.from },
    ...(used.has(unit) && unit.kind !== 'package' ? [unit] : []),
  ]);
  return [...packages, ...rest, { from: outermost.at(-1)?.to ?? 0, to: tokens.length }];
}
