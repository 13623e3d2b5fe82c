import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Plugin, TestProjectInlineConfiguration, TestUserConfig } from 'vitest/config';
import { defineConfig } from 'vitest/config';

const ROOT = import.meta.dirname;
const BUILT = join(ROOT, 'dist');
const IN_BUILT = new RegExp(`${BUILT.replaceAll('\\', '/').replace(/[^\w/]/g, '\\$&')}/`);

/**
 * A test that imports a source file gets what the build made of it, loaded by Node itself. That is the code that users
 * and workers run, it needs no transform, and its calls from module to module are not slowed by vitest's wrappers.
 */
const builtModules: Plugin = {
  name: 'built-modules',
  enforce: 'pre',
  resolveId(specifier, importer): string | null {
    if (!importer || !/^\..*\.js$/.test(specifier)) return null;
    const built = join(BUILT, relative(ROOT, resolve(dirname(importer), specifier)));
    return existsSync(built) ? built : null;
  },
};

/** The time-out only ends a hung test: speed is judged by the benchmarks, never here. */
export function project(
  name: string,
  timeoutSeconds: number,
  settings: Pick<TestUserConfig, 'include' | 'exclude' | 'env'>,
): TestProjectInlineConfiguration {
  return {
    plugins: [builtModules],
    test: {
      name,
      ...settings,
      testTimeout: 1000 * timeoutSeconds,
      hookTimeout: 1000 * timeoutSeconds,
      expect: { requireAssertions: true },
      server: { deps: { external: [IN_BUILT] } },
      // Files share their worker's modules, and so the solver's compiled code. A helper is therefore loaded only once,
      // and must set its hooks in a function that each file calls.
      isolate: false,
      unstubEnvs: true,
      restoreMocks: true,
    },
  };
}

/** Not for the corpus, whose jobs are long and have time limits. */
export const SHORT_JOBS = {
  // With this set, Node takes several times as long to start, and no test makes a TLS connection.
  NODE_EXTRA_CA_CERTS: '',
  NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(join(ROOT, 'test/support/short-lived.cjs'))}`,
};

export const SHARED = { globalSetup: 'test/support/build.ts', maxWorkers: 2 };

/** Whole stories through a browser, a cluster, an installed package, a shell, kills or many builds. Each takes many seconds. */
const SYSTEM_FILES = [
  'dashboard/{displays,vacuity,pages,lines,commits}',
  'docs/guide',
  'harness/{action,artifact,bisect,cluster,commits,interruptions,misbehaviour,regress-probes,run}',
  'released/commands',
  'results/gate-planted',
  'package',
].map((pattern) => `test/${pattern}.test.ts`);

export default defineConfig({
  test: {
    ...SHARED,
    projects: [
      project('unit', 180, {
        include: ['test/**/*.test.ts'],
        exclude: ['test/corpus/**', ...SYSTEM_FILES],
        env: SHORT_JOBS,
      }),
      project('system', 300, { include: SYSTEM_FILES, env: SHORT_JOBS }),
      project('corpus', 600, { include: ['test/corpus/**/*.test.ts'] }),
    ],
  },
});
