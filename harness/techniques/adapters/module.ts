/**
 * An engine from the user's JavaScript or TypeScript module. Its own files are compiled and joined in memory, so that
 * it needs no build step and no installed copy of this package, and so that one checksum covers all of its source.
 */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { BuildFailure, Plugin } from 'esbuild';
import { z } from 'zod';
import type { AnyEngine } from '../../../engines/engine.js';
import { InputError, messageOf } from '../../../model/errors.js';
import { kindOfPath } from '../../../suites/folder.js';
import { PROPERTY_KINDS } from '../../problems/kinds.js';
import { programPath } from '../../process/own-programs.js';

const LIBRARY = pathToFileURL(programPath('plugin-api')).href;

const engineShape = z.looseObject({
  name: z.string().min(1),
  summary: z.string().default(''),
  kinds: z.array(z.enum(PROPERTY_KINDS)).min(1),
  proves: z.boolean(),
  deterministic: z.boolean().optional(),
  options: z.instanceof(z.ZodObject, { error: 'expected z.strictObject({...})' }).default(z.strictObject({})),
  version: z.string().optional(),
  run: z.custom<AnyEngine['run']>((value) => typeof value === 'function', 'expected a function'),
});

/** A worker serves many jobs, and compiles each module once. */
const loaded = new Map<string, Promise<AnyEngine>>();

export function loadEngineModule(file: string, name = 'default'): Promise<AnyEngine> {
  const key = JSON.stringify([file, name]);
  const engine = loaded.get(key) ?? importEngine(file, name);
  loaded.set(key, engine);
  return engine;
}

async function importEngine(file: string, name: string): Promise<AnyEngine> {
  if (kindOfPath(file) !== 'file')
    throw new InputError("no such file; give the module's path, counted from the config", { file });
  const { code, checksum } = await compile(file);
  let exported: unknown;
  try {
    const named = `${code}\n//# sourceURL=${pathToFileURL(file)}`;
    exported = (await import(`data:text/javascript;base64,${Buffer.from(named).toString('base64')}`))[name];
  } catch (error) {
    throw new InputError(`the module fails as it loads (${messageOf(error).replace(/data:\S+/g, file)}); mend it`, {
      file,
    });
  }
  const parsed = engineShape.safeParse(exported);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const which = name === 'default' ? 'default export' : `export "${name}"`;
    const cause =
      exported === undefined ? `there is no ${which}` : `the ${which} is no engine (${[...path, message].join(': ')})`;
    throw new InputError(`${cause}; write "export default defineEngine({...})" or defineEncoding`, { file });
  }
  const engine = parsed.data;
  return {
    ...engine,
    run: engine.run.bind(exported),
    version: [engine.version, `sha256:${checksum}`].filter(Boolean).join(' '),
  };
}

interface CompiledModule {
  readonly code: string;
  readonly checksum: string;
  readonly sources: readonly string[];
  /** The entry files of the packages that it imports, other than Node's and this one. */
  readonly packages: readonly string[];
}

export async function compile(file: string): Promise<CompiledModule> {
  const esbuild = await import('esbuild');
  try {
    const { outputFiles, metafile } = await esbuild.build({
      entryPoints: [file],
      absWorkingDir: dirname(file),
      bundle: true,
      write: false,
      metafile: true,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      conditions: [],
      logLevel: 'silent',
      define: {
        'import.meta.url': JSON.stringify(pathToFileURL(file).href),
        'import.meta.dirname': JSON.stringify(dirname(file)),
      },
      plugins: [packagesStayOutside],
    });
    const hash = createHash('sha256');
    const sources = Object.keys(metafile.inputs)
      .sort()
      .map((source) => resolve(dirname(file), source));
    for (const source of sources) hash.update(readFileSync(source));
    const imported = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
    const packages = imported
      .filter((path) => path.startsWith('file:') && path !== LIBRARY)
      .map((url) => fileURLToPath(url));
    return { code: outputFiles[0].text, checksum: hash.digest('hex').slice(0, 12), sources, packages };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first?.location) throw new InputError(`cannot compile the module (${messageOf(error)}); mend it`, { file });
    const { file: source, line, column } = first.location;
    throw new InputError(`${first.text}; mend the module`, {
      file: resolve(dirname(file), source),
      line,
      column: column + 1,
    });
  } finally {
    // Its helper process would count towards the memory of every job.
    await esbuild.stop();
  }
}

/** Node loads the packages that the module imports, from where they are installed. `bmcbench` is always this copy. */
const packagesStayOutside: Plugin = {
  name: 'packages-stay-outside',
  setup(build): void {
    build.onResolve({ filter: /^[^.#]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData || isAbsolute(path)) return undefined;
      if (path === 'bmcbench') return { path: LIBRARY, external: true };
      const found = await build.resolve(path, { kind, resolveDir, pluginData: true });
      if (found.errors.length > 0) return undefined;
      return { path: found.external ? found.path : pathToFileURL(found.path).href, external: true };
    });
  },
};
