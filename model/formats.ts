/** The formats that models are read from. A new one takes one entry here. */

import { readAigerFile } from './aiger/read.js';
import { withYosysMap } from './aiger/yosys-map.js';
import { readBtor2File } from './btor2/read.js';
import { VerbatimBuilder } from './builder.js';
import { readDataflowFile } from './dataflow/read.js';
import { InputError } from './errors.js';
import { LIMITS } from './limits.js';
import { readAldebaranFile, readNetworkFile } from './lts/read.js';
import { type AnyModel, type Model, modelOf } from './model.js';
import { findAlgebra } from './multivalued/algebras.js';
import { readKripkeFile } from './multivalued/kripke.js';
import { isMvModel, type MvSettings } from './multivalued/problem.js';
import { liftModel } from './multivalued/two-valued.js';
import { withPropertyFiles } from './properties/read.js';
import type { ReadingOptions } from './reading-options.js';
import { readAnySmvFile } from './smv/read.js';
import { decodeText, isPipe, readBytes } from './text.js';
import { VERILOG_ONLY, type VerilogOptions } from './verilog/design.js';
import { readSbyTask, readVerilogFile, type VerilogModel } from './verilog/read.js';

/** A model on disk, with all that decides how it is read. Plain data, so that it can be stored and sent. */
export interface ModelFile extends VerilogOptions, ReadingOptions {
  readonly path: string;
}

interface Format {
  /** Without the dot. Each may be followed by `.gz`. */
  readonly endings: readonly string[];
  /** Tells its text from that of the formats below it, where there is no name to go by. */
  readonly content?: RegExp;
  read(file: ModelFile): AnyModel | Promise<AnyModel>;
}

