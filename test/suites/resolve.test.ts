import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../model/errors.js';
import { Random } from '../../model/random.js';
import { listSuites } from '../../suites/catalogue.js';
import { loadAnySource, loadSource } from '../../suites/load.js';
import { resolveSuite } from '../../suites/resolve.js';
import { scratch } from '../support/cli.js';

const TOGGLE = 'aag 1 0 1 0 0 1\n2 3\n2\nl0 bit\n';
const HOLDS = { verdict: 'holds', bound: null };
const fails = (bound) => ({ verdict: 'fails', bound });
const names = (entries) => entries.map(({ name }) => name);
const quiet = () => {};

describe('families', () => {
  it('takes sizes, ranges and variants', async () => {
    const entries = await resolveSuite('counter-bug:3, 5..6,3', '.');
    expect(names(entries)).toEqual(['counter-bug:3', 'counter-bug:5', 'counter-bug:6']);
    expect(entries[0]).toMatchObject({ series: { name: 'counter-bug', size: 3 }, expected: { 0: fails(7), 2: HOLDS } });
    expect((await loadSource(entries[1].source)).circuit.latchCount).toBe(5);
  });

  it.each([
    ['countr:4', /did you mean "counter"/],
    ['counter:1', /choose from 2 to 48 bits/],
    ['counter:four', /"four" is not a size/],
    ['shift:2..999999999', /at most 1000/],
    ['', /there is no file, folder, suite or family/],
  ])('refuses "%s"', (reference, message) => expect(resolveSuite(reference, '.')).rejects.toThrow(message));

  it('lists only suites that resolve, with properties that exist', async () => {
    const named = new Set();
    for (const { name } of listSuites().filter(({ kind }) => kind !== 'public')) {
      for (const { source, only = [] } of await resolveSuite(name, scratch())) {
        const { properties } = await loadAnySource(source);
        expect([...names(properties), ...properties.keys()], name).toEqual(expect.arrayContaining([...only]));
        for (const property of only) named.add(property);
      }
    }
    expect(named.size).toBeGreaterThan(0);
  });
});

describe('folders', () => {
  it('finds models at any depth, in natural order, each with the nearest answers', async () => {
    const folder = scratch({
      'set/m10.aag': TOGGLE,
      'set/m2.aag': TOGGLE,
      'set/notes.txt': '',
      'set/._m2.aag': '',
      'set/sub/x.aag': TOGGLE,
      'set/expected.csv': 'file,property,verdict,bound\nm2.aag,0,fails,1\nsub/x.aag,0,holds,\nsub/x.aag,1,holds,\n',
      'set/sub/expected.csv': 'file,verdict\nx.aag,fails\n',
    });
    symlinkSync(join(folder, 'set'), join(folder, 'set/sub/loop'));
    expect((await resolveSuite('set', folder)).map(({ suite, name, expected }) => [suite, name, expected])).toEqual([
      ['set', 'm2.aag', { 0: fails(1) }],
      ['set', 'm10.aag', {}],
      ['set', 'sub/x.aag', { 0: fails(null), 1: HOLDS }],
    ]);
    expect(await resolveSuite('set/m2.aag', folder)).toMatchObject([{ name: 'm2.aag', expected: { 0: fails(1) } }]);
    expect(names(await resolveSuite('set/m1*.aag', folder))).toEqual(['m10.aag']);
  });

  it('prefers a folder of models to a family of the same name, but not an empty one', async () => {
    const folder = scratch({ 'counter/a.aag': TOGGLE, 'shift/readme': '', 'empty/readme': '' });
    expect(names(await resolveSuite('counter', folder))).toEqual(['a.aag']);
    expect(names(await resolveSuite('shift', folder))).toContain('shift:3');
    await expect(resolveSuite('empty', folder)).rejects.toThrow(/holds no model/);
  });

  it('warns of answers that belong to no model', async () => {
    const warnings = [];
    const folder = scratch({ 'fifo.aag': TOGGLE, 'expected.csv': 'file,verdict\nfifo.aig,holds\n' });
    await resolveSuite('.', folder, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringMatching(/"fifo.aig"; did you mean "fifo.aag"/)]);
  });
});

