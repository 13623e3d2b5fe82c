import { writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { Command } from 'commander';
import { writeAiger } from '../../model/aiger/write.js';
import type { Circuit } from '../../model/circuit.js';
import { InputError } from '../../model/errors.js';
import { type Model, type ModelProperty, modelOf } from '../../model/model.js';
import { printable } from '../../results/render/printable.js';
import { loadSource } from '../../suites/load.js';
import { requireProperty } from '../plan/instances.js';
import { toAiger } from '../problems/circuit/to-aiger.js';
import { addModelArguments, entryFromArguments, type ModelFlags } from './model-arguments.js';
import { numbered, requireWritable } from './output-files.js';

interface ConvertFlags extends ModelFlags {
  readonly output?: string;
}

export function register(program: Command): void {
  const command = program
    .command('convert')
    .summary('write a model and its properties as AIGER 1.9')
    .description(
      'Writes AIGER 1.9 for other tools. A safety property becomes a bad state and any other a justice property; ' +
        'CTL needs an LTL equivalent. Properties that cannot share a circuit get one numbered file each.',
    );
  addModelArguments(command)
    .option('-o, --output <file>', 'binary if it ends in .aig, ASCII if in .aag (default: ASCII to standard output)')
    .addHelpText(
      'after',
      '\nExamples:\n  bmcbench convert design.v --properties safety.ctl --output design.aig\n' +
        "  bmcbench convert design.aag --ltl 'G (req -> F ack)' > liveness.aag",
    )
    .action(convert);
}

async function convert(name: string, flags: ConvertFlags): Promise<void> {
  const { output, property } = flags;
  if (output !== undefined) {
    if (!/\.a[ai]g$/i.test(output))
      throw new InputError('the name gives no format; end it in .aig or .aag', { file: output });
    requireWritable(output);
  }
  const entry = entryFromArguments(name, flags);
  const model = await loadSource(entry.source, 'throw');
  for (const warning of model.warnings) console.error(printable(`${name}: ${warning}`));

  if (property === undefined && isPlainAiger(model)) return write(model.circuit, output);
  if (property !== undefined || model.properties.length === 1) {
    const converted = circuitFor(model.properties[requireProperty(entry, property ?? '0', model.properties)]);
    if (typeof converted === 'string') throw new InputError(converted);
    return write(converted, output);
  }
  if (output === undefined) {
    throw new InputError(
      `the ${model.properties.length} properties need a file each; give --output, or choose one with --property`,
    );
  }
  writeEach(model.properties, output);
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

/** Lists the files on standard output, and what had to be left out on standard error. */
function writeEach(properties: readonly ModelProperty[], output: string): void {
  let written = 0;
  for (const [index, property] of properties.entries()) {
    const converted = circuitFor(property);
    if (typeof converted === 'string') {
      console.error(printable(`property ${index} is left out: ${converted}`));
      continue;
    }
    const file = numbered(output, String(index));
    write(converted, file);
    console.log(printable(`${file}  ${converted.bad.length > 0 ? 'bad state' : 'justice'}  ${property.name}`));
    written++;
  }
  if (written === 0) throw new InputError('no property can be written as AIGER; see the reasons above');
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

function write(circuit: Circuit, file: string | undefined): void {
  if (file === undefined) process.stdout.write(writeAiger(circuit, 'ascii'));
  else writeFileSync(file, writeAiger(circuit, /\.aig$/i.test(file) ? 'binary' : 'ascii'));
}
