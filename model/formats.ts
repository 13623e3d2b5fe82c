/** The formats that models are read from. A new one takes one entry here. */
import { readAigerFile } from './aiger/read.js';
import { InputError } from './errors.js';
import { type AnyModel, type Model, modelOf } from './model.js';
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

interface Format {
  /** Without the dot. Each may be followed by `.gz`. */
  readonly endings: readonly string[];
  read(file: ModelFile): AnyModel | Promise<AnyModel>;
}

const FORMATS = {
  aiger: { endings: ['aag', 'aig'], read: readAiger },
  smv: { endings: ['smv'], read: readSmv },
  verilog: { endings: ['v', 'sv'], read: readVerilog },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

/** By the file's name. A folder of models is searched for the names that have one. */
export function formatOf(path: string): FormatName | undefined {
  const ending = /\.(\w+?)(?:\.gz)?$/i.exec(path)?.[1].toLowerCase() ?? '';
  return (Object.keys(FORMATS) as FormatName[]).find((name) => FORMATS[name].endings.includes(ending));
}

/** A file whose name gives no format is taken for AIGER. */
export async function readModelFile(file: ModelFile): Promise<AnyModel> {
  return FORMATS[formatOf(file.path) ?? 'aiger'].read(file);
}

function readAiger(file: ModelFile): Model {
  const { path, top } = file;
  const warnings = top === undefined ? [] : [`an AIGER file has no modules, so the top module "${top}" is ignored`];
  return { ...withPropertyFiles({ ...modelOf(readAigerFile(path)), warnings }, file), files: [path] };
}

async function readSmv({ path, top, properties, fairness }: ModelFile): Promise<Model> {
  if ((properties ?? fairness) === undefined) return { ...(await readSmvFile(path, top)), files: [path] };
  throw new InputError('an SMV model states its own properties and fairness; add them to it, or use --ltl or --ctl', {
    file: path,
  });
}

async function readVerilog(file: ModelFile): Promise<Model> {
  const { circuit, constants, warnings } = await readVerilogFile(file.path, file.top, file.dialect);
  return withPropertyFiles({ ...modelOf(circuit), warnings }, file, constants);
}
