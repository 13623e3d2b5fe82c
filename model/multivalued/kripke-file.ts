/** The format `.kripke.json`: a multi-valued model, state by state. */
import { dirname } from 'node:path';
import { z } from 'zod';
import { didYouMean, InputError, type Place } from '../errors.js';
import { readJson } from '../json.js';
import type { YamlPath } from '../yaml.js';
import { Algebra, type Element, unknownElement } from './algebra.js';
import { algebraSchema, findAlgebra } from './algebras.js';
import { refuseFairness } from './assemble.js';
import { type AlgebraDescription, lawfulTables } from './laws.js';
import type { MvSettings } from './problem.js';

/** As in the file. What is left out is bottom. */
export interface Kripke {
  readonly algebra?: string | AlgebraDescription;
  readonly states: readonly string[];
  readonly initial: Readonly<Record<string, string>>;
  /** From, to, value. */
  readonly transitions: readonly (readonly [string, string, string])[];
  /** By label, then by state. */
  readonly labels?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly fairness?: readonly (readonly string[])[];
  readonly ctl?: readonly string[];
  readonly ltl?: readonly string[];
}

/** The same in numbers, with every name known. */
export interface NumberedKripke {
  readonly algebra: Algebra;
  readonly algebraFiles: readonly string[];
  readonly initial: ReadonlyMap<number, Element>;
  /** By state: the steps above bottom, by their targets. */
  readonly steps: readonly ReadonlyMap<number, Element>[];
  readonly labels: ReadonlyMap<string, ReadonlyMap<number, Element>>;
  readonly fairness: readonly (readonly number[])[];
}

export type PlaceOf = (path: YamlPath) => Place;

const names = z.array(z.string().min(1, 'a name or formula is empty; fill it in'));
const byState = z.record(z.string(), z.string());

const schema: z.ZodType<Kripke> = z.strictObject({
  algebra: z.union([z.string(), algebraSchema], 'give a name in quotes, a path, or the algebra itself').optional(),
  states: names,
  initial: byState,
  transitions: z.array(z.tuple([z.string(), z.string(), z.string()], 'give each as ["from", "to", "value"]')),
  labels: z.record(z.string(), byState).optional(),
  fairness: z.array(names).optional(),
  ctl: names.optional(),
  ltl: names.optional(),
});

export function readKripkeJson(file: string): { value: Kripke; placeOf: PlaceOf } {
  return readJson(file, schema);
}

export function numberKripke(kripke: Kripke, file: string, settings: MvSettings, placeOf: PlaceOf): NumberedKripke {
  const refuse = (path: YamlPath, problem: string): never => {
    throw new InputError(problem, placeOf(path));
  };
  const { algebra, files: algebraFiles } = algebraOf(kripke, file, settings, placeOf);
  const numbers = new Map<string, number>();
  for (const [state, name] of kripke.states.entries()) {
    if (numbers.has(name)) refuse(['states', state], `the state "${name}" is listed twice; keep one`);
    numbers.set(name, state);
  }
  const stateCalled = (name: string, path: YamlPath): number =>
    numbers.get(name) ??
    refuse(path, `unknown state "${name}"${didYouMean(name, kripke.states) || '; add it to "states"'}`);
  const constants = new Map([
    ['TRUE', algebra.top],
    ['FALSE', algebra.bottom],
  ]);
  const elementCalled = (name: string, path: YamlPath): Element =>
    algebra.elementCalled(name) ?? constants.get(name) ?? refuse(path, unknownElement(algebra, name));
  const valuesOf = (given: Kripke['initial'], path: YamlPath): Map<number, Element> =>
    aboveBottom(
      algebra,
      Object.entries(given).map(([state, value]) => [
        stateCalled(state, [...path, state]),
        elementCalled(value, [...path, state]),
      ]),
    );

  const initial = valuesOf(kripke.initial, ['initial']);
  if (initial.size === 0) refuse(['initial'], 'no state has an initial value above bottom; give one in "initial"');

  const given = kripke.states.map(() => new Map<number, Element>());
  for (const [index, [from, to, value]] of kripke.transitions.entries()) {
    const path = ['transitions', index];
    const [targets, target] = [given[stateCalled(from, path)], stateCalled(to, path)];
    if (targets.has(target)) refuse(path, `the transition from "${from}" to "${to}" is given twice; keep one`);
    targets.set(target, elementCalled(value, path));
  }
  const steps = given.map((targets) => aboveBottom(algebra, [...targets]));
  const stuck = steps.findIndex((targets) => targets.size === 0);
  if (stuck >= 0 && settings.paths !== 'maximal') {
    const remedy = 'add one, or let runs end with --paths maximal';
    refuse(['states', stuck], `the state "${kripke.states[stuck]}" has no transition above bottom; ${remedy}`);
  }

  const labels = Object.entries(kripke.labels ?? {}).map(([name, values]) => {
    if (algebra.elementCalled(name) !== undefined || constants.has(name))
      refuse(['labels', name], `"${name}" names an element of the algebra; rename the label`);
    return [name, valuesOf(values, ['labels', name])] as const;
  });
  const fairness = (kripke.fairness ?? []).map((set, i) => set.map((name) => stateCalled(name, ['fairness', i])));
  if (fairness.length > 0 && settings.paths === 'maximal') refuseFairness(placeOf(['fairness']));
  return { algebra, algebraFiles, initial, steps, labels: new Map(labels), fairness };
}

function algebraOf(
  { algebra = '2' }: Kripke,
  file: string,
  settings: MvSettings,
  placeOf: PlaceOf,
): ReturnType<typeof findAlgebra> {
  if (settings.algebra !== undefined) return findAlgebra(settings.algebra);
  if (typeof algebra === 'string') return findAlgebra(algebra, { folder: dirname(file), place: { file } });
  const tables = lawfulTables(algebra, (path) => placeOf(['algebra', ...path]));
  return { algebra: new Algebra('custom', tables), files: [] };
}

function aboveBottom({ bottom }: Algebra, values: readonly [number, Element][]): Map<number, Element> {
  return new Map(values.filter(([, value]) => value !== bottom));
}