describe('expected.csv', () => {
  const CLEAN = 'file,property,verdict,bound\na.aag,0,fails,12\na.aag,1,holds,\n';
  const answers = async (csv) =>
    (await resolveSuite('a.aag', scratch({ 'a.aag': TOGGLE, 'expected.csv': csv })))[0].expected;

  it.each([
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['numbers as a spreadsheet formats them', CLEAN.replace(',0,', ',0E+00,').replace('12', '1.20E+01')],
    ['semicolons under a title', `sep=;\nOur "answers\n;;;\n${CLEAN.replaceAll(',', ';')};;;\n`],
    [
      'other words and order',
      '"Verdict", Bound ,File,note,Property\nSAT,12.0,./a.aag,"x,\ny",0\nTRUE,N/A,a.aag,,1\n?,,a.aag,,2',
    ],
  ])('reads %s', async (_, csv) => expect(await answers(csv)).toEqual({ 0: fails(12), 1: HOLDS }));

  it.each([
    [`${CLEAN}a.aag,2,hods,`, /expected.csv:4: the verdict is "hods"/],
    [`${CLEAN}a.aag,2,fails,1.000`, /expected.csv:4: the bound is "1.000"/],
    [`${CLEAN}a.aag,0,fails,11`, /expected.csv:4: an earlier row/],
    ['a.aag,0,holds,', /expected.csv:1: no header has/],
  ])('refuses %j', (csv, message) => expect(answers(csv)).rejects.toThrow(message));
});

describe('manifests', () => {
  const MANIFEST = `name: mine
models:
  - designs
  - counter:3
  - { family: shift, sizes: [2, 3], only: [empties] }
  - path: designs/a.aag
    name: toggle
    series: { name: toggles, size: 1 }
    formulas:
      - { name: recurs, ltl: G F bit, expected: holds }
      - ctl: AG bot
    expected: { 1: fails at 0 }
`;
  const files = { 'designs/a.aag': TOGGLE, 'designs/expected.csv': 'file,property,verdict\na.aag,2,fails' };

  it('gathers folders, families and models with formulas', async () => {
    const entries = await resolveSuite('suite.yaml', scratch({ ...files, 'suite.yaml': MANIFEST }));
    expect(names(entries)).toEqual(['designs/a.aag', 'counter:3', 'shift:2', 'shift:3', 'toggle']);
    expect(new Set(entries.map(({ suite }) => suite))).toEqual(new Set(['mine']));
    expect([entries[0].expected, entries[4].expected]).toEqual([{ 2: fails(null) }, { 0: HOLDS, 1: fails(0) }]);

    expect((await loadSource(entries[4].source)).properties).toMatchObject([
      { name: 'recurs', problem: { property: { kind: 'ltl' } } },
      { name: 'AG bot', fault: { reason: 'error', kind: 'ctl', message: expect.stringContaining('"bit"') } },
    ]);
    await expect(loadSource(entries[4].source, 'throw')).rejects.toThrow(InputError);
  });

  it.each([
    ['  - suite.yaml', /suite.yaml:3: suite.yaml includes itself/],
    ['  - designs/a.aag', /suite.yaml:3: the suite has "designs\/a.aag" already/],
    ['  - missing.aag', /suite.yaml:3: there is no file/],
    ['  - family: shift\n    top: main', /suite.yaml:4: "top" does not apply to a family/],
    ['  - family: shift\n    expected: true', /suite.yaml:4: "expected"/],
    ['  - famly: shift', /suite.yaml:3: unknown key "famly"; did you mean "family"/],
  ])('places the fault in %j', async (entry, message) => {
    const folder = scratch({ ...files, 'suite.yaml': `models:\n  - designs\n${entry}\n` });
    await expect(resolveSuite('suite.yaml', folder)).rejects.toThrow(message);
  });

  it.each([
    ['suite.yaml', MANIFEST],
    ['designs/expected.csv', 'file,property,verdict,bound\n"a.aag",0,fails,12\na.aag,1,holds,\n'],
  ])('answers any damage to %s with a result or a located error', async (file, text) => {
    const folder = scratch({ ...files, 'suite.yaml': MANIFEST });
    const random = new Random(1);
    let refused = 0;
    for (let round = 0; round < 150; round++) {
      const at = random.below(text.length);
      writeFileSync(
        join(folder, file),
        text.slice(0, at) + random.pick([...'",:[{-9 \n\0']) + text.slice(at + random.below(4)),
      );
      await resolveSuite('suite.yaml', folder, quiet).catch((error) => {
        expect(error).toBeInstanceOf(InputError);
        expect(error.place.line, error.message).toBeGreaterThan(0);
        refused++;
      });
    }
    expect(refused).toBeGreaterThan(30);
  });
});
