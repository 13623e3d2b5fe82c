/** Which builds of Yosys are at hand. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cacheFolder, readCacheEntry, writeCacheEntry } from '../../cache.js';
import { InputError } from '../../errors.js';

export interface Yosys {
  /** A program, or a package in WebAssembly. */
  readonly kind: 'program' | 'package';
  /** The program's path, or the address of the package's code. */
  readonly location: string;
  readonly version: string;
  readonly hasSlang: boolean;
}

const BUNDLED = '@yowasp/yosys';
/** A later release of the same package, under another name. It has read_slang, and does not load before Node 22. */
const BUNDLED_WITH_SLANG = 'yosys-with-slang';
const PROBE_MILLISECONDS = 30_000;

export const HOW_TO_GET_SLANG = "get read_slang: put conda-forge's yosys on PATH, or run Node 22 or later";

/** The build that runs on every Node. The VIS dialect always takes it, so that its circuits are the same everywhere. */
export function bundledYosys(file?: string): Yosys {
  const found = findPackage(BUNDLED, false);
  if (found) return found;
  const problem = `reading Verilog needs the optional package ${BUNDLED}; run "npm install ${BUNDLED}@0.55.944"`;
  throw new InputError(problem, file === undefined ? undefined : { file });
}

/** The best build for the standard dialect, or the one that BMCBENCH_YOSYS names: a path, `package` or `basic`. */
export function standardYosys(file?: string): Yosys {
  const chosen = process.env.BMCBENCH_YOSYS;
  if (chosen === 'basic') return bundledYosys(file);
  if (chosen && chosen !== 'package') {
    const program = probe(chosen);
    if (program) return program;
    throw new InputError(
      `BMCBENCH_YOSYS is "${chosen}", which is no yosys with read_slang; give the path of one, "package" or "basic"`,
    );
  }
  const folders = chosen ? [] : (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  for (const folder of folders) {
    const program = probe(join(folder, process.platform === 'win32' ? 'yosys.exe' : 'yosys'));
    if (program) return program;
  }
  const loads = Number.parseInt(process.versions.node, 10) >= 22;
  return (loads && findPackage(BUNDLED_WITH_SLANG, true)) || bundledYosys(file);
}

export function describeYosys({ kind, version }: Yosys): string {
  return kind === 'program' ? `Yosys ${version}` : `${BUNDLED} ${version}`;
}

function findPackage(name: string, hasSlang: boolean): Yosys | null {
  try {
    const entry = pathToFileURL(createRequire(import.meta.url).resolve(name));
    const { version } = JSON.parse(readFileSync(new URL('../package.json', entry), 'utf8'));
    return { kind: 'package', location: entry.href, version, hasSlang };
  } catch {
    return null;
  }
}

/** Null unless the program has read_slang. Every job asks, so the answer is kept until the program changes. */
function probe(path: string): Yosys | null {
  if (!existsSync(path)) return null;
  const { size, mtimeMs } = statSync(path);
  const identity = createHash('sha256').update(`${realpathSync(path)} ${size} ${mtimeMs}`);
  const entry = cacheFolder('yosys', identity.digest('hex'));
  let version = readCacheEntry(entry)?.toString();
  if (version === undefined) {
    const { stdout, status } = spawnSync(path, ['-h', 'read_slang'], { encoding: 'utf8', timeout: PROBE_MILLISECONDS });
    if (status !== 0) return null;
    version = stdout.includes('read_slang [options]')
      ? (/^ *Yosys (\d\S*)/m.exec(stdout)?.[1] ?? 'of unknown version')
      : '';
    try {
      writeCacheEntry(entry, Buffer.from(version));
    } catch {
      // The design's own entry will fail too, with a warning.
    }
  }
  return version ? { kind: 'program', location: realpathSync(path), version, hasSlang: true } : null;
}
