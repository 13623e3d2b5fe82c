import { readAigerFile } from './aiger/read.js';
import { type Model, modelOf } from './model.js';
import { readSmvFile } from './smv/read.js';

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
export const MODEL_FILE_NAME: RegExp = /\.(aag|aig|smv)(\.gz)?$/i;

export async function loadModelFile(file: ModelFile): Promise<Model> {
  if (/\.smv(\.gz)?$/i.test(file.path)) return readSmvFile(file.path, file.top);
  return modelOf(readAigerFile(file.path));
}
