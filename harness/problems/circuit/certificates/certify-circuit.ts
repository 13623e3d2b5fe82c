import { type NumberedCircuit, parseNumbered } from '../../../../model/aiger/read.js';
import { numberedAsItIs, parseWitnessCircuit } from '../../../../model/aiger/witness-circuit.js';
import { withoutInitialConstraints } from '../../../../model/builder.js';
import type { Circuit } from '../../../../model/circuit.js';
import { InputError } from '../../../../model/errors.js';
import { formatOfFile } from '../../../../model/formats.js';
import type { Model } from '../../../../model/model.js';
import { readBytes } from '../../../../model/text.js';
import type { ModelSource } from '../../../../suites/suite.js';
import { checkWitnessCircuit } from '../../../judge/witness-circuit.js';
import { toAiger } from '../to-aiger.js';
import type { Finding, Subject } from './finding.js';

/** Without a chosen property the claim is the competition's: no bad signal at all is ever set. */
export async function certifyCircuit(subject: Subject, content: Uint8Array, file: string): Promise<Finding> {
  const { chosen } = subject;
  const model = await subject.load();
  const { circuit, properties } = claimAbout(model, chosen ?? (model.properties.length === 1 ? 0 : null));
  const witness = parseWitnessCircuit(content, file, numbering(subject.source, circuit));
  const ruling = checkWitnessCircuit(circuit, witness, subject.createSolver);
  const finding = { format: 'witness-circuit', claim: 'holds', properties } as const;
  if (!ruling.valid) {
    const mayBePartial = ruling.obligation === 'Safety' && properties.length > 1;
    const notes = mayBePartial ? ['if it is meant for one property only, choose that with --property'] : [];
    return { ...finding, why: ruling.why, obligation: ruling.obligation, notes };
  }
  const notes = [
    model.properties.length === 0 && 'the model has no property, so nothing is proved about it',
    chosen === null &&
      properties.length < model.properties.length &&
      "the model's liveness properties are not proved by it",
    ruling.trusted && `as in the competition, it is taken on trust ${ruling.trusted}`,
  ];
  return { ...finding, why: null, notes: notes.filter((note) => typeof note === 'string') };
}

/** The circuit that `convert` writes, with the bad signals in question. */
function claimAbout(model: Model, chosen: number | null): { circuit: Circuit; properties: number[] } {
  if (chosen !== null) {
    const property = model.properties[chosen];
    if ('fault' in property) throw new InputError(property.fault.message);
    const aiger = toAiger(property.problem);
    if (aiger?.kind === 'bad') return { circuit: aiger.circuit, properties: [chosen] };
    throw new InputError(`${property.name} is no safety property; witness circuits are checked for those only`);
  }
  const safety = [...model.properties.entries()].flatMap(([index, each]) => {
    const isOwn = 'problem' in each && each.problem.circuit === model.circuit;
    if (isOwn && each.problem.property.kind === 'invariant') return [{ index, bad: each.problem.property.bad }];
    if (isOwn && each.problem.property.kind === 'justice') return [];
    throw new InputError(`the ${model.properties.length} properties have a circuit each; choose one with --property`);
  });
  if (safety.length === 0 && model.properties.length > 0)
    throw new InputError('the model has no safety property; witness circuits are checked for those only');
  const asked = { ...model.circuit, bad: safety.map(({ bad }) => bad), outputs: [] };
  return { circuit: withoutInitialConstraints(asked).circuit, properties: safety.map(({ index }) => index) };
}

/** A mapping speaks of the literals in the model's file. */
function numbering(source: ModelSource, circuit: Circuit): NumberedCircuit {
  const isOwnFile =
    source.kind === 'file' && !source.formulas && !source.properties && formatOfFile(source.path) === 'aiger';
  return isOwnFile ? parseNumbered(readBytes(source.path), source.path) : numberedAsItIs(circuit);
}
