/** Tells other tools' results apart by their content. */
import { isOwnSheet } from '../csv-rows.js';
import { parseJson } from '../document.js';
import { FORMAT } from '../json-schema.js';
import { readActionBenchmark } from './action-benchmark.js';
import { benchExecHeader, readBenchExecTable } from './benchexec-table.js';
import { readBenchExecXml } from './benchexec-xml.js';
import { competitionHeader, readCompetition } from './competition.js';
import { readHyperfine } from './hyperfine.js';
import type { ForeignTable, Source } from './table.js';
import { readTimes, timesHeader } from './times.js';

const ASSIGNMENT = /^((?:\s*\/\/.*\n)*\s*)window\.BENCHMARK_DATA[ \t]*=/;

/** Each reads a file that is of its kind, and gives null for any other. */
const READERS: Readonly<Record<string, (source: Source) => ForeignTable | null>> = {
  'BenchExec results': (source) => (/^\s*<[?!a-z]/i.test(source.text) ? readBenchExecXml(source) : null),
  'github-action-benchmark data'({ text, file }): ForeignTable | null {
    // The script is never run: what it assigns is JSON.
    const assigned = text.replace(ASSIGNMENT, (_, before: string) => before.replace(/[^\n]/g, ''));
    const document =
      assigned === text ? documentWith('entries', text, file) : parseJson(assigned.trimEnd().replace(/;$/, ''), file);
    return document === undefined ? null : readActionBenchmark(document, file);
  },
  'hyperfine results'(source): ForeignTable | null {
    const document = documentWith('results', source.text, source.file);
    return document === undefined ? null : readHyperfine(document, source);
  },
  'a BenchExec table'(source): ForeignTable | null {
    const header = benchExecHeader(source.text);
    return header && readBenchExecTable(source, header);
  },
  'a table of the competition'(source): ForeignTable | null {
    const header = isJson(source.text) ? null : competitionHeader(source.text);
    return header && readCompetition(source, header);
  },
  'a table of times'(source): ForeignTable | null {
    const header = source.verdictsOf && !isJson(source.text) ? timesHeader(source.text) : null;
    return header && readTimes(source, header);
  },
};

export function isJson(text: string): boolean {
  return /^\s*(\{|\[\s*[{\]])/.test(text);
}

/** Null for our own formats, and for what nobody knows. */
export function readForeign(source: Source): (ForeignTable & { kind: string }) | null {
  const { text } = source;
  if (isJson(text) ? text.includes(`"${FORMAT}"`) : isOwnSheet(text)) return null;
  for (const [kind, read] of Object.entries(READERS)) {
    const table = read(source);
    if (table) return { ...table, kind };
  }
  return null;
}

function documentWith(key: string, text: string, file: string): unknown {
  const document = isJson(text) ? parseJson(text, file) : null;
  return Object.hasOwn(document ?? {}, key) ? document : undefined;
}
