import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { selectHistory } from '../../results/history/select.js';
import { subjectOf } from '../../results/store/commits.js';
import { cli, scratch } from '../support/cli.js';
import { withStore } from '../support/harness.js';
import { ToolRepository } from '../support/tool-repository.js';

const CONFIG = 'bmcbench.yaml';
const builds = ({ env }) =>
  readdirSync(join(env.BMCBENCH_CACHE, 'builds')).filter((key) =>
    existsSync(join(env.BMCBENCH_CACHE, 'builds', key, 'tree')),
  );

describe('compare', () => {
  test('takes the working tree with its edits, leaves it alone, and stores two probes', async () => {
    const tool = new ToolRepository();
    const same = await cli(['compare', CONFIG, 'HEAD'], tool.options);
    expect(same.stdout).toMatch(/^No regression (above [\d.]+× )?in 2 results/);
    expect(same.exitCode).toBe(0);

    tool.git('update-index', '--assume-unchanged', 'settings');
    tool.edit({ answer_other: 'holds', work_slow: 4e6 });
    const before = tool.snapshot();
    const summary = join(scratch(), 'summary.md');
    const edited = await cli(['compare', CONFIG, 'main', '--json', '--summary', summary], tool.options);
    const report = JSON.parse(edited.stdout);
    expect(report.findings.filter(({ status }) => status === 'regression')).toMatchObject([
      { kind: 'wrong', instance: 'other.aag', text: expect.stringContaining('the replayed trace of mine in the base') },
      { kind: 'slower', instance: 'slow.aag', command: `bmcbench compare ${CONFIG} main --match slow.aag/` },
    ]);
    expect(edited.exitCode).toBe(1);
    expect(readFileSync(summary, 'utf8')).toContain('2 regressions');
    expect(edited.stderr.match(/Building/g)).toHaveLength(1);
    expect(tool.snapshot()).toEqual(before);

    expect(withStore(tool.cwd, (store) => store.runs().map(({ role }) => role))).toEqual(Array(4).fill('probe'));
    const later = await cli(['regress', '--run', report.run.name, '--json'], tool.options);
    expect(JSON.parse(later.stdout).headline).toBe(report.headline);
  });

  test('builds a submodule from the copy that is checked out', async () => {
    const [tool, library] = [
      new ToolRepository({ build: { command: ['sh', 'library/build.sh'] } }),
      new ToolRepository(),
    ];
    tool.git('-c', 'protocol.file.allow=always', 'submodule', '--quiet', 'add', library.cwd, 'library');
    tool.commit('Add the library');
    expect((await cli(['compare', CONFIG, 'HEAD', 'HEAD'], tool.options)).exitCode).toBe(0);
  });

  test('is no pass where a side does not build, or the budget allows no decision', async () => {
    const tool = new ToolRepository();
    const [broken] = tool.broken(1);
    const unbuilt = await cli(['compare', CONFIG, tool.first, broken], tool.options);
    expect(unbuilt).toMatchObject({
      exitCode: 3,
      stdout: '',
      stderr: expect.stringContaining('| checker.c:1: syntax error'),
    });
    expect(readFileSync(/The log is (.*)/.exec(unbuilt.stderr)[1], 'utf8')).toContain('syntax error');
    const hurried = await cli(['compare', CONFIG, tool.first, tool.first, '--budget', '0.001'], tool.options);
    expect(hurried).toMatchObject({ exitCode: 3, stdout: expect.stringMatching(/^Not settled/) });
  });
});

describe('run --commits', () => {
  test('places each commit by ancestry, says which do not build, and repeats nothing', async () => {
    const tool = new ToolRepository({ build: { command: [['true'], ['sh', 'build.sh']], cacheMb: 0 } });
    const second = tool.commit('<b>=1+1</b>');
    const [broken] = tool.broken(1);
    const last = tool.commit('Say "holds"', { answer_other: 'holds' });
    await cli(['run', CONFIG, '--commits', `${tool.first}..main`, '--every', '3'], tool.options);
    const filled = await cli(['run', CONFIG, '--commits', `${tool.first}..main`], tool.options);
    expect(filled.stdout).toMatch(new RegExp(`${broken.slice(0, 8)} +Break the build +does not build`));
    expect(filled.stdout).toMatch(/Say "holds" .*measured before/);
    expect(filled.exitCode).toBe(0);
    expect(builds(tool)).toEqual([]);

    withStore(tool.cwd, (store) => {
      expect(store.runs().map(({ commit, branch }) => [commit, branch])).toEqual([
        [last, 'main'],
        [second, 'main'],
      ]);
      expect(selectHistory(store, store.runs()[0]).earlier.map(({ commit }) => commit)).toEqual([second]);
      expect(subjectOf(store, second)).toBe('<b>=1+1</b>');
    });
    const gate = await cli(['regress', '--json'], tool.options);
    expect(JSON.parse(gate.stdout).findings).toMatchObject([{ kind: 'flipped', firstBad: { commit: last } }]);

    // The checkout holds the program of the first commit, which must not clear the finding.
    tool.git('checkout', '--quiet', tool.first);
    await execa('sh', ['build.sh'], { cwd: tool.cwd });
    tool.git('checkout', '--quiet', 'main');
    expect((await cli(['regress', '--instance', 'other.aag', '--again'], tool.options)).exitCode).toBe(1);
  });

  test('a plain run takes the checkout itself, and never builds it', async () => {
    const tool = new ToolRepository();
    expect(await cli(['run', CONFIG], tool.options)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('build the checkout first'),
    });
    await execa('sh', ['build.sh'], { cwd: tool.cwd });
    expect(
      (await cli(['run', join(tool.cwd, CONFIG), '--db', join(tool.cwd, 'results/results.db')], { cwd: scratch() }))
        .exitCode,
    ).toBe(0);
    expect(withStore(tool.cwd, (store) => store.requireRun().commit)).toBe(tool.first);
  });
});

test('what stands in the way is named, with its remedy', async () => {
  const tool = new ToolRepository();
  tool.commit('Second');
  const config = JSON.parse(readFileSync(join(tool.cwd, CONFIG), 'utf8'));
  writeFileSync(join(tool.cwd, 'unbuilt.yaml'), JSON.stringify({ ...config, build: undefined }));
  writeFileSync(join(tool.cwd, 'fixed.yaml'), JSON.stringify({ ...config, engines: ['ic3'] }));
  const shallow = scratch();
  tool.git('clone', '--quiet', '--depth=1', `file://${tool.cwd}`, shallow);
  const nowhere = scratch({ [CONFIG]: JSON.stringify(config) });
  const cases = [
    [tool.cwd, CONFIG, 'mian', /"mian" is no commit.*git fetch/],
    [tool.cwd, CONFIG, '--output=x', /is no commit|unknown option/],
    [tool.cwd, 'unbuilt.yaml', 'HEAD~1', /unbuilt\.yaml: .*add "build/],
    [tool.cwd, 'fixed.yaml', 'HEAD~1', /no engine comes from the build/],
    [shallow, CONFIG, 'HEAD~1', /shallow clone.*git fetch --unshallow/],
    [nowhere, CONFIG, 'HEAD~1', /no git repository.*build\.repository/],
  ];
  for (const [cwd, file, revision, message] of cases) {
    for (const args of [
      ['compare', file, revision],
      ['bisect', file, `--good=${revision}`],
      ['run', file, `--commits=${revision}..HEAD`],
    ]) {
      expect(await cli(args, { cwd, env: tool.env }), args.join(' ')).toMatchObject({
        exitCode: 2,
        stderr: expect.stringMatching(message),
      });
    }
  }
});
