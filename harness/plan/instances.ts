/** From a suite's entries to instances. Models are read in child processes, so a bad one costs only its own row. */

import { didYouMean, InputError } from '../../model/errors.js';
import { type InstanceFilter, passesFilter } from '../../suites/filter.js';
import type { SuiteEntry } from '../../suites/suite.js';
import type { PlannedInstance } from '../job/job.js';
import { type Slot, UNTIMED } from '../job/slot.js';
import { shownKind } from '../problems/kinds.js';
import type { PropertySummary, WitnessFormat } from '../problems/summary.js';
import type { Failure } from '../workers/protocol.js';

export interface Inspection {
  readonly instances: readonly PlannedInstance[];
  /** The kinds of all the model's properties, chosen or not. */
  readonly kinds: readonly (string | null)[];
  readonly warnings: readonly string[];
  readonly witnessFormat?: WitnessFormat;
}

export async function inspectEntry(slot: Slot, entry: SuiteEntry): Promise<Inspection> {
  const reply = await slot.untimedWorker.call('inspect', entry.source, UNTIMED);
  slot.ensureOpen();
  if ('failure' in reply)
    return { instances: [instanceOf(entry, 0, null, whileReading(entry, reply.failure))], kinds: [], warnings: [] };
  const { properties, warnings, witnessFormat } = reply.value;
  const chosen = new Set(entry.only?.map((wanted) => indexOf(wanted, properties) ?? wanted) ?? properties.keys());
  const instances = [...chosen].map((index) => {
    const summary = typeof index === 'number' ? properties[index] : undefined;
    if (!summary)
      return instanceOf(entry, index, null, {
        reason: 'error',
        message: noSuchProperty(entry, index, properties),
        badInput: true,
      });
    const { fault } = summary;
    return instanceOf(
      entry,
      index,
      summary,
      fault && { reason: fault.reason, message: fault.message, badInput: fault.reason === 'error' },
    );
  });
  const none = properties.length === 0 ? ['the model has no property; give one with --ltl, --ctl or --properties'] : [];
  const surplus = Object.keys(entry.expected)
    .filter((index) => Number(index) >= properties.length)
    .map((index) => `an answer is expected for property ${index}, which the model lacks; they count from 0`);
  return {
    instances,
    kinds: properties.map(({ kinds }) => kinds[0] ?? null),
    warnings: [...warnings, ...none, ...surplus],
    witnessFormat,
  };
}

/** No engine has run yet, so a `memout` would be held against the wrong party. */
function whileReading({ name }: SuiteEntry, failure: Failure): Failure {
  if (failure.reason !== 'memout') return failure;
  const message = `${name}: memory ran out while reading the model (${failure.message}); shrink it, or allow more memory`;
  return { reason: 'error', message, badInput: true };
}

export function isWanted({ record, expected }: PlannedInstance, filter: InstanceFilter = {}): boolean {
  const property = record.propertyName === null ? null : { name: record.propertyName, kind: record.kind, expected };
  return passesFilter(filter, { model: record.name, property });
}

/** For a command that reads the model itself: the index of the property that `--property` names. */
export function requireProperty(entry: SuiteEntry, wanted: string, properties: readonly Named[]): number {
  const index = indexOf(wanted, properties);
  if (index !== undefined && index < properties.length) return index;
  throw new InputError(noSuchProperty(entry, index ?? wanted, properties));
}

type Named = Pick<PropertySummary, 'name'>;

/** A number is an index. */
function indexOf(wanted: number | string, properties: readonly Named[]): number | undefined {
  if (/^\d+$/.test(String(wanted))) return Number(wanted);
  const index = properties.findIndex(({ name }) => name === wanted);
  return index >= 0 ? index : undefined;
}

function noSuchProperty({ name }: SuiteEntry, wanted: number | string, properties: readonly Named[]): string {
  const range = properties.length === 0 ? 'it has none' : `give a name or an index from 0 to ${properties.length - 1}`;
  const near =
    typeof wanted === 'string' &&
    didYouMean(
      wanted,
      properties.map((property) => property.name),
    );
  return `${name}: there is no property "${wanted}"${near || `; ${range}`}`;
}

function instanceOf(
  entry: SuiteEntry,
  property: number | string,
  summary: PropertySummary | null,
  fault: Failure | null,
): PlannedInstance {
  const index = typeof property === 'number' ? property : 0;
  const hash = summary?.hash ?? '';
  return {
    record: {
      suite: entry.suite,
      name: entry.name,
      property: String(property),
      hash,
      sourceHash: summary?.sourceHash ?? null,
      propertyName: summary?.name ?? null,
      propertyText: summary?.text ?? null,
      kind: summary?.kinds.map(shownKind)[0] ?? null,
      series: entry.series?.name ?? null,
      size: entry.series?.size ?? null,
      statistics: summary?.statistics ?? null,
    },
    question: { source: entry.source, index, hash },
    kinds: summary?.kinds ?? [],
    expected: entry.expected[index] ?? null,
    fault,
    origin: summary?.origin,
    approximation: summary?.approximation,
    algebra: summary?.algebra,
  };
}
