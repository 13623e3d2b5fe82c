import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { loadEngineModule } from '../../harness/techniques/adapters/module.js';
import { bmcbench, cli, scratch } from '../support/cli.js';
import { PLUGIN_EXAMPLES } from '../support/manual.js';

describe("the manual's examples, in a folder outside the checkout", () => {
  it('run beside a built-in encoding', async () => {
    const cwd = scratch(PLUGIN_EXAMPLES);
    const run = await cli(
      ['run', 'bench.yaml', '--suite', 'srg-bug:3', '--max-bound', '4', '--jobs', '1', '--no-warm-up'],
      { cwd },
    );
    expect(run.exitCode, run.stderr).toBe(0);
    const rows = parse((await bmcbench(['export', '--format', 'csv'], { cwd })).stdout, { columns: true });
    const answers = (label) =>
      rows
        .filter(({ engine }) => engine === label)
        .map(({ property, verdict, bound }) => `${property} ${verdict} ${bound}`)
        .sort();
    expect(answers('per-loop')).toEqual(['0 fails 1', '1 unknown 4', '2 fails 1', '3 fails 3']);
    expect(answers('linear')).toEqual(answers('per-loop'));
  });

  it.each([
    ['per-loop', /no fault in 30 problems .* fails [1-9]/],
    ['one-step', /no fault .*holds [1-9]\d*, fails [1-9]/],
  ])('%s passes test-engine', async (name, summary) => {
    const cwd = scratch({ ...PLUGIN_EXAMPLES, 'bench.yaml': `engines: [{ name: ${name}, module: ${name}.ts }]` });
    const { stdout, exitCode } = await cli(
      ['test-engine', name, '--config', 'bench.yaml', '--count', '30', '--max-bound', '4'],
      { cwd },
    );
    expect([exitCode, stdout]).toEqual([0, expect.stringMatching(summary)]);
  });

  it('are caught, and the problem shrunk, once a rule is broken', async () => {
    const broken = PLUGIN_EXAMPLES['per-loop.ts'].replace(
      'greatest && loop !== null ? TRUE : FALSE',
      'greatest ? TRUE : FALSE',
    );
    const cwd = scratch({ ...PLUGIN_EXAMPLES, 'per-loop.ts': broken });
    const { stdout, exitCode } = await cli(
      ['test-engine', 'per-loop', '--config', 'bench.yaml', '--kind', 'ltl', '--max-bound', '3'],
      { cwd },
    );
    expect(exitCode).toBe(1);
    expect(stdout).toMatch(/FAULT .* does not replay.*latches [01], gates 0/s);
    const words = /repeat with: +bmcbench (.*)/
      .exec(stdout)[1]
      .match(/'[^']*'|\S+/g)
      .map((word) => word.replaceAll("'", ''));
    expect((await cli(words, { cwd })).exitCode).toBe(1);
  });
});

describe('a module', () => {
  const ENGINE = "{ name: 'mine', kinds: ['invariant'], proves: true, version: 'v2', run: () => ({ verdict }) }";

  it('may import its own files and installed packages, and its version follows its files', async () => {
    const load = (helper) =>
      loadEngineModule(
        join(
          scratch({
            'mine.mjs': `import 'node:fs';\nimport { verdict } from './helper.js';\nexport default ${ENGINE};`,
            'helper.ts': helper,
            'node_modules/words/index.js': "exports.good = 'holds';",
          }),
          'mine.mjs',
        ),
      );
    const helper = "import { good } from 'words';\nexport const verdict: string = good;";
    const [first, same, changed] = [await load(helper), await load(helper), await load(`${helper} // changed`)];
    expect(first.run()).toEqual({ verdict: 'holds' });
    expect(first.version).toMatch(/^v2 sha256:\w{12}$/);
    expect([same.version === first.version, changed.version === first.version]).toEqual([true, false]);
  });

  it.each([
    ['\nconst x = ;', /mine.ts:2:11: Unexpected ";"/],
    ["import 'absent';", /mine.ts:1:8: Could not resolve "absent"/],
    ["import { absent } from 'bmcbench';\nabsent();", /mine.ts: the module fails as it loads .*absent/],
    ["throw new Error('not today');", /mine.ts: the module fails as it loads \(not today\)/],
    ['export const engine = {};', /there is no default export/],
    ["export default { name: 'mine', kinds: ['ltl'], proves: false };", /is no engine \(run: /],
  ])('is refused with its place: %j', (text, message) =>
    expect(loadEngineModule(join(scratch({ 'mine.ts': text }), 'mine.ts'))).rejects.toThrow(message),
  );
});
