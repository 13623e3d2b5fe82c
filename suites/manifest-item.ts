import { resolve } from 'node:path';
import { InputError, type Place } from '../model/errors.js';
import { READING_KEYS, READING_OPTIONS, readingOptionsOf } from '../model/reading-options.js';
import { VERILOG_ONLY } from '../model/verilog/design.js';
import type { ManifestItem } from './manifest.js';
import { withReadingOptions } from './reading.js';
import type { Expectation, ModelSource, SuiteEntry } from './suite.js';

const FILE_KEYS = [...READING_KEYS.filter((key) => !READING_OPTIONS[key].forFamilies), ...VERILOG_ONLY];

/** Applies what a manifest says about a model to the entry that its path or family gave. */
export function refineEntry(
  entry: SuiteEntry,
  item: ManifestItem,
  folder: string,
  placeOf: (key: string) => Place,
): SuiteEntry {
  const misplaced = (entry.source.kind === 'family' ? FILE_KEYS : ['sizes' as const]).find((key) => key in item);
  if (misplaced)
    throw new InputError(`"${misplaced}" does not apply to a ${entry.source.kind}; remove it`, placeOf(misplaced));
  if (item.path !== undefined && item.sizes)
    throw new InputError('"sizes" goes with "family"; write that in place of "path"', placeOf('sizes'));

  const { top, properties, fairness, formulas, only, series } = item;
  const { files, includes, defines, parameters, cover, task } = item;
  const read = withReadingOptions(
    entry,
    readingOptionsOf(item, (path) => resolve(folder, path)),
  );
  const source: ModelSource = {
    ...read.source,
    ...(files && { files: files.map((path) => resolve(folder, path)) }),
    ...(includes && { includes: includes.map((path) => resolve(folder, path)) }),
    ...(defines && { defines }),
    ...(parameters && { parameters }),
    ...(cover && { cover }),
    ...(task && { task }),
    ...(formulas && {
      formulas: formulas.map(({ name, ltl, ctl }) => ({
        logic: ltl === undefined ? 'ctl' : 'ltl',
        text: ltl ?? (ctl as string),
        ...(name && { name }),
      })),
    }),
  };
  // Answers from elsewhere are about the model's own properties under its own fairness.
  const inherited = formulas || properties || fairness || top || files || defines || parameters ? {} : read.expected;
  return {
    ...entry,
    source,
    ...(only && { only }),
    ...(series && { series }),
    expected: { ...inherited, ...answersOf(item) },
  };
}

function answersOf({ formulas = [], expected = {} }: ManifestItem): Record<number, Expectation> {
  const beside = formulas.flatMap((formula, index) => (formula.expected ? [[index, formula.expected]] : []));
  return { ...Object.fromEntries(beside), ...('verdict' in expected ? { 0: expected } : expected) };
}
