// Bundles the command line and its workers. Node needs longer to find and link some 700 modules than most jobs take,
// and every new worker would pay that again. The library in dist/ stays unbundled.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { root } from './layout.mjs';

const folder = join(root, 'dist/programs');

/** Code finds its data files by its own address, so it keeps the address that it has in dist/. */
const keepAddresses = {
  name: 'keep-addresses',
  setup(bundler) {
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      if (!path.startsWith(join(root, 'dist'))) return undefined;
      const address = `new URL(${JSON.stringify(relative(folder, path).replaceAll('\\', '/'))}, import.meta.url).href`;
      return { contents: readFileSync(path, 'utf8').replace(/(?<!')import\.meta\.url/g, address) };
    });
  },
};

/** zod's translations are a quarter of all that a worker loads. They stay outside, for a plug-in that asks for one. */
const translationsOnDemand = {
  name: 'translations-on-demand',
  setup(bundler) {
    const onDemand = `import { createRequire } from 'node:module';
      export const locales = new Proxy({}, { get: (_, name) => createRequire(import.meta.url)('zod').locales[name] });`;
    bundler.onLoad({ filter: /zod.v4.(classic.external|core.index)\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/^export \* as locales .*$/m, onDemand),
    }));
  },
};

export async function bundlePrograms() {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: {
      bmcbench: 'dist/harness/cli/main.js',
      engine: 'dist/harness/workers/engine-main.js',
      untimed: 'dist/harness/workers/untimed-main.js',
      diameter: 'dist/harness/workers/diameter-main.js',
      launcher: 'dist/harness/process/launcher-main.js',
      'plugin-api': 'dist/engines/plugin-api.js',
      reaper: 'dist/harness/process/reaper-main.js',
      'slurm-task': 'dist/harness/execute/slurm-task-main.js',
    },
    outdir: folder,
    bundle: true,
    splitting: true,
    // Writes constants into the code that reads them, which is worth a tenth in the BDD package.
    minifySyntax: true,
    format: 'esm',
    platform: 'node',
    // These load files of their own, or are needed too rarely to matter.
    external: ['cadical-wasm', 'koffi', '@yowasp/yosys', '@napi-rs/canvas', 'esbuild', 'express', 'chart.js'],
    // The CommonJS packages among the rest ask for Node's modules with `require`.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    plugins: [keepAddresses, translationsOnDemand],
    metafile: true,
    logLevel: 'error',
  });
  writeFileSync(join(folder, 'LICENSES.txt'), licencesOf(Object.keys(metafile.inputs)));
}

function licencesOf(inputs) {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...packages]
    .flatMap((path) =>
      readdirSync(join(root, path))
        .filter((name) => /^licen[cs]e/i.test(name))
        .map((name) => `${path.split('node_modules/').at(-1)}\n\n${readFileSync(join(root, path, name), 'utf8')}`),
    )
    .join('\n\n');
}
