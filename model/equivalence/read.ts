/** Sets two circuits of any format against each other. */
import { didYouMean, InputError } from '../errors.js';
import { TRUE } from '../literal.js';
import type { AnyModel } from '../model.js';
import type { CircuitPair, Equivalence, Notion } from './equivalence.js';
import { type NamedModel, type Names, type Ports, portsOfBoth } from './ports.js';

const MOST_LISTED = 8;

export function equivalenceOf(first: NamedModel, second: NamedModel, notion: Notion): AnyModel<Equivalence> {
  const [a, b] = portsOfBoth(first, second);
  if (notion === 'initial') for (const ports of [a, b]) requireResets(ports);
  const outputPartners = partnersOf(a.outputs, b.outputs);
  requirePartners(a, b, outputPartners);
  requirePartners(b, a, partnersOf(b.outputs, a.outputs));

  const inputPartners = partnersOf(b.inputs, a.inputs).map((partner, input) =>
    // What one design leaves open is no port of the other, wherever it happens to stand.
    (b.choices.has(input) || a.choices.has(partner)) && b.inputs[input] !== a.inputs[partner] ? -1 : partner,
  );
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
      ...alike(
        shared
          .filter((at, input) => at < a.inputs.length && (a.choices.has(at) || b.choices.has(input)))
          .map((at) => inputNames[at]),
      ),
      ...a.notes,
      ...b.notes,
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

/** The other notions start every latch at X, whatever the file says about its start. */
function requireResets({ circuit, file }: Ports): void {
  if (circuit.initialConstraints.every((literal) => literal === TRUE)) return;
  const remedy = 'give each variable a constant initial value, or choose another --equivalence';
  throw new InputError(`the initial states are given by a constraint, not by resets; ${remedy}`, { file });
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
  return names.length === 0 ? [] : [`${file} has no input ${listed(names)}; only the other circuit reads that`];
}

function alike(names: readonly string[]): string[] {
  if (names.length === 0) return [];
  return [
    `both circuits are taken to make the same free choices (${listed(names)}); with other choices they may differ`,
  ];
}

function listed(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return names.slice(0, MOST_LISTED).join(', ') + more;
}
