/** Sets two circuits of any format against each other. */
import type { Circuit } from '../circuit.js';
import { didYouMean, InputError } from '../errors.js';
import { type Lit, TRUE } from '../literal.js';
import type { AnyModel, Model } from '../model.js';
import { bitName, declaredInputNames } from '../signals.js';
import type { CircuitPair, Equivalence, Notion } from './equivalence.js';

export interface NamedModel {
  readonly model: Model;
  readonly file: string;
}

type Names = readonly (string | undefined)[];

interface Ports {
  readonly file: string;
  readonly circuit: Circuit;
  readonly inputs: Names;
  readonly outputs: Names;
  readonly literals: readonly Lit[];
}

const MOST_LISTED = 8;

export function equivalenceOf(first: NamedModel, second: NamedModel, notion: Notion): AnyModel<Equivalence> {
  const [a, b] = [portsOf(first), portsOf(second)];
  const outputPartners = partnersOf(a.outputs, b.outputs);
  requirePartners(a, b, outputPartners);
  requirePartners(b, a, partnersOf(b.outputs, a.outputs));

  const inputPartners = partnersOf(b.inputs, a.inputs);
  const inputNames = a.inputs.map((name, input) => name ?? `i${input}`);
  const shared = inputPartners.map((partner, input) => {
    if (partner < 0) return inputNames.push(b.inputs[input] ?? `i${inputNames.length}`) - 1;
    inputNames[partner] = a.inputs[partner] ?? b.inputs[input] ?? inputNames[partner];
    return partner;
  });
  const pair: CircuitPair = {
    sides: [
      { circuit: a.circuit, inputs: [...a.inputs.keys()], outputs: a.literals },
      { circuit: b.circuit, inputs: shared, outputs: outputPartners.map((partner) => b.literals[partner]) },
    ],
    inputNames,
    outputNames: a.outputs.map((name, output) => name ?? b.outputs[outputPartners[output]] ?? `o${output}`),
  };
  const paired = new Set(shared);
  const [own, other] = [first.model.files, second.model.files];
  return {
    properties: propertiesOf(pair, notion),
    warnings: [
      ...first.model.warnings,
      ...second.model.warnings.map((warning) => `${second.file}: ${warning}`),
      ...lacking(
        b,
        inputNames.slice(0, a.inputs.length).filter((_, input) => !paired.has(input)),
      ),
      ...lacking(a, inputNames.slice(a.inputs.length)),
    ],
    files: own && other && [...own, ...other],
  };
}

export function propertiesOf(pair: CircuitPair, notion: Notion): AnyModel<Equivalence>['properties'] {
  return pair.outputNames.map((name, output) => ({
    name,
    text: `the two circuits agree on ${name}, under the notion ${notion}`,
    problem: { pair, property: { kind: 'equivalence', notion, output } },
  }));
}

function portsOf({ model: { circuit, approximation }, file }: NamedModel): Ports {
  if ([...circuit.constraints, ...circuit.initialConstraints].some((literal) => literal !== TRUE))
    throw new InputError('circuits with constraints cannot be compared; remove the constraints', { file });
  if (approximation) throw new InputError(`only exact circuits can be compared, and ${approximation.limit}`, { file });
  const outputs = outputsOf(circuit);
  if (outputs.length === 0) throw new InputError('the circuit has no output to compare; add one', { file });
  const ports: Ports = {
    file,
    circuit,
    inputs: declaredInputNames(circuit),
    outputs: outputs.map(({ name }) => name),
    literals: outputs.map(({ literal }) => literal),
  };
  for (const section of ['inputs', 'outputs'] as const) {
    const seen = new Set<string>();
    for (const name of ports[section].filter((each) => each !== undefined)) {
      if (seen.has(name))
        throw new InputError(`two ${section} are called "${name}", so they cannot be paired; rename one`, { file });
      seen.add(name);
    }
  }
  return ports;
}

/** The outputs of an AIGER file, else those that the source declares, bit by bit, else the bad states. */
function outputsOf(circuit: Circuit): { name: string | undefined; literal: Lit }[] {
  const [outputs, bad] = (['outputs', 'bad'] as const).map((section) =>
    circuit[section].map((literal, index) => ({ name: circuit.symbols[section].get(index) || undefined, literal })),
  );
  const declared = circuit.signals
    .filter(({ isOutput }) => isOutput)
    .flatMap((signal) => signal.bits.map((literal, position) => ({ name: bitName(signal, position), literal })));
  return [outputs, declared].find(({ length }) => length > 0) ?? bad;
}

/** By position in `own`: the one of that name in `other`, else the one at that position if either is unnamed, else -1. */
function partnersOf(own: Names, other: Names): number[] {
  const positions = new Map(other.map((name, position) => [name, position]));
  const byName = own.map((name) => (name === undefined ? -1 : (positions.get(name) ?? -1)));
  const taken = new Set(byName);
  return byName.map((partner, position) => {
    if (partner >= 0 || position >= other.length || taken.has(position)) return partner;
    return own[position] === undefined || other[position] === undefined ? position : -1;
  });
}

function requirePartners(own: Ports, other: Ports, partners: readonly number[]): void {
  const alone = partners.indexOf(-1);
  if (alone < 0) return;
  const name = own.outputs[alone];
  const unpaired = other.outputs.flatMap((each, output) => (each && !partners.includes(output) ? each : []));
  const remedy = (name && didYouMean(name, unpaired)) || '; give both circuits the same outputs';
  const output = name === undefined ? `output ${alone}` : `the output "${name}"`;
  throw new InputError(`${output} has no partner in ${other.file}${remedy}`, { file: own.file });
}

function lacking({ file }: Ports, names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return [`${file} has no input ${names.slice(0, MOST_LISTED).join(', ')}${more}; only the other circuit reads that`];
}
