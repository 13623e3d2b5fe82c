import { ResultsError } from '../../records/errors.js';
import { counted } from '../../records/format.js';
import { type CsvOptions, importSheet } from '../csv-import.js';
import type { Importer } from '../importer.js';
import { readForeign } from './recognise.js';
import { numberText, remarkOnLookalikes, type Source, sheetOf } from './table.js';

export interface ForeignOptions extends CsvOptions, Pick<Source, 'timeLimit' | 'verdictsOf'> {
  /** For the run, in place of the file's. */
  readonly name?: string;
}

/** Returns what the user should know, or null if the file is not another tool's. */
export function importForeign(
  importer: Importer,
  text: string,
  file: string,
  options: ForeignOptions,
): string[] | null {
  const { name, machine, timeLimit } = options;
  const stem = file.replace(/^.*[/\\]/, '').replace(/(\.(csv|tsv|txt|json|js|xml|gz|bz2))+$/i, '');
  const table = readForeign({ ...options, text, file, name: name ?? stem });
  if (table === null) return null;
  const { rows, kind, remarks } = table;
  if (rows.length === 0)
    throw new ResultsError(
      `${file}: this is ${kind} without a result${remarks.map((remark) => ` (${remark})`).join('')}; give a file that has some`,
    );
  const runs = new Set(rows.map(({ fields }) => fields.run));
  if (name !== undefined && runs.size > 1)
    throw new ResultsError(`${file}: --name is for one run, and this file has ${runs.size}; leave it out`);
  const lacksLimit = rows.some(
    ({ fields }) => !fields.time_limit && /^(unknown|timeout|memout)$/.test(fields.verdict ?? ''),
  );
  const limited = rows.map((row) => ({
    ...row,
    fields: { ...row.fields, time_limit: row.fields.time_limit || numberText(timeLimit) },
  }));
  const sheet = sheetOf({ ...table, rows: limited }, { run: name, machine });
  const general = importSheet(importer, sheet, file, table.delimiter ? options : { decimal: '.' });
  return [
    `${file}: read as ${kind}, into ${runs.size === 1 ? `the run "${name ?? [...runs][0]}"` : counted(runs.size, 'run')}`,
    ...[...remarks, ...remarkOnLookalikes(rows)].map((remark) => `${file}: ${remark}`),
    ...(lacksLimit && timeLimit === undefined
      ? [`${file}: it states no time limit, so there is no PAR-2; --timeout gives one`]
      : []),
    ...general,
  ];
}
