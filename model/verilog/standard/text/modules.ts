/** Which module is the top, which others it uses, and the values of their parameters. */
import { didYouMean, InputError } from '../../../errors.js';
import type { Design } from '../../design.js';
import { noModule, noSuchTop } from '../../hierarchy.js';
import type { Item, Outline } from './outline.js';
import type { Unit } from './scopes.js';
import { startsCheck } from './statements.js';
import { afterBrackets, type Edits, findOutside, isName, nesting, type Range } from './tokens.js';

export interface Modules {
  readonly top: Unit;
  /** The top, all below it, and the packages. */
  readonly used: ReadonlySet<Unit>;
  /** The bind statements outside any module, each with the unit that it adds to. */
  readonly binds: ReadonlyMap<Item, Unit>;
  readonly warnings: readonly string[];
}

export function chooseModules(outline: Outline, design: Pick<Design, 'path' | 'top'>): Modules {
  const { tokens, units } = outline;
  const file = design.path;
  const byName = unitsByName(outline);
  const modules = units.filter(({ kind }) => kind === 'module');
  if (modules.length === 0) throw noModule(file);
  const binds = bindsOf(outline, byName);
  const children = new Map(
    units.map((unit) => [unit, unitsNamedIn(outline, { from: unit.head + 1, to: unit.end }, byName)]),
  );
  for (const [item, target] of binds)
    children.get(target)?.push(...unitsNamedIn(outline, { from: item.head + 2, to: item.to }, byName));
  const below = (root: Unit): Set<Unit> => {
    const found = new Set([root]);
    for (const unit of found) for (const child of children.get(unit) ?? []) found.add(child);
    return found;
  };

  const instantiated = new Set([...children].flatMap(([unit, others]) => others.filter((other) => other !== unit)));
  const roots = modules.filter((unit) => !instantiated.has(unit));
  const hasCheck = ({ from, to }: Unit): boolean =>
    tokens.slice(from, to).some((_, i) => startsCheck(tokens, from + i));
  const marked = modules.filter(({ from, head }) => tokens.slice(from, head).some(({ text }) => text === 'top'));
  const checked = roots.length > 1 ? roots.filter((root) => [...below(root)].some(hasCheck)) : roots;
  const candidates = marked.length > 0 ? marked : checked;
  const top = design.top === undefined ? candidates[0] : modules.find(({ name }) => name === design.top);
  const names = (list: readonly Unit[]): string[] => list.map(({ name }) => name);
  if (design.top !== undefined && !top) throw noSuchTop(design.top, names(modules), file);
  if (!top || (design.top === undefined && candidates.length > 1)) {
    const choices = candidates.length > 1 ? candidates : roots.length > 0 ? roots : modules;
    const problem = `any of the modules ${names(choices).join(', ')} may be the top; choose one with --top`;
    throw new InputError(problem, { file: tokens[choices[0].head].at.file, line: tokens[choices[0].head].at.line });
  }
  // The name becomes part of Yosys's script.
  if (!/^\w[\w$]*$/.test(top.name))
    throw new InputError(`"${top.name}" cannot be the top module; give it a plain name`, { file });

  const used = new Set([...units.filter(({ kind }) => kind === 'package'), ...below(top)]);
  for (const unit of used) refuseOpaque(outline, unit);
  const others = design.top === undefined && marked.length === 0 ? names(roots.filter((root) => root !== top)) : [];
  const warning = `the top module is ${top.name}, because there is no assertion in ${others.join(', ')} (--top overrides this)`;
  return { top, used, binds, warnings: others.length > 0 ? [warning] : [] };
}

function unitsByName({ tokens, units }: Outline): Map<string, Unit> {
  const byName = new Map<string, Unit>();
  for (const unit of units) {
    const { at } = tokens[unit.head] ?? tokens[unit.from];
    if (unit.end >= tokens.length)
      throw new InputError(`this ${unit.kind} never ends; add end${unit.kind}, or look for an open bracket`, at);
    if (unit.kind === 'package') continue;
    if (byName.has(unit.name))
      throw new InputError(`the ${unit.kind} "${unit.name}" is defined twice; remove or rename one`, at);
    byName.set(unit.name, unit);
  }
  return byName;
}