const FORMATS = {
  aiger: { endings: ['aag', 'aig'], content: /^\s*a[ai]g2?\s+\d/, read: readAiger },
  btor2: { endings: ['btor2', 'btor'], content: /^[ \t]*\d+[ \t]+sort[ \t]/m, read: readBtor2 },
  aldebaran: { endings: ['aut'], content: /^\s*des\s*\(/, read: (file) => readAldebaranFile(withoutLogic(file)) },
  network: { endings: ['network'], read: (file) => readNetworkFile(withoutLogic(file)) },
  dot: {
    endings: ['dot'],
    content: /^[ \t]*(strict\s+)?digraph\b[^;{]*\{/im,
    read: (file) => readDataflowFile(withoutLogic(file), file.units),
  },
  kripke: { endings: ['kripke.json'], content: /^\s*\{[\s\S]*"transitions"/, read: readKripke },
  smv: { endings: ['smv'], content: /^[ \t]*MODULE\s/m, read: readSmv },
  sby: { endings: ['sby'], content: /^\[script\]/m, read: readSby },
  verilog: { endings: ['v', 'sv'], content: /\bendmodule\b/, read: readVerilog },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

/** By the file's name. A folder of models is searched for the names that have one. */
export function formatOf(path: string): FormatName | undefined {
  const plain = path.toLowerCase().replace(/\.gz$/, '');
  const fits = (name: FormatName): boolean => FORMATS[name].endings.some((ending) => plain.endsWith(`.${ending}`));
  return (Object.keys(FORMATS) as FormatName[]).find(fits);
}

/** For a model whose name gives no format, such as a pipe. What fits none is taken for AIGER. */
export function formatOfContent(bytes: Uint8Array): { name: FormatName; ending: string } {
  const text = decodeText(bytes.subarray(0, LIMITS.verilogBytes));
  const fits = (name: FormatName): boolean => (FORMATS[name] as Format).content?.test(text) ?? false;
  const name = (Object.keys(FORMATS) as FormatName[]).find(fits) ?? 'aiger';
  return { name, ending: FORMATS[name].endings[0] };
}

/** By its name, or else its content, unless looking at that would use it up. */
export function formatOfFile(path: string): FormatName {
  return formatOf(path) ?? (isPipe(path) ? 'aiger' : formatOfContent(readBytes(path)).name);
}

export async function readModelFile(file: ModelFile): Promise<AnyModel> {
  const { path, map, arrayBound } = file;
  const format = formatOfFile(path);
  if (map !== undefined && format !== 'aiger')
    throw new InputError('a map names the signals of an AIGER file, and this is none; leave it out', { file: path });
  if (arrayBound !== undefined && format !== 'btor2')
    throw new InputError('an array bound is for BTOR2 models, and this is none; leave it out', { file: path });
  if (file.units !== undefined && format !== 'dot')
    throw new InputError('units are for data-flow graphs in DOT, and this is none; leave them out', { file: path });
  const misplaced = format === 'verilog' || format === 'sby' ? undefined : VERILOG_ONLY.find((key) => file[key]);
  if (misplaced)
    throw new InputError(`"${misplaced}" is for Verilog designs, and this is none; leave it out`, { file: path });
  return overAlgebra(await FORMATS[format].read(file), file, path);
}

/** The model as the settings ask for it. A reader that knows algebras has seen to that itself. */
export function overAlgebra(model: AnyModel, { algebra: name, paths }: MvSettings, file: string): AnyModel {
  if (isMvModel(model) || (name === undefined && paths !== 'maximal')) return model;
  if (!('circuit' in model))
    throw new InputError('this model takes no algebra or kind of path; leave it out', { file });
  const { algebra, files } = findAlgebra(name ?? '2');
  return { ...liftModel(model as Model, algebra, paths, file), files: model.files && [...model.files, ...files] };
}

function readKripke(file: ModelFile): AnyModel {
  if ((file.properties ?? file.fairness ?? file.top) === undefined) return readKripkeFile(file.path, file);
  const remedy = 'leave out --properties, --fairness and --top';
  throw new InputError(`an explicit model states its own properties and fairness; ${remedy}`, { file: file.path });
}

/** The path of a model that has no modules and no signals, and so takes no option about them. */
function withoutLogic({ path, properties, fairness, top }: ModelFile): string {
  if ((properties ?? fairness ?? top) === undefined) return path;
  throw new InputError('this model has no signals or modules; leave out --properties, --fairness and --top', {
    file: path,
  });
}

function readAiger(file: ModelFile): Model {
  const { path, top, map } = file;
  const warnings = top === undefined ? [] : [`an AIGER file has no modules, so the top module "${top}" is ignored`];
  const circuit = map === undefined ? readAigerFile(path) : withYosysMap(readAigerFile(path), map);
  const files = map === undefined ? [path] : [path, map];
  return { ...withPropertyFiles({ ...modelOf(circuit), warnings }, file), files };
}

function readBtor2(file: ModelFile): Model {
  const { path, top, arrayBound } = file;
  const model = readBtor2File(path, arrayBound, file.against === undefined ? undefined : new VerbatimBuilder());
  const ignored = top === undefined ? [] : [`a BTOR2 file has no modules, so the top module "${top}" is ignored`];
  return { ...withPropertyFiles({ ...model, warnings: [...model.warnings, ...ignored] }, file), files: [path] };
}

async function readSmv({ path, top, properties, fairness, algebra, paths }: ModelFile): Promise<AnyModel> {
  if ((properties ?? fairness) === undefined) return readAnySmvFile(path, top, { algebra, paths });
  throw new InputError('an SMV model states its own properties and fairness; add them to it, or use --ltl or --ctl', {
    file: path,
  });
}

async function readVerilog(file: ModelFile): Promise<Model> {
  return designWithPropertyFiles(await readVerilogFile(file.path, file), file);
}

async function readSby(file: ModelFile): Promise<Model> {
  return designWithPropertyFiles(await readSbyTask(file.path, file), file);
}

function designWithPropertyFiles({ constants, files, ...design }: VerilogModel, file: ModelFile): Model {
  const model = withPropertyFiles(design, file, constants);
  // Formulas and fairness that were found by their names come from files that are not in the list.
  const isWhole =
    model.circuit === design.circuit &&
    (file.properties !== undefined || model.properties.length === design.properties.length);
  return { ...design, ...model, ...(isWhole && { files }) };
}
