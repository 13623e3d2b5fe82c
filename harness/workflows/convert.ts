/** Writes a model and its properties as AIGER, or as BTOR2 of single bits. */

import { isDeepStrictEqual } from 'node:util';
import { writeAiger } from '../../model/aiger/write.js';
import { writeBtor2 } from '../../model/btor2/write.js';
import type { Circuit } from '../../model/circuit.js';
import { InputError } from '../../model/errors.js';
import type { Model, ModelProperty } from '../../model/model.js';
import { modelOf } from '../../model/model.js';
import { toAiger } from '../problems/circuit/to-aiger.js';
import type { ModelChoice } from './model-choice.js';
import { loadChosen } from './model-choice.js';
import { numbered, requireWritable, writeOutput } from './output-files.js';
import type { Say } from './say.js';

export interface ConvertRequest extends ModelChoice {
  readonly output?: string;
}

/** One of several files, each with one property. */
interface Written {
  readonly file: string;
  readonly kind: 'bad state' | 'justice';
  readonly name: string;
}

/** Without an output file, `text` is the circuit in ASCII. */
export async function convertModel(
  name: string,
  request: ConvertRequest,
  say: Say,
): Promise<{ text?: string | Uint8Array; files?: Written[] }> {
  const { output } = request;
  if (output !== undefined) {
    if (!/\.(a[ai]g|btor2?)$/i.test(output))
      throw new InputError('the name gives no format; end it in .aig, .aag or .btor2', { file: output });
    requireWritable(output);
  }
  const { model, chosen } = await loadChosen(name, request, say);
  const single = singleCircuit(model, chosen);
  if (output === undefined) {
    if (single) return { text: writeAiger(single, 'ascii') };
    throw new InputError(
      `the ${model.properties.length} properties need a file each; give --output, or choose one with --property`,
    );
  }
  if (!single) return { files: writeEach(model.properties, output, say) };
  write(single, output);
  return {};
}

/** Null if the properties need a circuit each. */
function singleCircuit(model: Model, chosen: number | null): Circuit | null {
  if (chosen === null && isPlainAiger(model)) return model.circuit;
  if (chosen === null && model.properties.length > 1) return null;
  const converted = circuitFor(model.properties[chosen ?? 0]);
  if (typeof converted === 'string') throw new InputError(converted);
  return converted;
}

function writeEach(properties: readonly ModelProperty[], output: string, say: Say): Written[] {
  const files = properties.flatMap((property, index): Written[] => {
    const converted = circuitFor(property);
    if (typeof converted === 'string') {
      say(`property ${index} is left out: ${converted}`);
      return [];
    }
    const file = numbered(output, String(index));
    write(converted, file);
    return [{ file, kind: converted.bad.length > 0 ? 'bad state' : 'justice', name: property.name }];
  });
  if (files.length > 0) return files;
  throw new InputError('no property can be written as AIGER; see the reasons above');
}

/** Whether the properties are just the circuit's own bad states and justice, so that one file holds them all. */
function isPlainAiger({ circuit, properties }: Model): boolean {
  const questionOf = (each: ModelProperty): unknown =>
    'problem' in each && each.problem.circuit === circuit && each.problem.property;
  return (
    properties.length === 0 ||
    isDeepStrictEqual(properties.map(questionOf), modelOf(circuit).properties.map(questionOf))
  );
}

/** The circuit that asks this one question, or the reason why there is none. */
function circuitFor(property: ModelProperty): Circuit | string {
  if ('fault' in property) return property.fault.message;
  const converted = toAiger(property.problem, property.name);
  return (
    converted?.circuit ??
    `${property.name} has no known LTL equivalent, so AIGER cannot state it; check it with --engine bdd`
  );
}

function write(circuit: Circuit, file: string): void {
  if (/\.btor2?$/i.test(file)) writeOutput(file, writeBtor2(circuit));
  else writeOutput(file, writeAiger(circuit, /\.aig$/i.test(file) ? 'binary' : 'ascii'));
}
