/** BenchExec's result file: one tool with one run definition. The files of one benchmark execution make one run. */
import { SaxesParser } from 'saxes';
import { ResultsError } from '../../records/errors.js';
import { readDate } from '../dates.js';
import { amountOf, rowsOf, type Task } from './benchexec.js';
import { type Fields, type ForeignTable, remarkOn, type Source } from './table.js';
import { megabytesIn, secondsIn } from './units.js';

type Attributes = Readonly<Record<string, string | undefined>>;

interface ResultFile {
  result?: Attributes;
  readonly hosts: Set<string>;
  readonly processors: Set<string>;
  readonly runs: { attributes: Attributes; values: Map<string, string>; where: string }[];
}

export function readBenchExecXml(source: Source): ForeignTable {
  const document = parse(source);
  const fields = fieldsOf(document, source);
  const tasks = document.runs.map(
    ({ attributes: { name = '', properties = '', expectedVerdict = '' }, values, where }): Task => ({
      ...{ name, property: properties, expected: expectedVerdict },
      ...{ values, fields, where },
    }),
  );
  const { rows, remarks } = rowsOf(tasks);
  const { error } = document.result ?? {};
  return { rows, remarks: [...remarks, ...remarkOn('BenchExec did not finish it', error ? [error] : [])] };
}

function fieldsOf({ result = {}, hosts, processors }: ResultFile, { file, name }: Source): Fields {
  const {
    name: runSet = '',
    tool = '',
    version,
    benchmarkname,
    block,
    starttime,
    date = '',
    timelimit = '',
    memlimit = '',
    options,
  } = result;
  // The zone's abbreviation is ambiguous, and the run's name and order do without it.
  const local = date.replace(/\s+[A-Z]{2,5}$/, '');
  const definition = block && `.${runSet}`.endsWith(`.${block}`) ? runSet.slice(0, -block.length - 1) : runSet;
  return {
    run: benchmarkname
      ? [benchmarkname, local.replace(/\s+/g, '_').replaceAll(':', '-')].filter(Boolean).join('.')
      : name,
    date: readDate(starttime ?? '', 'dmy') ?? readDate(local, 'dmy') ?? '',
    // The nodes of a cluster are one kind of machine.
    machine: [...(hosts.size === 1 ? hosts : processors)].sort().join(', ') || (benchmarkname ?? name),
    run_status: result.error ? 'interrupted' : '',
    engine: [tool, definition].filter(Boolean).join(' '),
    technique: tool,
    engine_version: version,
    options: options ? JSON.stringify({ arguments: options }) : '',
    time_limit: amountOf(timelimit, 's', secondsIn, `${file}: timelimit`),
    memory_limit: amountOf(memlimit, 'B', megabytesIn, `${file}: memlimit`),
  };
}

/** The parser reads no DTD and fetches nothing. */
function parse({ text, file }: Source): ResultFile {
  const found: ResultFile = { hosts: new Set(), processors: new Set(), runs: [] };
  const parser = new SaxesParser();
  const open: string[] = [];
  const blankLines = text.slice(0, text.indexOf('<')).split('\n').length - 1;
  const here = (): string => `${file}:${parser.line + blankLines}`;
  parser.on('error', ({ message }) => {
    throw new ResultsError(
      `${here()}: the XML is damaged or cut off (${message.replace(/^[\d:]+ /, '')}); get the file again`,
    );
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length === 0 && name !== 'result')
      throw new ResultsError(
        `${here()}: this XML starts with <${name}>, but BenchExec's results start with <result>; give one of those`,
      );
    open.push(name);
    const path = open.length > 3 ? '' : open.join('/');
    if (path === 'result') found.result = attributes;
    else if (path === 'result/systeminfo' && attributes.hostname) found.hosts.add(attributes.hostname);
    else if (path === 'result/systeminfo/cpu' && attributes.model) found.processors.add(attributes.model);
    else if (path === 'result/run' || path === 'result/sourcefile')
      found.runs.push({ attributes, values: new Map(), where: here() });
    else if (path === 'result/run/column' || path === 'result/sourcefile/column')
      found.runs.at(-1)?.values.set(attributes.title ?? '', attributes.value?.trim() ?? '');
  });
  parser.on('closetag', () => void open.pop());
  parser.write(text.trimStart()).close();
  return found;
}
