/** Reads a circuit of any format as a game. */
import { CircuitBuilder } from '../builder.js';
import { type Circuit, firstGate, variableCount } from '../circuit.js';
import { didYouMean, InputError } from '../errors.js';
import { compileFormula } from '../formula/compile.js';
import { type Formula, subformulas } from '../formula/formula.js';
import { type Lit, mapLiteral, not, TRUE } from '../literal.js';
import type { AnyModel, Model, ModelProperty } from '../model.js';
import { namePattern } from '../name-pattern.js';
import { freeChoices, isCoded, outputPorts } from '../ports.js';
import type { ReadingOptions } from '../reading-options.js';
import { inputNames } from '../signals.js';
import type { Game, Player, Rules } from './game.js';

/** The convention of the reactive synthesis competition. */
const CONTROLLABLE = 'controllable_*';

type Common = Pick<Rules, 'kind' | 'owners' | 'first'>;

export function gameOf(model: Model, options: ReadingOptions, file: string): AnyModel<Game> {
  const { controllable = CONTROLLABLE, first = 'environment', goal, safe } = options;
  refuseAssumptions(model.circuit, file);
  if (model.approximation)
    throw new InputError(`a game needs an exact circuit, and ${model.approximation.limit}`, { file });
  if (goal === undefined && safe !== undefined)
    throw new InputError('--safe says what holds on the way to a goal; add --goal', { file });
  const common: Common = { kind: 'game', owners: ownersOf(model.circuit, controllable, file), first };
  const properties =
    goal === undefined ? safetyGames(model, common, file) : [reachabilityGame(model, common, goal, safe, file)];
  const apart = properties.length > 1 ? [`each of the ${properties.length} bad states is a game of its own`] : [];
  return {
    properties,
    warnings: [...model.warnings, ...apart, ...foresight(model.circuit, common)],
    files: model.files,
  };
}

/** For a circuit that is not read as a game, but looks like one. */
export function gameHint({ symbols }: Circuit): string[] {
  const pattern = namePattern(CONTROLLABLE);
  const isGame = [...symbols.inputs.values()].some((name) => pattern.test(name));
  return isGame ? [`the inputs ${CONTROLLABLE} are free like any other; add --game if a controller sets them`] : [];
}

/** A choice of the next state is an input of this round, which is easily overlooked. */
function foresight(circuit: Circuit, { owners, first }: Common): string[] {
  const choice = [...freeChoices(circuit)].find((input) => owners[input] === 'environment');
  if (choice === undefined || first === 'system') return [];
  const what = `what the model leaves open, such as ${inputNames(circuit)[choice]}`;
  return [`the environment picks ${what}, and the system sees that before it moves; --first system hides it`];
}

/** Whom they would bind is anyone's guess, and tools differ. */
function refuseAssumptions({ constraints, initialConstraints, justice, fairness }: Circuit, file: string): void {
  if ([...constraints, ...initialConstraints].some((literal) => literal !== TRUE))
    throw new InputError('a game cannot have constraints; work them into the bad state or the goal', { file });
  if (justice.length + fairness.length > 0)
    throw new InputError('a game cannot have justice or fairness; keep only a bad state or one output', { file });
}

function ownersOf(circuit: Circuit, patterns: string, file: string): Player[] {
  const names = inputNames(circuit);
  const expressions = patterns.split(',').map((text) => {
    const pattern = namePattern(text.trim());
    if (names.some((name) => pattern.test(name))) return pattern;
    const some = names.slice(0, 8).join(', ') + (names.length > 8 ? ', ...' : '');
    const remedy =
      didYouMean(text, names) || `; name the system's with --controllable (the circuit has ${some || 'no input'})`;
    throw new InputError(`the pattern "${text.trim()}" matches no input${remedy}`, { file });
  });
  return names.map((name) => (expressions.some((pattern) => pattern.test(name)) ? 'system' : 'environment'));
}

