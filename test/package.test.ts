import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { scratch } from './support/cli.js';
import { PLUGIN_EXAMPLES } from './support/manual.js';
import { requireTool } from './support/tools.js';

const ROOT = join(import.meta.dirname, '..');

const SCRIPT = `
import { checkTrace, compileFormula, type Answer, modelOf, parseAiger, runBenchmark, runEngine, Store } from 'bmcbench';

const problem = compileFormula(modelOf(parseAiger('aag 1 0 1 0 0\\n2 3\\n')), 'F G l0', 'ltl');
const answer: Answer = await runEngine('snf', problem);
const store = Store.open(':memory:');
const run = await runBenchmark(store, { suites: ['shift-bug:3'], engines: ['bmc'], warmUp: false, pin: false });
const fault = answer.verdict === 'fails' && answer.trace ? checkTrace(problem, answer.trace) : 'no trace';
console.log(JSON.stringify([fault, run.status, [...new Set(store.jobs(run.id).map((job) => job.verdict))]]));
`;

/** The packed files beside the declared dependencies alone, as an install without the optional ones leaves them. */
test('the package holds only what users need, its types resolve, and it runs without development packages', async (context) => {
  const cwd = scratch({ 'package.json': '{ "type": "module" }', 'script.ts': SCRIPT, ...PLUGIN_EXAMPLES });
  const packed = await execa('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', cwd], { cwd: ROOT });
  // npm 11 prints a list, and npm 12 an object by name.
  const [{ filename, files }] = Object.values(JSON.parse(packed.stdout));
  expect(
    files
      .map(({ path }) => path)
      .filter((path) => !/^(dist\/|docs\/.*\.md$|package\.json$|README\.md$|LICENSE$)/.test(path)),
  ).toEqual([]);

  const installed = join(cwd, 'node_modules/bmcbench');
  mkdirSync(installed, { recursive: true });
  await execa(requireTool(context, 'tar'), ['-xzf', join(cwd, filename), '-C', installed, '--strip-components=1']);
  const { dependencies, bin } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name), 'junction');
  }

  const compiler = [
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'script.ts',
    'per-loop.ts',
    'one-step.ts',
  ];
  expect((await execa(process.execPath, compiler, { cwd, reject: false })).stdout).toBe('');
  expect(JSON.parse((await execa(process.execPath, ['script.js'], { cwd })).stdout)).toEqual([
    null,
    'finished',
    ['fails'],
  ]);
  expect((await execa(process.execPath, [join(installed, bin.bmcbench), '--help'], { cwd })).stdout).toMatch(
    /check[\s\S]*serve/,
  );
});
