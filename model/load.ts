import { InputError } from './errors.js';
import { type ModelFile, readModelFile } from './formats.js';
import type { AnyModel, Model } from './model.js';
import { CIRCUIT_PROPERTY_KINDS } from './problem.js';

/** Reads a circuit with its properties, in any format that holds one. */
export async function loadModelFile(file: ModelFile): Promise<Model> {
  return requireCircuit(await readModelFile(file), file.path);
}

export function isCircuitModel(model: AnyModel): model is Model {
  return 'circuit' in model;
}

/** Whether it is a circuit, and all that is asked of it is of the circuit's own kinds. */
export function isPlainCircuit(model: AnyModel): model is Model {
  const kinds: readonly string[] = CIRCUIT_PROPERTY_KINDS;
  const isOfOtherKind = model.properties.some(
    (entry) => 'problem' in entry && !kinds.includes(entry.problem.property.kind),
  );
  return !isOfOtherKind && isCircuitModel(model);
}

export function requireCircuit(model: AnyModel, file: string): Model {
  if (isCircuitModel(model)) return model;
  throw new InputError('this model is no circuit, so it has no signals for formulas; check its own properties', {
    file,
  });
}
