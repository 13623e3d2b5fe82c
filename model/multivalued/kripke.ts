/** An explicit model as a circuit: the latches hold the state's number, and the input picks one of its transitions. */

import { CircuitBuilder } from '../builder.js';
import { didYouMean, InputError } from '../errors.js';
import { Context } from '../expression/context.js';
import type { Scope } from '../expression/evaluate.js';
import { displayOfLogic, elementValue, logicValue } from '../expression/logic.js';
import { fail } from '../expression/source.js';
import type { LogicValue } from '../expression/value.js';
import { parseFormula, refuseHazards, spannedFormula } from '../formula/compile.js';
import { type Lit, not, TRUE } from '../literal.js';
import type { Logic } from '../model.js';
import type { WrittenProperty } from '../vacuity/written.js';
import { type Word, widthFor } from '../words.js';
import type { Algebra, Element } from './algebra.js';
import { AtomTable, assemble, type MvQuestion, readFormula, soleCut, temporalQuestion } from './assemble.js';
import { selectedCuts } from './cuts.js';
import { type Kripke, type NumberedKripke, numberKripke, type PlaceOf, readKripkeJson } from './kripke-file.js';
import type { Cuts, MvModel, MvProblem, MvSettings } from './problem.js';
import { writtenOverTwo } from './written.js';

export type { Kripke };

export function readKripkeFile(file: string, settings: MvSettings = {}): MvModel {
  const { value, placeOf } = readKripkeJson(file);
  const model = kripkeModel(value, file, settings, placeOf);
  return { ...model, files: [file, ...(model.files ?? [])] };
}

/** `file` names the model in messages. Its CTL formulas come first, as in SMV. */
export function kripkeModel(
  kripke: Kripke,
  file: string,
  settings: MvSettings = {},
  placeOf: PlaceOf = () => ({ file }),
): MvModel {
  const numbered = numberKripke(kripke, file, settings, placeOf);
  const { algebra, steps } = numbered;
  const builder = new CircuitBuilder();
  const { initial, step, labels } = addStates(builder, numbered, kripke.states);
  const isTotal = steps.every((targets) => algebra.joinAll([...targets.values()]) === algebra.top);
  const parts = { algebra, initial, step, isTotal, logicVariables: [] };

  const ask = (text: string, logic: Logic): MvQuestion => {
    const scope = labelScope(new Context(builder, 'nusmv', algebra), algebra, labels);
    const table = new AtomTable();
    const property = readFormula(
      parseFormula(text, logic, (word) => labels.has(word)),
      logic,
      scope,
      algebra,
      table,
    );
    refuseHazards(builder, scope.context);
    return temporalQuestion(property, table, settings.paths);
  };
  const writtenFormula = (text: string, kind: Logic): WrittenProperty | undefined => {
    const scope = labelScope(new Context(builder, 'nusmv', algebra), algebra, labels);
    const spanned = spannedFormula(text, kind, (word) => labels.has(word));
    return writtenOverTwo(builder, parts, { spanned, kind, literalOf: (atom) => soleCut(algebra, atom, scope) });
  };
  const asked = (['ctl', 'ltl'] as const).flatMap((logic) =>
    (kripke[logic] ?? []).map((name, index) => {
      try {
        return { name, written: () => writtenFormula(name, logic), question: ask(name, logic) };
      } catch (error) {
        throw error instanceof InputError ? new InputError(error.problem, placeOf([logic, index])) : error;
      }
    }),
  );
  const { system, problemOf } = assemble(
    builder,
    parts,
    asked.map(({ question }) => question),
  );
  return {
    system,
    properties: asked.map(({ name, written, question }) => ({ name, written, problem: problemOf(question) })),
    warnings: [],
    files: numbered.algebraFiles,
    writtenFormula,
    compileFormula(text, logic): MvProblem {
      const question = ask(text, logic);
      return assemble(builder, parts, [question]).problemOf(question);
    },
  };
}

function addStates(
  builder: CircuitBuilder,
  { algebra, initial, steps, labels, fairness }: NumberedKripke,
  names: readonly string[],
): { initial: Cuts; step: Cuts; labels: Map<string, LogicValue> } {
  const mostSteps = steps.reduce((most, targets) => Math.max(most, targets.size), 1);
  const choice = builder.inputWord(mostSteps > 1 ? widthFor(mostSteps - 1) : 0, 'choice');
  const [[first]] = initial;
  const stateName = labels.has('state') ? '(state)' : 'state';
  const state = builder.latchWord(widthFor(names.length - 1), initial.size === 1 ? first : 'free', stateName);
  builder.signals.push({
    name: stateName,
    role: 'state',
    bits: state,
    type: { kind: 'enum', names: new Map(names.entries()) },
  });
  const [isIn, isChosen] = [decoded(builder, state), decoded(builder, choice)];
  const byState = (values: ReadonlyMap<number, Element>): Cuts =>
    selectedCuts(
      builder,
      algebra,
      Array.from(values, ([number, value]) => [isIn[number], value]),
    );

  // The choices past a state's last transition take its first, so that no input needs to be ruled out.
  const edges = steps.flatMap((targets, from) =>
    Array.from(targets, ([to, value], position) => {
      const isPicked = position > 0 ? isChosen[position] : not(builder.any(isChosen.slice(1, targets.size)));
      return { isTaken: builder.and(isIn[from], isPicked), to, value };
    }),
  );
  for (const [bit, latch] of state.entries()) {
    builder.setNext(latch, builder.any(edges.filter(({ to }) => (to >> bit) & 1).map(({ isTaken }) => isTaken)));
  }
  if (initial.size > 1) builder.initialConstraints.push(builder.any(Array.from(initial.keys(), (at) => isIn[at])));
  for (const set of fairness) builder.fairness.push(builder.any(set.map((number) => isIn[number])));

  // No run reaches a number that names no state, so a cut that has every transition may as well be true there too.
  const canStop = steps.some((targets) => targets.size === 0);
  const step = selectedCuts(
    builder,
    algebra,
    edges.map(({ isTaken, value }) => [isTaken, value]),
  ).map((literal, cut) => (!canStop && edges.every(({ value }) => algebra.hasCut(value, cut)) ? TRUE : literal));
  const values = new Map(Array.from(labels, ([name, given]) => [name, logicValue(algebra, byState(given))]));
  for (const [name, value] of values) builder.signals.push({ name, role: 'wire', ...displayOfLogic(builder, value) });
  return { initial: byState(initial), step, labels: values };
}

/** By number: whether the word holds it. */
function decoded(builder: CircuitBuilder, word: Word): Lit[] {
  return word.reduceRight(
    (prefixes: Lit[], bit) => prefixes.flatMap((prefix) => [builder.and(prefix, not(bit)), builder.and(prefix, bit)]),
    [TRUE],
  );
}

function labelScope(context: Context, algebra: Algebra, labels: ReadonlyMap<string, LogicValue>): Scope {
  return {
    context,
    find: (path) => labels.get(path.join('')) ?? elementValue(algebra, path.join('')),
    reportUnknown(path, at): never {
      const name = path.join('');
      const hint = didYouMean(name, [...labels.keys(), ...algebra.names]) || '; add it to "labels"';
      return fail(at, `unknown label or element "${name}"${hint}`);
    },
    later: (at) => fail(at, 'next() belongs to SMV models; use the operator X'),
  };
}
