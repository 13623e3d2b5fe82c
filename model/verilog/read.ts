import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, Serializer } from 'node:v8';
import { cacheFolder, readCacheEntry, writeCacheEntry } from '../cache.js';
import { InputError, messageOf } from '../errors.js';
import type { Model, ModelProperty } from '../model.js';
import type { WrittenProperty } from '../vacuity/written.js';
import type { CompiledDesign } from './compiled.js';
import { type Design, designOf, type VerilogOptions } from './design.js';
import { type Dialect, detectDialect } from './dialect.js';
import { writtenCheck } from './written.js';
import { bundledYosys, standardYosys, type Yosys } from './yosys/find.js';

export interface VerilogModel extends Model {
  /** The macros that stand for a number, which property files may use as values. */
  readonly constants: ReadonlyMap<string, bigint>;
}

/** The first warning says which dialect was detected, and why. */
export async function readVerilogFile(path: string, options: VerilogOptions): Promise<VerilogModel> {
  const design = designOf(path, options);
  if (options.dialect) return readDesign(design, options.dialect, []);
  const { dialect, reason } = detectDialect(
    design.sources,
    design.files.map(({ source }) => source.path),
  );
  const [read, other] = dialect === 'vis' ? ['the VIS dialect', 'standard'] : ['standard Verilog', 'vis'];
  return readDesign(design, dialect, [`read as ${read}, because ${reason} (--dialect ${other} overrides this)`]);
}

export async function readSbyTask(path: string, options: VerilogOptions): Promise<VerilogModel> {
  const { design, warnings } = (await import('./sby/task.js')).designOfTask(path, options);
  return readDesign(design, 'standard', warnings);
}

/** Compiles a design, or takes it from the cache. */
async function readDesign(design: Design, dialect: Dialect, remarks: readonly string[]): Promise<VerilogModel> {
  const { path, sources } = design;
  if (dialect === 'vis' && Object.keys(design.parameters).length > 0)
    throw new InputError('parameters cannot be set in the VIS dialect; use a macro, or --dialect standard', {
      file: path,
    });
  const yosys = dialect === 'vis' ? bundledYosys(path) : standardYosys(path);
  const compile = (asked: Design): Promise<CompiledDesign> =>
    cached(cacheFolder('verilog', cacheKey(asked, dialect, yosys)), async () =>
      dialect === 'vis'
        ? (await import('./vis.js')).compileVis(asked)
        : (await import('./standard/compile.js')).compileStandard(asked, yosys),
    );
  const compiled = await compile(design);
  let withSwitches: Promise<CompiledDesign> | undefined;
  const writtenAt = async (index: number): Promise<WrittenProperty | undefined> => {
    if (dialect === 'vis' || compiled.checks[index].origin.statement === 'cover') return undefined;
    withSwitches ??= compile({ ...design, withSwitches: true });
    return writtenCheck(await withSwitches, index);
  };
  const { circuit, constants, frontEnd, clock, warnings } = compiled;
  const files = [...new Set([path, ...sources.filter(({ isInline }) => !isInline).map((source) => source.path)])];
  return {
    circuit,
    properties: propertiesOf(compiled, path).map((property, index) => ({
      ...property,
      written: () => writtenAt(index),
    })),
    constants,
    frontEnd,
    clock,
    files,
    warnings: [...remarks, ...warnings],
  };
}

function propertiesOf({ circuit, checks }: CompiledDesign, path: string): ModelProperty[] {
  let built = 0;
  return checks.map(({ name, origin: stored, fault }) => {
    const origin = { ...stored, file: join(dirname(path), stored.file) };
    if (fault === null)
      return { name, origin, problem: { circuit, property: { kind: 'invariant', bad: circuit.bad[built++] } } };
    return {
      name,
      origin,
      fault: { reason: 'unsupported', kind: null, message: `${origin.file}:${origin.line}: ${fault}` },
    };
  });
}

async function cached(entry: string, compile: () => Promise<CompiledDesign>): Promise<CompiledDesign> {
  const stored = readCacheEntry(entry);
  if (stored) return deserialize(stored);
  const design = await compile();
  // Unlike `serialize`, this gives each typed array a buffer of its own when it is read back.
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(design);
  try {
    writeCacheEntry(entry, serializer.releaseBuffer());
    return design;
  } catch (error) {
    const warning = `every job will compile the design anew (${messageOf(error)}); set BMCBENCH_CACHE to a writable folder`;
    return { ...design, warnings: [...design.warnings, warning] };
  }
}

/** Everything that decides the entry's bytes. V8's version is there because the entry is in its format. */
function cacheKey({ path: _, files, sources, ...settings }: Design, dialect: Dialect, yosys: Yosys): string {
  const texts = sources.map(({ name, text, references }) => [
    name,
    text,
    [...references.values()].map(({ source }) => source?.name),
  ]);
  const order = files.map(({ source, macros }) => [source.name, macros]);
  const inputs = [compilerVersion(), yosys.kind, yosys.version, process.versions.v8, dialect, settings, order, texts];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
}

let ownHash: string | undefined;

/** A hash of this folder's code and of the gates that it builds with, so no change can forget to raise a number. */
function compilerVersion(): string {
  if (ownHash) return ownHash;
  const model = dirname(dirname(fileURLToPath(import.meta.url)));
  const hash = createHash('sha256');
  for (const name of readdirSync(model, { recursive: true, encoding: 'utf8' }).sort()) {
    if (/^(verilog.[^.]+|builder|circuit|gates|words)\.[jt]s$/.test(name)) hash.update(readFileSync(join(model, name)));
  }
  ownHash = hash.digest('hex');
  return ownHash;
}
