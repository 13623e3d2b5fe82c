/** From a file's name and the user's options to all that decides what a design is. */
import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import type { ReadingOptions } from '../reading-options.js';
import { readSources, type Source } from './sources.js';
import type { FileToRead } from './syntax/preprocess.js';

export interface VerilogOptions extends Pick<ReadingOptions, 'top' | 'dialect'> {
  /** Further Verilog files. They are read in this order, and then the model's own file unless it is among them. */
  readonly files?: readonly string[];
  /** Folders in which `include and $readmem look. */
  readonly includes?: readonly string[];
  /** Macros, each with its text. */
  readonly defines?: Readonly<Record<string, string>>;
  /** Values for parameters of the top module, as Verilog expressions. `module.NAME` sets another module's default. */
  readonly parameters?: Readonly<Record<string, string>>;
  /** Whether cover statements become properties, after the assertions. */
  readonly cover?: boolean;
  /** The task of a .sby file. */
  readonly task?: string;
}

/** The options that would be lost on a model of another format. */
export const VERILOG_ONLY = ['files', 'includes', 'defines', 'parameters', 'cover', 'task'] as const;

export interface Design {
  /** Of the file that the user named. Every source's name counts from its folder. */
  readonly path: string;
  readonly files: readonly FileToRead[];
  /** Those files, then all that they may read. */
  readonly sources: readonly Source[];
  readonly top?: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly wanted: { readonly assert: boolean; readonly cover: boolean };
  /** Whether each occurrence in an assertion gets switches that make it a constant. */
  readonly withSwitches?: boolean;
  /** Whether clocks are free inputs. If absent, they are just when one clock does not drive everything. */
  readonly multiclock?: boolean;
}

export function designOf(path: string, options: VerilogOptions): Design {
  const { top, files = [], includes = [], defines = {}, parameters = {}, cover = false, task } = options;
  if (task !== undefined) throw new InputError('only a .sby file has tasks; leave out the task', { file: path });
  checkOptions(path, options);
  const paths = [...new Map([...files, path].map((each) => [resolve(each), { path: each }])).values()];
  const sources = readSources(path, paths, { includes });
  return {
    path,
    files: paths.map((_, index) => ({ source: sources[index], macros: index === 0 ? defines : {} })),
    sources,
    top,
    parameters,
    wanted: { assert: true, cover },
  };
}

export function checkOptions(file: string, { includes = [], defines = {}, parameters = {} }: VerilogOptions): void {
  const missing = includes.find((folder) => !existsSync(folder) || !statSync(folder).isDirectory());
  if (missing !== undefined) throw new InputError(`there is no include folder "${missing}"; check the path`, { file });
  const macro = Object.keys(defines).find((name) => !/^[a-z_]\w*$/i.test(name));
  if (macro !== undefined)
    throw new InputError(`"${macro}" cannot name a macro; use letters, digits and "_", as in WIDTH=8`, { file });
  const empty = Object.keys(parameters).find((name) => !/^[^;`]*[^;`\s][^;`]*$/.test(parameters[name]));
  if (empty !== undefined)
    throw new InputError(`the parameter ${empty} needs one expression as its value, as in ${empty}=8`, { file });
}
