import { readAigerFile } from './aiger/read.js';
import { InputError } from './errors.js';
import { type Model, modelOf } from './model.js';
import { withPropertyFiles } from './properties/read.js';
import { readSmvFile } from './smv/read.js';
import { readVerilogFile } from './verilog/read.js';

/** A model on disk, with all that decides how it is read. Plain data, so that it can be stored and sent. */
export interface ModelFile {
  readonly path: string;
  /** A property file, whose formulas replace the model's own properties. */
  readonly properties?: string;
  readonly fairness?: string;
  /** The top module, for Verilog and SMV. */
  readonly top?: string;
  /** For Verilog. Detected if absent. */
  readonly dialect?: 'vis' | 'standard';
}

/** The names that a folder of models is searched for. */
export const MODEL_FILE_NAME: RegExp = /\.(aag|aig|smv|s?v)(\.gz)?$/i;
export const SMV_FILE_NAME: RegExp = /\.smv(\.gz)?$/i;
export const VERILOG_FILE_NAME: RegExp = /\.s?v(\.gz)?$/i;

export async function loadModelFile(file: ModelFile): Promise<Model> {
  const { path, top, dialect } = file;
  if (SMV_FILE_NAME.test(path)) {
    if ((file.properties ?? file.fairness) === undefined) return readSmvFile(path, top);
    throw new InputError('an SMV model states its own properties and fairness; add them to it, or use --ltl or --ctl', {
      file: path,
    });
  }
  if (!VERILOG_FILE_NAME.test(path)) {
    const warnings = top === undefined ? [] : [`an AIGER file has no modules, so the top module "${top}" is ignored`];
    return withPropertyFiles({ ...modelOf(readAigerFile(path)), warnings }, file);
  }
  const { circuit, constants, warnings } = await readVerilogFile(path, top, dialect);
  return withPropertyFiles({ ...modelOf(circuit), warnings }, file, constants);
}
