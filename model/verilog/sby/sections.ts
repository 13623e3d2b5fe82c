/** The sections of a SymbiYosys file, with just the lines that apply to one task. */
import { didYouMean, InputError, type Place } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { readText } from '../../text.js';

export interface Line {
  readonly text: string;
  readonly at: Place;
}

export interface Section {
  readonly name: string;
  /** What follows the name in the brackets, as in `[file top.sv]`. */
  readonly argument: string;
  readonly at: Place;
  readonly lines: Line[];
}

export interface SbyFile {
  readonly lines: readonly Line[];
  /** Each with its tags, of which its own name is one. */
  readonly tasks: ReadonlyMap<string, ReadonlySet<string>>;
  /** Those that SymbiYosys runs if none is named. */
  readonly defaultTasks: readonly string[];
}

const HEADER = /^\[\s*(\w+)\s*(.*?)\s*\]\s*$/;

export function readSbyFile(file: string): SbyFile {
  const lines = readText(file, LIMITS.verilogBytes)
    .split('\n')
    .map((text, index) => ({ text: text.trimEnd(), at: { file, line: index + 1 } }));
  const python = lines.find(({ text }) => text === '--pycode-begin--');
  if (python)
    throw new InputError(
      'bmcbench runs no Python; write out the result with "sby --dumpcfg", and check that',
      python.at,
    );
  const tasks = new Map<string, Set<string>>();
  let section = '';
  for (const line of lines) {
    const header = HEADER.exec(line.text);
    if (header) section = header[1];
    else if (section === 'tasks' && !/^\s*(#|$)/.test(line.text)) addTasks(tasks, line);
  }
  const marked = [...tasks].filter(([, tags]) => tags.has('default')).map(([name]) => name);
  return { lines, tasks, defaultTasks: marked.length > 0 ? marked : [...tasks.keys()] };
}

/** `task tag tag`, or `task task : tag tag`. A pattern in place of a task stands for the earlier ones that it matches. */
function addTasks(tasks: Map<string, Set<string>>, { text, at }: Line): void {
  const [left, right] = text.split(':').map((part) => part.split(/\s+/).filter(Boolean));
  for (const name of right ? left : left.slice(0, 1)) {
    const isPattern = /[(?*.[\]|)]/.test(name);
    if (!isPattern && !tasks.has(name)) tasks.set(name, new Set([name]));
    const matches = isPattern ? matcher(name, at) : (task: string): boolean => task === name;
    for (const [task, tags] of tasks) if (matches(task)) for (const tag of right ?? left.slice(1)) tags.add(tag);
  }
}

function matcher(pattern: string, at: Place): (task: string) => boolean {
  try {
    const expression = new RegExp(`^(?:${pattern})$`);
    return (task) => expression.test(task);
  } catch {
    throw new InputError(`"${pattern}" is neither a task's name nor a regular expression; correct it`, at);
  }
}

/** A line may start with `tag:` or `~tag:`. Alone on its line, that governs all up to the next such one or `--`. */
export function sectionsFor({ lines, tasks }: SbyFile, task: string | undefined): Section[] {
  const known = new Set([...tasks.values()].flatMap((tags) => [...tags]));
  const active = tasks.get(task ?? '') ?? new Set();
  const sections: Section[] = [];
  let block: 'none' | 'taken' | 'skipped' = 'none';
  for (const { text: whole, at } of lines) {
    const section = sections.at(-1);
    const [, negation, tag, rest] = (section?.name !== 'tasks' && /^(~?)([^\s:]+):\s*(.*)$/.exec(whole)) || [];
    const isTagged = known.has(tag);
    if (tag !== undefined && !isTagged && section?.name !== 'file' && !tag.startsWith('#') && !/^[\\/]/.test(rest))
      throw new InputError(`"${tag}" is no task or tag${didYouMean(tag, known) || '; list it under [tasks]'}`, at);
    const applies = !isTagged || active.has(tag) !== (negation === '~');
    if (isTagged && rest === '') block = applies ? 'taken' : 'skipped';
    else if (whole === '--' && block !== 'none') block = 'none';
    else if (applies && block !== 'skipped') {
      const text = isTagged ? rest : whole;
      const [, name, argument] = HEADER.exec(text) ?? [];
      if (name !== undefined) sections.push({ name, argument, at, lines: [] });
      else if (section?.name === 'file') section.lines.push({ text, at });
      else if (/^\s*(#|$)/.test(text)) continue;
      else if (section) section.lines.push({ text: text.trim(), at });
      else throw new InputError('this line is in no section; a .sby file starts with one such as [options]', at);
    }
  }
  return sections;
}