/** The model's properties. Without any, its one output is the bad state, in whatever format. */
function badStates(model: Model, file: string): readonly ModelProperty[] {
  if (model.properties.length > 0) return model.properties;
  const [output, ...others] = outputPorts(model);
  if (output?.bits.length !== 1 || others.length > 0 || isCoded(output.type))
    throw new InputError('a safety game needs a bad state, or just one output of one bit; add one, or give --goal', {
      file,
    });
  const property = { kind: 'invariant', bad: output.bits[0] } as const;
  return [{ name: output.name ?? 'o0', problem: { circuit: model.circuit, property } }];
}

function safetyGames(model: Model, common: Common, file: string): ModelProperty<Game>[] {
  return badStates(model, file).map((entry): ModelProperty<Game> => {
    if ('fault' in entry) return entry;
    const { circuit, property } = entry.problem;
    if (property.kind !== 'invariant' || entry.origin?.statement === 'cover') {
      const message = 'a game is played about a bad state, or about a formula given with --goal';
      return { name: entry.name, fault: { reason: 'unsupported', kind: null, message } };
    }
    refuseAdditions(circuit, common, file);
    const rules: Rules = { ...common, attacker: 'environment', target: property.bad, stay: TRUE };
    const text = `the system avoids ${entry.name} for ever; the ${common.first} moves first`;
    return { name: entry.name, text, problem: { circuit, property: rules } };
  });
}

function refuseAdditions(circuit: Circuit, { owners }: Common, file: string): void {
  refuseAssumptions(circuit, file);
  if (circuit.inputCount !== owners.length)
    throw new InputError('this property makes a free choice, which belongs to neither player; remove it', { file });
}

function reachabilityGame(
  model: Model,
  common: Common,
  goal: string,
  safe: string | undefined,
  file: string,
): ModelProperty<Game> {
  const builder = CircuitBuilder.from(model.circuit);
  const condition = (flag: string, text: string): Lit => {
    const { circuit, property } = compileFormula(model, text, 'ltl');
    refuseAdditions(circuit, common, file);
    const literal = 'formula' in property ? addFormula(builder, circuit, property.formula) : null;
    if (literal !== null) return literal;
    throw new InputError(`${flag} "${text}" has a temporal operator; say only what is true in one round`, { file });
  };
  const [target, stay] = [condition('--goal', goal), safe === undefined ? TRUE : condition('--safe', safe)];
  // Only gates were added, so every literal keeps its number.
  const { circuit } = builder.build();
  const way = safe === undefined ? '' : `, with ${safe} until then`;
  const text = `the system reaches ${goal}${way}; the ${common.first} moves first`;
  return { name: goal, text, problem: { circuit, property: { ...common, attacker: 'system', target, stay } } };
}

/** The formula is about `circuit`, which has the builder's inputs and latches but gates of its own. Null if it is temporal. */
function addFormula(builder: CircuitBuilder, circuit: Circuit, formula: Formula<string, string>): Lit | null {
  const images = Int32Array.from({ length: variableCount(circuit) }, (_, variable) => 2 * variable);
  for (let gate = 0; gate < circuit.gateCount; gate++) {
    const [left, right] = [mapLiteral(images, circuit.left[gate]), mapLiteral(images, circuit.right[gate])];
    images[firstGate(circuit) + gate] = builder.and(left, right);
  }
  const values = new Map<Formula<string, string>, Lit>();
  const of = (node: Formula<string, string>): Lit => values.get(node) as Lit;
  for (const node of subformulas(formula)) {
    const connective = (['and', 'or', 'implies', 'iff'] as const).find((name) => name === node.op);
    if ('literal' in node) values.set(node, mapLiteral(images, node.literal));
    else if ('operand' in node && node.op === 'not') values.set(node, not(of(node.operand)));
    else if ('left' in node && connective) values.set(node, builder[connective](of(node.left), of(node.right)));
    else return null;
  }
  return of(formula);
}