function bindsOf({ tokens, items }: Outline, byName: ReadonlyMap<string, Unit>): Map<Item, Unit> {
  const binds = items.filter(({ head, scope }) => tokens[head].text === 'bind' && !scope.unit);
  return new Map(
    binds.map((item) => {
      const { text, at } = tokens[item.head + (tokens[item.head + 1]?.text === '$root' ? 3 : 1)] ?? tokens[item.head];
      const target = byName.get(text);
      if (target) return [item, target];
      const remedy =
        didYouMean(text, byName.keys()) || '; add its file with --file, or start the path at the top module';
      throw new InputError(`there is no module "${text}" to bind to${remedy}`, at);
    }),
  );
}

/** A module's name counts where an instance may follow it, and an interface's also as the type of a port. */
function unitsNamedIn({ tokens }: Outline, { from, to }: Range, byName: ReadonlyMap<string, Unit>): Unit[] {
  const found = new Set<Unit>();
  for (let position = from; position < to; position++) {
    const unit = byName.get(tokens[position].text);
    if (!unit || tokens[position - 1].text === '.') continue;
    let after = position + 2;
    while (tokens[after]?.text === '[') after = afterBrackets(tokens, after);
    const isInstance =
      tokens[position + 1]?.text === '#' || (isName(tokens[position + 1]) && tokens[after]?.text === '(');
    if (isInstance || unit.kind === 'interface') found.add(unit);
  }
  return [...found];
}

function refuseOpaque({ tokens }: Outline, { kind, name, from, head }: Unit): void {
  const { at } = tokens[head];
  if (tokens.slice(from, head).some(({ text }) => /black_?box$/.test(text))) {
    const remedy = 'give its real definition, or drop the attribute and drive its outputs, with $anyseq for any value';
    throw new InputError(`the module "${name}" is a black box; ${remedy}`, at);
  }
  if (kind === 'checker' || kind === 'program')
    throw new InputError(`bmcbench cannot read a ${kind}; make "${name}" a module`, at);
}

/** Writes each value over the parameter's default, which works alike for every front end. */
export function setParameters(edits: Edits, { top, used }: Modules, values: Design['parameters']): void {
  for (const [path, value] of Object.entries(values)) {
    const [name, owner = top.name] = path.split('.').reverse();
    const unit = [...used].find((each) => each.name === owner);
    const declared = unit ? parametersOf(edits, unit) : new Map<string, number>();
    const position = declared.get(name);
    if (position === undefined) {
      const known = declared.size > 0 ? `; choose from ${[...declared.keys()].join(', ')}` : '; leave it out';
      const problem = unit ? `the module ${owner} has no parameter "${name}"` : `the design uses no module "${owner}"`;
      const near = unit
        ? didYouMean(name, declared.keys())
        : didYouMean(
            owner,
            [...used].map((each) => each.name),
          );
      throw new InputError(problem + (near || known), edits.tokens[(unit ?? top).head].at);
    }
    const to = findOutside(edits.tokens, position, ({ text }) => /^[,;)]$/.test(text));
    edits.replace({ from: position, to }, `${name} = ${value}`);
  }
}

/** The positions of the names that an instance could override. */
function parametersOf({ tokens }: Edits, unit: Unit): Map<string, number> {
  const found = new Map<string, number>();
  const readList = (from: number): void => {
    let isLocal = false;
    for (let position = from; ; position++) {
      if (/^(parameter|localparam)$/.test(tokens[position]?.text)) isLocal = tokens[position].text === 'localparam';
      const end = findOutside(tokens, position, ({ text }) => /^[=,;)]$/.test(text));
      if (!isLocal && end > position && isName(tokens[end - 1]) && !found.has(tokens[end - 1].text))
        found.set(tokens[end - 1].text, end - 1);
      position = findOutside(tokens, end, ({ text }) => /^[,;)]$/.test(text));
      if (tokens[position]?.text !== ',') return;
    }
  };
  for (let position = unit.head, depth = 0; position < unit.end; depth += nesting(tokens[position++])) {
    const { text } = tokens[position];
    if (depth === 0 && text === '#' && position < unit.body) readList(position + 2);
    if (depth === 0 && text === 'parameter') readList(position);
  }
  return found;
}
