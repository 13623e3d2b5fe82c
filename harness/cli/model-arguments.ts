/** The arguments that name one model and its properties, for every command that takes them. */
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../../model/errors.js';
import { namesFamily, resolveFamily } from '../../suites/families/entries.js';
import type { SuiteEntry } from '../../suites/suite.js';
import { repeated } from './arguments.js';

export interface ModelFlags {
  readonly property?: string;
  readonly ltl?: readonly string[];
  readonly ctl?: readonly string[];
  readonly properties?: string;
  readonly fairness?: string;
  readonly top?: string;
  readonly dialect?: 'vis' | 'standard';
}

export function addModelArguments(command: Command): Command {
  return command
    .argument('<model>', 'an AIGER, SMV or Verilog file, or a built-in family with a size, such as arbiter:4')
    .option('--property <name|index>', 'only this property; they count from 0')
    .option(
      '--ltl <formula>',
      "an LTL formula that should hold, in NuSMV's syntax, in place of the model's properties",
      repeated,
    )
    .option('--ctl <formula>', 'the same for CTL', repeated)
    .option('--properties <file>', 'a .ctl, .inv or .ltl file in the grammar of VIS')
    .option('--fairness <file>', 'a .fair file')
    .option('--top <module>', 'the top module')
    .addOption(new Option('--dialect <name>', 'how to read Verilog (default: detected)').choices(['vis', 'standard']));
}

export function entryFromArguments(model: string, flags: ModelFlags): SuiteEntry {
  const { property, ltl = [], ctl = [], properties, fairness, top, dialect } = flags;
  const formulas = [
    ...ltl.map((text) => ({ logic: 'ltl' as const, text })),
    ...ctl.map((text) => ({ logic: 'ctl' as const, text })),
  ];
  if (formulas.length > 0 && properties !== undefined) {
    throw new InputError('--properties and a typed formula exclude each other; leave one out');
  }
  const isFamily = !existsSync(model) && namesFamily(model);
  if (isFamily && (properties ?? fairness ?? top ?? dialect) !== undefined) {
    throw new InputError(
      '--properties, --fairness, --top and --dialect need a model file; leave them out for a built-in family',
    );
  }
  const [entry, ...others]: SuiteEntry[] = isFamily
    ? resolveFamily(model)
    : [
        {
          suite: basename(dirname(resolve(model))),
          name: basename(model),
          source: { kind: 'file', path: model, properties, fairness, top, dialect },
          expected: {},
        },
      ];
  if (others.length > 0) throw new InputError(`"${model}" names several sizes; give one, as in ${entry.name}`);
  return {
    ...entry,
    ...(formulas.length > 0 && { source: { ...entry.source, formulas }, expected: {} }),
    ...(property !== undefined && { only: [property] }),
  };
}
