import { InputError } from '../../model/errors.js';
import { answerText } from '../../results/records/conclusion.js';
import type { InstanceFilter } from '../../suites/filter.js';
import { passesFilter } from '../../suites/filter.js';
import { loadAnySource } from '../../suites/load.js';
import { resolveSuite } from '../../suites/resolve.js';
import type { SuiteEntry } from '../../suites/suite.js';

/** The rows of "suites show". A model that cannot be read gives a fault, and the others are still listed. */
export async function contentsOf(
  suite: string,
  filter: InstanceFilter,
): Promise<{ rows: string[][]; faults: string[] }> {
  const contents = { rows: [] as string[][], faults: [] as string[] };
  for (const entry of await resolveSuite(suite, '.')) {
    try {
      contents.rows.push(...(await rowsOf(entry, filter)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      contents.faults.push(error.message);
    }
  }
  return contents;
}

async function rowsOf(entry: SuiteEntry, filter: InstanceFilter): Promise<string[][]> {
  const { properties } = await loadAnySource(entry.source);
  return properties.flatMap((property, index) => {
    const { name } = property;
    const { kind } = 'problem' in property ? property.problem.property : property.fault;
    const expected = entry.expected[index] ?? null;
    if (entry.only && !entry.only.includes(index) && !entry.only.includes(name)) return [];
    if (!passesFilter(filter, { model: entry.name, property: { name, kind, expected } })) return [];
    const answer =
      expected === null ? '' : `${answerText(expected)}${expected.bound === null ? '' : ` at ${expected.bound}`}`;
    return [[entry.name, String(index), name, kind ?? '', answer]];
  });
}
