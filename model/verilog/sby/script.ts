/** What the Yosys commands of a .sby file say about the design. None of them is run. */
import { InputError, type Place } from '../../errors.js';
import type { Line } from './sections.js';

export interface Script {
  /** In the order in which they are read, each with the macros to set before it. Null removes one. */
  readonly files: { readonly name: string; readonly at: Place; readonly macros: Record<string, string | null> }[];
  readonly includes: string[];
  /** By `module.NAME`, or by the name alone for the top module. */
  readonly parameters: Record<string, string>;
  top?: string;
  multiclock: boolean;
}

interface State extends Script {
  /** Changes to macros since the last file. */
  macros: Record<string, string | null>;
  /** Set by `verilog_defaults`. */
  defaults: string[];
}

type Command = (state: State, words: readonly string[], at: Place) => void;

/** These change the form of a design, or only print. */
const HARMLESS =
  /^(proc(_\w+)?|flatten|opt(_\w+)?|clean|memory(_\w+)?|wreduce|techmap|simplemap|aigmap|splitnets|async2sync|dffunmap|check|stat|show|log|ls|dump|echo|plugin|write_\w+)$/;
/** Flags of the reading commands that leave the design's meaning as it is here. */
const PLAIN_FLAG =
  /^-(sv\d*|vlog\w+|formal|defer|noverific|verific|nomem2reg|mem2reg|noopt|nooverwrite|noblackbox|noautowire|-single-unit|-no-synthesis-define|-ignore-timing)$/;

const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  ['read', readCommand],
  ['verific', readCommand],
  ['read_slang', readFiles],
  ['read_verilog', (state, words, at) => readFiles(state, [...state.defaults, ...words], at)],
  ['verilog_defines', readFiles],
  [
    'verilog_defaults',
    (state, [action, ...flags], at) => {
      if (action !== '-add' && action !== '-clear') throw notFollowed(`verilog_defaults ${action}`, at);
      state.defaults = action === '-add' ? [...state.defaults, ...flags] : [];
    },
  ],
  ['prep', chooseTop],
  ['hierarchy', chooseTop],
  ['chparam', setParameters],
  [
    'clk2fflogic',
    (state) => {
      state.multiclock = true;
    },
  ],
]);

export function interpretScript(lines: readonly Line[]): Script {
  const state: State = { files: [], includes: [], parameters: {}, multiclock: false, macros: {}, defaults: [] };
  let pending = '';
  for (const { text, at } of lines) {
    pending += text.replace(/(^|\s)#.*/, '');
    if (pending.endsWith('\\')) {
      pending = `${pending.slice(0, -1)} `;
      continue;
    }
    for (const command of pending.split(/;+(?:\s|$)/)) {
      const [name, ...words] = command.match(/(?:"[^"]*"|\S)+/g) ?? [];
      if (name === undefined || (HARMLESS.test(name) && !words.includes('-map'))) continue;
      const run = COMMANDS.get(name);
      if (!run) throw notFollowed(name, at);
      run(state, words, at);
    }
    pending = '';
  }
  return state;
}

function notFollowed(command: string, at: Place): InputError {
  return new InputError(
    `bmcbench cannot follow "${command}", which may change what is checked; remove it, or make the change in the design`,
    at,
  );
}

function readCommand(state: State, words: readonly string[], at: Place): void {
  const [mode, ...rest] = words;
  if (/^-(vlog-)?define$/.test(mode))
    readFiles(
      state,
      rest.map((each) => `-D${each}`),
      at,
    );
  else if (/^-(vlog-)?undef$/.test(mode))
    readFiles(
      state,
      rest.map((each) => `-U${each}`),
      at,
    );
  else if (/^-(vlog-)?incdir$/.test(mode)) state.includes.push(...rest);
  else if (mode === '-import' && rest.length === 1) state.top = rest[0];
  else readFiles(state, words, at);
}

function readFiles(state: State, words: readonly string[], at: Place): void {
  const mode = words.includes('-formal')
    ? { FORMAL: '1', SYNTHESIS: null }
    : { FORMAL: null, SYNTHESIS: words.includes('--no-synthesis-define') ? null : '1' };
  const names: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const [, flag, attached] = /^(-[DUIG]|--top)=?(.*)$/.exec(words[index]) ?? [];
    if (flag === undefined && !words[index].startsWith('-')) names.push(words[index].replaceAll('"', ''));
    else if (flag === undefined && !PLAIN_FLAG.test(words[index])) throw notFollowed(words[index], at);
    if (flag === undefined) continue;
    const argument = attached || (words[++index] ?? '');
    const [name, value = '1'] = argument.split(/=(.*)/);
    if (flag === '-I') state.includes.push(argument);
    else if (flag === '--top') state.top = argument;
    else if (flag === '-G') state.parameters[name] = value;
    else state.macros[name] = flag === '-D' ? value : null;
  }
  for (const name of names) {
    // What the script defines by name outlasts the mode of any one command.
    const chosen = Object.entries(state.macros).filter(([macro]) => macro in mode);
    state.files.push({ name, at, macros: { ...mode, ...state.macros } });
    state.macros = Object.fromEntries(chosen);
  }
}

function chooseTop(state: State, words: readonly string[]): void {
  for (const [index, word] of words.entries()) {
    if (word === '-top') state.top = words[index + 1];
    if (word === '-chparam') state.parameters[words[index + 1]] = words[index + 2] ?? '';
  }
}

function setParameters(state: State, words: readonly string[], at: Place): void {
  const values: [string, string][] = [];
  let index = 0;
  for (; words[index] === '-set'; index += 3) values.push([words[index + 1], words[index + 2] ?? '']);
  const modules = words.slice(index);
  if (values.length === 0 || modules.some((name) => !/^\w+$/.test(name)))
    throw notFollowed(`chparam ${words.join(' ')}`, at);
  for (const owner of modules.length > 0 ? modules.map((name) => `${name}.`) : [''])
    for (const [name, value] of values) state.parameters[owner + name] = value;
}
