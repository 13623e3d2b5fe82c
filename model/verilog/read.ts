import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, Serializer } from 'node:v8';
import { cacheFolder, readCacheEntry, writeCacheEntry } from '../cache.js';
import { messageOf } from '../errors.js';
import type { CompiledDesign } from './compiled.js';
import { type Dialect, detectDialect } from './dialect.js';
import { readSources, type Source } from './sources.js';
import { yosysVersion } from './yosys.js';

/** Compiles a design, or takes it from the cache. The first warning says which dialect was detected, and why. */
export async function readVerilogFile(path: string, top?: string, chosen?: Dialect): Promise<CompiledDesign> {
  const sources = readSources(path);
  const { dialect, reason } = chosen ? { dialect: chosen, reason: null } : detectDialect(sources);
  const design = await cached(cacheFolder('verilog', cacheKey(sources, dialect, top)), async () =>
    dialect === 'vis'
      ? (await import('./vis.js')).compileVis(sources[0], top)
      : (await import('./standard.js')).compileStandard(sources, top),
  );
  if (reason === null) return design;
  const [read, other] = dialect === 'vis' ? ['the VIS dialect', 'standard'] : ['standard Verilog', 'vis'];
  return {
    ...design,
    warnings: [`read as ${read}, because ${reason} (--dialect ${other} overrides this)`, ...design.warnings],
  };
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
function cacheKey(sources: readonly Source[], dialect: Dialect, top: string | undefined): string {
  const texts = sources.map(({ name, text }) => [name, text]);
  const inputs = [compilerVersion(), yosysVersion(sources[0].path), process.versions.v8, dialect, top, texts];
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
