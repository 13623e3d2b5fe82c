/** The bits by which two models are compared, with their names. What would make equal bits mean different things is refused. */
import { type Circuit, inputLiteral } from '../circuit.js';
import { InputError } from '../errors.js';
import { type Lit, TRUE } from '../literal.js';
import type { Model, Port } from '../model.js';
import { bitPorts, freeChoices, inputVariables, outputPorts } from '../ports.js';
import { bitName, declaredInputNames } from '../signals.js';
import { haveSameCode, inCommonCodes, type Outputs } from './codes.js';

export interface NamedModel {
  readonly model: Model;
  readonly file: string;
}

export type Names = readonly (string | undefined)[];

export interface Ports {
  readonly file: string;
  readonly circuit: Circuit;
  readonly inputs: Names;
  /** The inputs that the source does not declare. */
  readonly choices: ReadonlySet<number>;
  readonly outputs: Names;
  readonly literals: readonly Lit[];
  readonly notes: readonly string[];
}

export function portsOfBoth(first: NamedModel, second: NamedModel): Ports[] {
  const both = [first, second];
  // Verilog's enumerations name the bits that a designer chose. Beside a plain word, those bits are the value.
  const areBits = both.map(({ model }) => model.frontEnd !== undefined);
  const typed = <Typed extends Port>(own: readonly Typed[], side: number, other: readonly Port[]): Typed[] => {
    const enumerations = new Set(other.filter(({ type }) => type.kind === 'enum').map(({ name }) => name));
    const isWord = ({ name, type }: Port): boolean => areBits[side] && type.kind === 'enum' && !enumerations.has(name);
    return own.map((port) => (isWord(port) ? { ...port, type: { kind: 'word', signed: false } } : port));
  };
  const outputs = both.map(outputsOf);
  const inputs = both.map(({ model }) => model.circuit.signals.filter(({ role }) => role === 'input'));
  requireSameSteps(first, second);
  requireSameInputs(typed(inputs[0], 0, inputs[1]), typed(inputs[1], 1, inputs[0]), first.file, second.file);
  const recoded = inCommonCodes(
    both.map(({ model: { circuit } }, side) => ({ circuit, ports: typed(outputs[side], side, outputs[1 - side]) })),
    (name) =>
      new InputError(
        `the output "${name}" has values of another type in ${second.file}; give it the same type in both`,
        {
          file: first.file,
        },
      ),
  );
  const haveWords = both.every(({ model }) => model.circuit.signals.length > 0);
  return both.map((named, side) => portsOf(named, recoded[side], haveWords));
}

/** The outputs, or without any the bad states. */
function outputsOf({ model, file }: NamedModel): readonly Port[] {
  const { circuit, approximation } = model;
  if (circuit.constraints.some((literal) => literal !== TRUE))
    throw new InputError('circuits with constraints cannot be compared; remove the constraints', { file });
  if (approximation) throw new InputError(`only exact circuits can be compared, and ${approximation.limit}`, { file });
  const outputs = [outputPorts(model), bitPorts(circuit, 'bad')].find(({ length }) => length > 0);
  if (!outputs) throw new InputError('the circuit has no output to compare; add one', { file });
  const array = outputs.findIndex(({ bits }) => bits.length === 0);
  if (array >= 0)
    throw new InputError(`output ${outputs[array].name ?? array} is an array; output a word that is read from it`, {
      file,
    });
  return outputs;
}

/** A step that stands for one edge hides the clock, so two designs on different edges would look alike. */
function requireSameSteps({ model: a, file }: NamedModel, { model: b, file: other }: NamedModel): void {
  if (a.clock === undefined || b.clock === undefined || a.clock === b.clock) return;
  if (isRenamed(a.clock, b) && isRenamed(b.clock, a)) return;
  const [own, others] = [a.clock, b.clock].map((clock) => clock ?? 'any change of the clocks');
  const remedy = 'give both the same clock, or read both through .sby files with "multiclock on"';
  throw new InputError(`a step is ${own} here, and ${others} in ${other}; ${remedy}`, { file });
}

/** Whether the other design follows the same edge, and has no input of this name. */
function isRenamed(clock: string | null, other: Model): boolean {
  const [edge, name] = clock?.split(' ') ?? [];
  return (
    edge !== undefined && other.clock?.startsWith(edge) === true && !declaredInputNames(other.circuit).includes(name)
  );
}

function requireSameInputs(own: readonly Port[], others: readonly Port[], file: string, other: string): void {
  const types = new Map(others.map(({ name, type }) => [name, type]));
  const clash = own.find(({ name, type }) => !haveSameCode(type, types.get(name) ?? type));
  if (clash)
    throw new InputError(
      `the input "${clash.name}" has other values in ${other}, or has them in another order; declare it alike in both`,
      { file },
    );
}

function portsOf({ model, file }: NamedModel, { circuit, ports }: Outputs, haveWords: boolean): Ports {
  const inputs = inputsOf(model, haveWords);
  const outputs = ports.flatMap(({ name, bits }) =>
    bits.map((_, position) => name && bitName({ name, bits }, position)),
  );
  for (const [section, names] of Object.entries({ inputs, outputs })) {
    const seen = new Set<string | undefined>();
    for (const name of names.filter((each) => each !== undefined)) {
      if (seen.has(name))
        throw new InputError(`two ${section} are called "${name}", so they cannot be paired; rename one`, { file });
      seen.add(name);
    }
  }
  const hasMore = circuit.justice.length > 0 || (circuit.bad.length > 0 && outputPorts(model).length > 0);
  const notes = hasMore ? [`${file} has properties beside its outputs, and those are not compared`] : [];
  const literals = ports.flatMap(({ bits }) => bits);
  return { file, circuit, inputs, choices: freeChoices(model.circuit), outputs, literals, notes };
}

/** Words pair from their least significant bits, as outputs do, however Verilog numbers them. AIGER has only its symbols. */
function inputsOf({ circuit, btor2 }: Model, haveWords: boolean): Names {
  const variables = inputVariables(circuit);
  return declaredInputNames(circuit).map((name, input) => {
    const variable = variables[input];
    if (!variable) return name;
    if (btor2?.unnamedInputs.has(variable.name)) return undefined;
    const isRenumbered = haveWords && variable.type.kind === 'word' && variable.type.indices;
    return isRenumbered ? bitName(variable, variable.bits.indexOf(inputLiteral(input))) : name;
  });
}
