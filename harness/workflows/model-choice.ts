/** From a model's name and what is said beside it to the entry that a suite would have. */

import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../../model/errors.js';
import { isPlainCircuit, requireCircuit } from '../../model/load.js';
import type { AnyModel, Model, ModelProperty } from '../../model/model.js';
import { flagOf, keyNeedingFile, type ReadingOptions, readingOptionsOf } from '../../model/reading-options.js';
import { namesFamily, resolveFamily } from '../../suites/families/entries.js';
import { loadAnySource } from '../../suites/load.js';
import { withReadingOptions } from '../../suites/reading.js';
import type { SuiteEntry } from '../../suites/suite.js';
import { requireProperty } from '../plan/instances.js';
import { circuitFormOf } from '../problems/kinds.js';
import { withSavedModel } from './pipe.js';
import type { Say } from './say.js';
import { type VerilogChoice, verilogOptionsOf } from './verilog-choice.js';

export interface ModelChoice extends VerilogChoice, ReadingOptions {
  readonly property?: string;
  readonly ltl?: readonly string[];
  readonly ctl?: readonly string[];
}

export function entryFor(model: string, choice: ModelChoice): SuiteEntry {
  const { property, ltl = [], ctl = [], properties } = choice;
  const formulas = [
    ...ltl.map((text) => ({ logic: 'ltl' as const, text })),
    ...ctl.map((text) => ({ logic: 'ctl' as const, text })),
  ];
  if (formulas.length > 0 && properties !== undefined) {
    throw new InputError('--properties and a typed formula exclude each other; leave one out');
  }
  const isFamily = !existsSync(model) && namesFamily(model);
  const misplaced = isFamily && keyNeedingFile(choice);
  if (misplaced) throw new InputError(`${flagOf(misplaced)} needs a model file; leave it out for a built-in family`);
  const verilog = verilogOptionsOf(choice);
  if (isFamily && Object.keys(verilog).length > 0)
    throw new InputError('a built-in family has no Verilog files, macros, parameters, covers or tasks; leave them out');
  const [found, ...others]: SuiteEntry[] = isFamily
    ? resolveFamily(model)
    : [
        {
          suite: basename(dirname(resolve(model))),
          name: basename(model),
          source: { kind: 'file', path: model, ...verilog },
          expected: {},
        },
      ];
  if (others.length > 0) throw new InputError(`"${model}" names several sizes; give one, as in ${found.name}`);
  const entry = withReadingOptions(found, readingOptionsOf(choice));
  return {
    ...entry,
    ...(formulas.length > 0 && { source: { ...entry.source, formulas }, expected: {} }),
    ...(property !== undefined && { only: [property] }),
  };
}

/** For work that reads the circuit in this process. `chosen` is the index that `property` names, if it is given. */
export async function loadChosen(
  name: string,
  choice: ModelChoice,
  say: Say,
): Promise<{ entry: SuiteEntry; model: Model; chosen: number | null }> {
  const { entry, model, chosen } = await loadAnyChosen(name, choice, say);
  return { entry, model: isPlainCircuit(model) ? model : compiled(model, entry.name), chosen };
}

/** Each property as the circuit that the engines for circuits are given. */
function compiled(model: AnyModel, file: string): Model {
  const properties = model.properties.map((entry): ModelProperty => {
    if ('fault' in entry) return entry;
    const problem = circuitFormOf(entry.problem);
    if (problem) return { name: entry.name, problem };
    throw new InputError(`${entry.name} is no question about a circuit; "check", "run" and "info" take it`, { file });
  });
  const first = properties.find((entry) => 'problem' in entry);
  return first ? { circuit: first.problem.circuit, properties, warnings: [] } : requireCircuit(model, file);
}

/** The same for a model of any kind. */
export async function loadAnyChosen(
  name: string,
  choice: ModelChoice,
  say: Say,
): Promise<{ entry: SuiteEntry; model: AnyModel; chosen: number | null }> {
  const { entry, model } = await withSavedModel(name, async ({ path, named }) => {
    const found = entryFor(path, choice);
    const loaded = await loadAnySource(found.source, 'throw');
    for (const warning of loaded.warnings) say(named(`${path}: ${warning}`));
    return { entry: path === name ? found : { ...found, name: named(path) }, model: loaded };
  });
  const chosen = choice.property === undefined ? null : requireProperty(entry, choice.property, model.properties);
  return { entry, model, chosen };
}
