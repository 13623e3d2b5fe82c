import { chmodSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { scratch } from '../support/cli.js';
import { requireTool } from '../support/tools.js';
import { expectReleased, FIXTURES, output, PRODUCT } from './release.js';

/** A user's project with the package installed, and the plug-ins of the released manual. */
function project(files = {}) {
  const cwd = scratch({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(PRODUCT, join(cwd, 'node_modules/bmcbench'), 'junction');
  symlinkSync(join(PRODUCT, 'node_modules/zod'), join(cwd, 'node_modules/zod'), 'junction');
  for (const folder of ['types', 'plugins']) cpSync(join(FIXTURES, folder), cwd, { recursive: true });
  return cwd;
}

test('programs written against the released declarations compile', async () => {
  const flags = '--strict --skipLibCheck --module nodenext --target es2023 --noEmit'.split(' ');
  const files = ['program.ts', 'script.ts', 'per-loop.ts', 'one-step.ts'];
  const compiler = join(PRODUCT, 'node_modules/typescript/bin/tsc');
  const { stdout, exitCode } = await execa(process.execPath, [compiler, ...flags, ...files], {
    cwd: project(),
    reject: false,
  });
  expect([stdout, exitCode]).toEqual(['', 0]);
});

test('the library exports the released values', async () => {
  const cwd = project({
    'exports.js': `import * as all from 'bmcbench';
      for (const [name, value] of Object.entries(all)) console.log(name + ': ' + typeof value);`,
  });
  expectReleased('exports', (await execa(process.execPath, ['exports.js'], { cwd, lines: true })).stdout);
});

test("a plug-in's `bmcbench` exports the released values", async () => {
  const cwd = scratch({
    'probe.mjs': `import * as all from 'bmcbench';
      const message = Object.keys(all).join(' ');
      export default { name: 'probe', kinds: ['invariant'], proves: true, run: () => ({ verdict: 'unknown', reason: 'bound', message }) };`,
    'probe.yaml': 'engines: [{ name: probe, module: ./probe.mjs }]',
  });
  const { message } = JSON.parse(
    await output('check counter:2 --property 0 --engine probe --config probe.yaml --json', { cwd }),
  );
  expectReleased('plugin-exports', message.split(' '));
});

test("the released manual's plug-ins give the released answers", async (context) => {
  requireTool(context, 'sh');
  const witness = '1\\nb0\\n0\\n\\n\\n.\\n';
  const cwd = project({
    'toggle.aag': 'aag 1 0 1 0 0 1\n2 3\n2\n',
    'stuck.aag': 'aag 1 0 1 0 0 1\n2 2\n2\n',
    'one-step.yaml': 'engines: [{ name: one-step, module: ./one-step.ts }]',
    // Stand-ins for the user's own two programs, which insist on the arguments that the manual promises.
    'bin/aigbmc': `#!/bin/sh\n[ -s "$1" ] && [ "$2" = 4 ] && printf '${witness}'`,
    'bin/python3': `#!/bin/sh\n[ "$2" = --version ] && echo 7 && exit\n[ -s "$1" ] && [ -s "$4" ] && printf '${witness}' > "$3" && exit 10`,
    'tools/check.py': '# The stand-in only looks for this file.',
  });
  for (const name of ['aigbmc', 'python3']) chmodSync(join(cwd, 'bin', name), 0o755);
  const env = { PATH: `${join(cwd, 'bin')}${delimiter}${process.env.PATH}` };
  // One run for all, since each run first calibrates the machine.
  const enginesOf = (file, match) =>
    parse(readFileSync(join(cwd, file), 'utf8')).engines.map((entry) => ({
      ...(typeof entry === 'string' ? { engine: entry } : entry),
      filter: { match: [match] },
    }));
  const entries = [
    ...enginesOf('bench.yaml', 'srg'),
    ...enginesOf('one-step.yaml', '.aag'),
    ...enginesOf('commands.yaml', 'toggle'),
  ];
  writeFileSync(
    join(cwd, 'all.yaml'),
    stringify({ suites: ['srg-bug:3', 'toggle.aag', 'stuck.aag'], engines: entries }),
  );
  await output('run all.yaml --max-bound 4 --jobs 1 --no-warm-up --no-pin', { cwd, env });
  const { engines, runs } = JSON.parse(await output('export --format json', { cwd }));
  expectReleased(
    'plugin-answers',
    runs[0].jobs.map(({ engine, instance, verdict, reason, bound, evidence, wrong }) =>
      JSON.stringify([
        engines[engine].label,
        instance.name,
        instance.property,
        verdict,
        reason,
        bound,
        evidence,
        wrong,
      ]),
    ),
  );
});
