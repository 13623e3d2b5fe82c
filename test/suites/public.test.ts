import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execaSync } from 'execa';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { namedManifests } from '../../suites/catalogue.js';
import { passesFilter } from '../../suites/filter.js';
import { readManifest } from '../../suites/manifest.js';
import { fetchSuite } from '../../suites/public/fetch.js';
import { resolveSuite } from '../../suites/resolve.js';
import { cli, scratch } from '../support/cli.js';
import { requireTool } from '../support/tools.js';

const TOGGLE = 'aag 1 0 1 0 0 1\n2 3\n2\n';
const STUCK = 'aag 1 0 1 0 0 1\n2 2\n2\n';
const sha256 = (text) => createHash('sha256').update(text).digest('hex');

afterEach(() => vi.unstubAllEnvs());

/** A repository whose second commit changes a file, a manifest that pins the first, and an empty cache. */
function upstream(context, changes = {}) {
  const folder = scratch({ 'up/set/a/toggle.aag': TOGGLE, 'up/set/stuck.aag': STUCK, 'up/set/other.aag': '' });
  const repository = join(folder, 'up');
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false'];
  const git = (...args) => execaSync(requireTool(context, 'git'), ['-C', repository, ...identity, ...args]).stdout;
  git('init');
  git('config', 'uploadpack.allowFilter', 'true');
  git('add', '.');
  git('commit', '-m', 'first');
  const commit = git('rev-parse', 'HEAD');
  writeFileSync(join(repository, 'set/stuck.aag'), TOGGLE);
  git('commit', '-am', 'second');

  const checksums = { 'toggle.aag': sha256(TOGGLE), 'stuck.aag': sha256(STUCK) };
  const origin = { repository: pathToFileURL(repository).href, commit, path: 'set', sha256: checksums, ...changes };
  const models = [
    { path: 'toggle.aag', expected: 'fails at 1' },
    { path: 'stuck.aag', expected: 'holds' },
  ];
  const manifest = join(folder, 'pair.yaml');
  writeFileSync(manifest, JSON.stringify({ credit: 'Written for this test.', origin, models }));
  vi.stubEnv('BMCBENCH_CACHE', join(folder, 'cache'));
  const cached = () => (existsSync(join(folder, 'cache/suites')) ? readdirSync(join(folder, 'cache/suites')) : []);
  return { manifest, repository, cached, git, commit };
}

describe('fetching', () => {
  it('takes the pinned commit, gives credit, and makes the suite ready', async (context) => {
    const { manifest } = upstream(context);
    expect(await cli(['suites', 'show', manifest])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('suites fetch'),
    });
    expect((await cli(['suites', 'fetch', manifest])).stdout).toMatch(/2 files verified.*\nWritten for this test/);
    const { stdout } = await cli(['suites', 'show', manifest, '--expected', 'fails']);
    expect(stdout).toMatch(/toggle.aag +0 +b0 +invariant +fails at 1/);
    expect(stdout).not.toContain('stuck');
  });

  it('notices and repairs a changed file in the cache', async (context) => {
    const { manifest, cached } = upstream(context);
    const { folder } = await fetchSuite(manifest);
    expect(await fetchSuite(manifest)).toMatchObject({ copied: false });
    writeFileSync(join(folder, 'stuck.aag'), TOGGLE);
    await expect(resolveSuite(manifest, '.')).rejects.toThrow(/changed or missing stuck.aag/);
    await Promise.all([fetchSuite(manifest), fetchSuite(manifest)]);
    expect([readFileSync(join(folder, 'stuck.aag'), 'utf8'), cached().length]).toEqual([STUCK, 1]);
  });

  it('takes a checkout or a flat folder, if the files are right', async (context) => {
    const { manifest, repository, cached, git, commit } = upstream(context, { repository: 'nowhere' });
    await expect(fetchSuite(manifest, { from: repository })).rejects.toThrow(/stuck.aag .* wrong checksum/);
    await expect(fetchSuite(manifest, { from: scratch({ 'stuck.aag': STUCK }) })).rejects.toThrow(/lacks toggle.aag/);
    expect(cached()).toEqual([]);
    git('checkout', commit);
    expect(await fetchSuite(manifest, { from: repository })).toMatchObject({ copied: true });
    vi.stubEnv('BMCBENCH_CACHE', scratch());
    await fetchSuite(manifest, { from: scratch({ 'stuck.aag': STUCK, 'toggle.aag': TOGGLE }) });
    expect(await resolveSuite(manifest, '.')).toHaveLength(2);
  });

  it.for([
    [{ repository: 'file:///no/such/repository' }, /cannot fetch .* --from DIR/],
    [{ commit: 'abcdef0' }, /cannot fetch .* at abcdef0/],
    [{ sha256: { 'stuck.aag': sha256('other') } }, /wrong checksum/],
    [{ sha256: { '../stuck.aag': sha256(STUCK) } }, /pair.yaml:1: .*without "\.\."/],
  ])('keeps nothing with %j', async ([changes, message], context) => {
    const { manifest, cached } = upstream(context, changes);
    await expect(fetchSuite(manifest)).rejects.toThrow(message);
    expect(cached()).toEqual([]);
  });

  it('has credit for each public suite, and a checksum for each file that it names', () => {
    const manifests = [...namedManifests().values()]
      .map((file) => readManifest(file).value)
      .filter(({ origin }) => origin);
    expect(manifests).toHaveLength(7);
    for (const { credit, models, origin } of manifests) {
      expect(credit).toBeTruthy();
      expect(
        models.flatMap(({ path, properties = path }) => [path, properties]).filter((file) => !origin.sha256[file]),
      ).toEqual([]);
    }
  });
});

describe('filters', () => {
  const property = { name: 'in-range', kind: 'invariant', expected: null };
  it.each([
    [{}, true],
    [{ match: ['bug'] }, true],
    [{ match: ['set/*:4/in-*'] }, true],
    [{ match: ['set*range'] }, true],
    [{ match: [':{3,5}/'] }, false],
    [{ match: ['shift', 'counter'] }, true],
    [{ match: ['counter', '!bug'] }, false],
    [{ match: ['!shift'] }, true],
    [{ kind: ['ltl', 'ctl'] }, false],
    [{ kind: ['invariant'], expected: ['unknown'] }, true],
    [{ expected: ['holds'] }, false],
  ])('%j', (filter, passes) => expect(passesFilter(filter, { model: 'set/counter-bug:4', property })).toBe(passes));
});
