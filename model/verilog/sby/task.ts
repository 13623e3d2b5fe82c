/** One task of a SymbiYosys file, as a design. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, normalize, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { didYouMean, InputError } from '../../errors.js';
import { checkOptions, type Design, type VerilogOptions } from '../design.js';
import { type NamedFile, readSources, type Source } from '../sources.js';
import { interpretScript } from './script.js';
import { type Line, readSbyFile, type Section, sectionsFor } from './sections.js';

const DEFAULT_DEPTH = 20;
const KNOWN_SECTION = /^(tasks|options|engines|script|files|file|autotune|cancelledby)$/;
/** These are about how SymbiYosys searches and reports. */
const IDLE_OPTION =
  /^(expect|timeout|wait|vcd|vcd_sim|fst|cycle_width|aigsmt|aigfolds|tbtop|make_model|append|append_assume|assume_early|btor_aig|skip_prep)$/;

interface Options {
  mode: string;
  depth: number;
  multiclock: boolean;
  coverAssert: boolean;
}

/** The tasks that SymbiYosys would run. None if the file has none, or cannot be read: loading it then says why. */
export function tasksOf(path: string): readonly string[] {
  return attempt(() => readSbyFile(path).defaultTasks) ?? [];
}

/** The last bound that SymbiYosys would search, in the modes that stop at one. */
export function maxBoundOf(path: string, task?: string): number | undefined {
  const options = attempt(() => optionsOf(chooseTask(path, task).sections, path));
  return options && /^(bmc|cover)$/.test(options.mode) ? options.depth - 1 : undefined;
}

export function designOfTask(path: string, given: VerilogOptions): { design: Design; warnings: string[] } {
  if (given.dialect === 'vis')
    throw new InputError('a .sby file is read in the standard dialect; leave out the dialect', { file: path });
  const { sections, warnings } = chooseTask(path, given.task);
  const unknown = sections.find(({ name }) => !KNOWN_SECTION.test(name));
  if (unknown) throw new InputError(`bmcbench cannot follow the section [${unknown.name}]; remove it`, unknown.at);
  const { mode, multiclock, coverAssert } = optionsOf(sections, path);
  const script = interpretScript(linesOf(sections, 'script'));
  const parameters = { ...script.parameters, ...given.parameters };
  checkOptions(path, { ...given, parameters });

  const named = namedFiles(sections, path);
  const read = script.files.flatMap(({ name, at, macros }) => {
    const matches = [...named].filter(
      ([each]) => each === normalize(name) || (name.includes('*') && picomatch.isMatch(each, name)),
    );
    const beside = from(path, name);
    if (matches.length === 0 && existsSync(beside)) return { file: { path: beside }, macros };
    if (matches.length > 0) return matches.map(([, file]) => ({ file, macros }));
    throw new InputError(
      `there is no file "${name}"${didYouMean(name, named.keys()) || '; list it under [files]'}`,
      at,
    );
  });
  if (read.length === 0)
    throw new InputError('the script reads no file; add a line such as "read -formal top.sv" under [script]', {
      file: path,
    });
  const all = [...(given.files ?? []).map((each) => ({ file: { path: each }, macros: {} })), ...read];
  const inFolders = script.includes.flatMap((folder) =>
    [...named].flatMap(([name, file]) =>
      name.startsWith(join(folder, sep)) ? [[name.slice(join(folder, sep).length), file] as const] : [],
    ),
  );
  const includes = [...(given.includes ?? []), ...script.includes.map((folder) => from(path, folder))];
  const sources = readSources(
    path,
    all.map(({ file }) => file),
    { includes, named: new Map([...inFolders, ...named]) },
  );
  const design: Design = {
    path,
    files: all.map(({ file, macros }) => ({
      source: sources.find((each) => resolve(each.path) === resolve(file.path)) as Source,
      macros: { ...macros, ...given.defines },
    })),
    sources,
    top: given.top ?? script.top,
    parameters,
    wanted: { assert: mode !== 'cover' || coverAssert, cover: mode === 'cover' || given.cover === true },
    multiclock: multiclock || script.multiclock,
  };
  return { design, warnings };
}

function chooseTask(file: string, chosen: string | undefined): { sections: Section[]; warnings: string[] } {
  const sby = readSbyFile(file);
  const names = [...sby.tasks.keys()];
  if (chosen !== undefined && !sby.tasks.has(chosen)) {
    const remedy =
      didYouMean(chosen, names) ||
      (names.length > 0 ? `; choose one of ${names.join(', ')}` : '; the file has none, so leave it out');
    throw new InputError(`there is no task "${chosen}"${remedy}`, { file });
  }
  const task = chosen ?? sby.defaultTasks[0];
  const others = chosen === undefined ? names.filter((name) => name !== task) : [];
  const warning = `only the task ${task} is taken, and not ${others.join(', ')} (--task chooses one; as a suite, the file gives all)`;
  return { sections: sectionsFor(sby, task), warnings: others.length > 0 ? [warning] : [] };
}

function optionsOf(sections: readonly Section[], file: string): Options {
  const options: Options = { mode: '', depth: DEFAULT_DEPTH, multiclock: false, coverAssert: false };
  for (const { text, at } of linesOf(sections, 'options')) {
    const [name, value = ''] = text.split(/\s+/);
    const checked = (pattern: RegExp, remedy: string): string => {
      if (pattern.test(value)) return value;
      throw new InputError(`bmcbench cannot follow "${text}"; ${remedy}`, at);
    };
    if (name === 'mode')
      options.mode = checked(/^(bmc|prove|cover)$/, 'use bmc, prove or cover, and give liveness with --ltl');
    else if (name === 'depth') options.depth = Number(checked(/^[1-9]\d{0,8}$/, 'give a number of steps, from 1'));
    else if (name === 'multiclock') options.multiclock = checked(/^(on|off)$/, 'write on or off') === 'on';
    else if (name === 'cover_assert') options.coverAssert = checked(/^(on|off)$/, 'write on or off') === 'on';
    else if (!IDLE_OPTION.test(name))
      throw new InputError(`bmcbench cannot follow the option "${name}"; remove it`, at);
  }
  if (options.mode === '') throw new InputError('there is no mode; add "mode prove" under [options]', { file });
  return options;
}

/** By the name that each has in the folder that SymbiYosys would copy them to. */
function namedFiles(sections: readonly Section[], path: string): Map<string, NamedFile> {
  const named = new Map<string, NamedFile>();
  for (const { text, at } of linesOf(sections, 'files')) {
    const words = text.split(/\s+/);
    const source = from(path, words[words.length - 1]);
    if (words.length > 2 || !existsSync(source))
      throw new InputError(`there is no file "${text}"; give its path from the folder of the .sby file`, at);
    const inside = statSync(source).isDirectory()
      ? readdirSync(source, { recursive: true, encoding: 'utf8' }).sort()
      : [''];
    for (const name of inside)
      named.set(join(words.length > 1 ? words[0] : basename(source), name), { path: join(source, name) });
  }
  for (const { argument, lines } of sections.filter(({ name }) => name === 'file'))
    named.set(normalize(argument), { path: from(path, argument), text: lines.map(({ text }) => text).join('\n') });
  return named;
}

function linesOf(sections: readonly Section[], wanted: string): Line[] {
  return sections.filter(({ name }) => name === wanted).flatMap(({ lines }) => lines);
}

function from(sby: string, path: string): string {
  return isAbsolute(path) ? path : join(dirname(sby), path);
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
