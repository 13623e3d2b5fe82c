/** Networks and data-flow graphs as files, through the command line. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { crossExamine } from '../../harness/judge/compare.js';
import { kindOf } from '../../harness/problems/kinds.js';
import { readModelFile } from '../../model/formats.js';
import { cli, scratch } from '../support/cli.js';

const SENDER = 'des (0, 3, 4)\n(0, "put(1, 2)", 1)\n(1, i, 2)\n(2, done, 3)\n';
const RECEIVER = 'des (0,2,3)  \n(0,"put(1, 2)",1)  \n(1,"tau",2)';
const NETWORK = {
  'parts/my sender.aut': SENDER,
  'receiver.aut': RECEIVER,
  'link.network': '# a link\nparts/my sender.aut\nreceiver.aut "done" # blocks it\n',
};
const GRAPH = 'digraph g {\n  a [label=MUL];\n  b [label=mul];\n  c [label=add];\n  a -> c;\n  b -> c;\n}\n';

const read = (files, options = {}) =>
  readModelFile({ path: join(scratch(files), Object.keys(files).at(-1)), ...options });
const hashOf = async (files, options) => {
  const { problem } = (await read(files, options)).properties[0];
  return kindOf(problem).hash(problem);
};

describe('the readers', () => {
  const asSaved = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

  it('read files as Windows saves them, and in any layout', async () => {
    const saved = Object.entries(NETWORK).map(([name, text]) => [name, asSaved(text.replace('parts/', 'parts\\'))]);
    expect(await hashOf(Object.fromEntries(saved))).toBe(await hashOf(NETWORK));
    const shuffled = '\ndes(0,4,4)\n(2,"done",3)\n\n(1,"i",2)\n(1,tau,2)\n(0,put(1, 2),1)';
    expect(await hashOf({ 'b.aut': shuffled })).toBe(await hashOf({ 'a.aut': SENDER }));
    const drawn =
      '/* x */ strict DiGraph "a b" { rankdir=LR; node [label="m"+"ul"] subgraph s { a:n, "b" } // y\n subgraph s {} -> c [label=z]; c [label=<ADD>] }';
    const plain = await hashOf({ 'g.dot': GRAPH }, { units: 'mul=1:2,add=1' });
    expect(await hashOf({ 'g.units': asSaved('# few\n ADD = 1; Mul=1 : 2\n'), 'g.dot': asSaved(drawn) })).toBe(plain);
  });

  it('let every named file and the units count in the hash', async () => {
    const hashes = await Promise.all([
      hashOf(NETWORK),
      hashOf({ ...NETWORK, 'receiver.aut': RECEIVER.replace('"tau",2', '"tau",1') }),
      hashOf({ ...NETWORK, 'link.network': NETWORK['link.network'].replace('"done"', '') }),
      ...[undefined, 'mul=1', 'mul=2', 'mul=1:2', 'mul=1:2:pipelined', '*=1'].map((units) =>
        hashOf({ 'g.dot': GRAPH }, { units }),
      ),
    ]);
    expect(new Set(hashes).size).toBe(hashes.length);
  });

  it('warn of a label or a class of units that is probably a slip', async () => {
    const network = await read({ ...NETWORK, 'link.network': 'receiver.aut "dome"\nparts/my sender.aut' });
    expect(network.warnings).toEqual(['line 1 adds the label "dome", which no component uses; did you mean "done"?']);
    expect((await read({ 'g.dot': GRAPH }, { units: 'mull=1' })).warnings).toEqual([
      'no operation runs on the units "mull"; did you mean "mul"?',
    ]);
  });

  it('warn of labels that look alike but do not synchronise', async () => {
    const warningsOf = async (receiver) => (await read({ ...NETWORK, 'receiver.aut': receiver })).warnings;
    expect(await warningsOf(RECEIVER)).toEqual([]);
    for (const twin of ['put(1,2)', 'PUT(1, 2)', "'put(1, 2)'", 'put(1, 2)\u200b'])
      expect(await warningsOf(RECEIVER.replace('put(1, 2)', twin))).toEqual([
        expect.stringContaining(`do not synchronise: "put(1, 2)" of my sender and "${twin}" of receiver;`),
      ]);
    expect(await warningsOf(RECEIVER.replace('tau', 'PUT(1, 2)'))).toEqual([]);
    expect(await warningsOf(RECEIVER.replace('tau', 'TAU'))).toEqual([
      expect.stringContaining('"TAU" of receiver is a visible action'),
    ]);
  });

  it.each([
    [GRAPH, 'mul+div=1,*=1', null],
    [GRAPH, 'mul+ad=1', 'the graph has no operation "ad"; did you mean "add"?'],
    [GRAPH.replace('=mul', '=mult'), 'mul=1', '"mult" does not run on the units of "mul"'],
    [GRAPH.replace(/=mul/gi, '="*"'), '*=1:2', 'so "add" as well as "*"'],
    [GRAPH.replace(/=mul/gi, '="*"'), '*=1:2,add=1', null],
    [GRAPH.replace('b -> c', 'b -> c [when=a]'), 'mul=1', 'line 6 has a "when" that belongs to no node'],
    [GRAPH.replace('b -> c', 'subgraph s { when=a; b }'), 'mul=1', 'line 6 has a "when"'],
    [GRAPH.replace('b -> c', '{ b } [when=a]'), 'mul=1', 'line 6 has a "when"'],
    [GRAPH.replace('b -> c', 'b [when=a]'), 'mul=1', null],
  ])('warn where a graph and its units are not read as they were meant (%#)', async (graph, units, warning) => {
    const { warnings } = await read({ 'g.dot': graph }, { units });
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });

  it('find the units of a graph with another ending', async () => {
    expect((await read({ 'g.units': 'mul=1:2', 'g.gv': GRAPH })).properties).toMatchObject([{ name: 'mul=1:2' }]);
  });

  it.each([
    [{ 'g.units': '*=1,+=1', 'g.dot': GRAPH }, '"+=1" names no operation'],
    [{ 'a.aut': '' }, 'a.aut:1: this is no Aldebaran header'],
    [{ 'a.aut': SENDER.replace('0, 3,', '0, 4,') }, 'a.aut:1: the header announces 4 transitions, but the file has 3'],
    [{ 'a.aut': SENDER.replace('0, 3,', '0, 2,') }, 'a.aut:4: this is transition 3, but the header announces 2'],
    [{ 'a.aut': SENDER.replace('3, 4', '3, 3') }, 'a.aut:4: there is no state 3'],
    [{ 'a.aut': 'des (1, 0, 1)' }, 'a.aut:1: the initial state is 1'],
    [{ 'a.aut': 'des (0, 0, 4000000000)' }, 'past the limit'],
    [{ 'a.aut': 'des (0, 1, 2)\n(0, "a, 1)' }, 'a.aut:2: the quotes'],
    [{ 'a.aut': 'des (0, 1, 2)\n(0, "a", 1) (1, "b", 0)' }, 'a.aut:2: this line holds several'],
    [{ 'n.network': '# none' }, 'n.network: the network has no component'],
    [{ 'n.network': '\nlost.aut' }, 'n.network:2: there is no file'],
    [{ 'a.aut': SENDER, 'n.network': 'a.aut "tau"' }, 'n.network:1: "tau" is the invisible action'],
    [{ 'a.aut': SENDER, 'n.network': 'a.aut "x" y' }, 'n.network:1: y follows'],
    [{ 'a.aut': SENDER, 'n.network': 'a.aut "x' }, 'n.network:1: a quote is not closed'],
    [{ 'g.dot': GRAPH.replace('b -> c', 'c -> b -> a') }, 'g.dot:5: the graph has the cycle a -> c -> b -> a'],
    [{ 'g.dot': GRAPH.replace('b -> c', 'b -> d') }, 'g.dot:6: the node "d" has no operation'],
    [{ 'g.dot': GRAPH.replace('b -> c', 'b -- c') }, 'g.dot:6: this edge has no direction'],
    [{ 'g.dot': GRAPH.replace('digraph', 'graph') }, 'g.dot:1: the graph is undirected'],
    [{ 'g.dot': GRAPH.replace('}', '') }, 'g.dot:6: the file ends'],
    [{ 'g.dot': GRAPH.replace('=mul', '=“mul”') }, 'g.dot:3: “mul” is no name'],
    [
      { 'g.dot': GRAPH.replace('=mul', '=mul, when="a | c"') },
      'g.dot:3: "when" of the node "b" names "a | c", which is no node',
    ],
    [{ 'g.dot': GRAPH.replace('=mul', '=mul, when="a & !a"') }, 'never true'],
    [{ 'g.units': 'mul=1\nmul=0', 'g.dot': GRAPH }, 'g.units:2: "mul=0" has no unit'],
    [{ 'g.units': 'mul=1:0', 'g.dot': GRAPH }, 'takes 0 cycles'],
    [{ 'g.units': 'mul=1:2:piped', 'g.dot': GRAPH }, 'is no class'],
    [{ 'g.units': 'mul=1,add+mul=2', 'g.dot': GRAPH }, '"mul" is named twice'],
    [{ 'g.units': '\n', 'g.dot': GRAPH }, 'no line gives units'],
  ])('refuse bad input (%#)', async (files, message) => {
    await expect(read(files)).rejects.toMatchObject({ name: 'InputError', message: expect.stringContaining(message) });
  });

  it('refuse options that a format has no use for', async () => {
    await expect(read({ 'a.aut': SENDER }, { units: '*=1' })).rejects.toThrow('units are for data-flow graphs');
    await expect(read({ 'g.dot': GRAPH }, { top: 'g' })).rejects.toThrow('no signals or modules');
  });
});

it('check shows a deadlock by component, and writes its moves', async () => {
  const cwd = scratch(NETWORK);
  const { stdout } = await cli(['check', 'link.network', '--engine', 'lts-step', '--witness', 'moves.txt'], { cwd });
  expect(stdout).toContain('deadlock after 3 moves in 1 step; fails at bound 1; the trace was replayed');
  expect(stdout).toMatch(/done +my sender in 2 +receiver in 2/);
  expect(readFileSync(join(cwd, 'moves.txt'), 'utf8')).toBe('"put(1, 2)" (1,1)\n"tau" (2,1)\n"tau" (2,2)\n');
});

it('a deadlock in the initial state has an empty witness, which replaces an older one', async () => {
  const cwd = scratch({ 'a.aut': 'des (0, 0, 1)', 'moves.txt': '"old" (1)\n' });
  await cli(['check', 'a.aut', '--engine', 'lts-step', '--witness', 'moves.txt'], { cwd });
  expect(readFileSync(join(cwd, 'moves.txt'), 'utf8')).toBe('');
});

it('a folder drops no expected answer in silence, and a broken graph that has one is an error', async () => {
  const cwd = scratch({
    'm/a.aut': SENDER,
    'm/n.network': 'a.aut',
    'm/g.dot': GRAPH.replace('b -> c', 'b -> d'),
    'm/expected.csv': 'file,verdict,bound\na.aut,fails,3\ng.dot,fails,2\n',
  });
  const run = await cli(['run', '--suite', 'm', '--engine', 'bmc', '--no-warm-up', '--jobs', '1'], { cwd });
  expect(run.stderr).toContain('a.aut is left out as a part of a network, so its expected answer is not checked');
  expect(run.stderr).toContain('g.dot:6: the node "d" has no operation');
  expect(run.stdout).toMatch(/^g\.dot +error/m);
  expect((await cli(['run', 'm'], { cwd })).stderr).toContain('to run its models, write --suite m');
});

it('the portfolio finds a deadlock among many components, and counts its moves', async () => {
  const { stdout } = await cli(['check', 'philosophers-bug:60', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'fails', bound: 60, evidence: 'trace' });
});

it('check gives the least latency for each line of units, and writes the schedules', async () => {
  const cwd = scratch({ 'g.dot': GRAPH, 'g.units': 'mul=1:30\nmul=1:3:pipelined\n' });
  const { stdout } = await cli(['check', 'g.dot', '--json', '--witness', 's.csv'], { cwd });
  expect(stdout.split('\n').map((line) => JSON.parse(line))).toMatchObject([
    { kind: 'latency', verdict: 'fails', value: '61', bound: 61, evidence: 'trace', details: { winner: 'schedule' } },
    { property: 1, value: '5', bound: 5 },
  ]);
  expect(readFileSync(join(cwd, 's.1.csv'), 'utf8')).toBe('a,0\nb,1\nc,4\n');
  expect((await cli(['check', 'g.dot', '--units', 'mul=2:2', '--engine', 'bmc'], { cwd })).stdout).toContain(
    'least latency 3;',
  );
});

it('a search that runs out of time gives its best schedule so far, and no value', async () => {
  const products = Array.from({ length: 41 }, (_, index) => `m${index}`).join(', ');
  const cwd = scratch({ 'g.dot': `digraph { ${products} [label=mul] }` });
  const flags = [
    '--units',
    'mul=2',
    '--engine',
    'schedule',
    '--set',
    'counting=false',
    '--set',
    'search=down',
    '--timeout',
    '0.5',
  ];
  const { stdout } = await cli(['check', 'g.dot', ...flags, '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({
    verdict: 'unknown',
    reason: 'timeout',
    value: null,
    bound: 0,
    details: { best: 21 },
  });
});

it('a folder runs with its expected answers, and its displays survive export and import', async () => {
  const cwd = scratch({
    ...Object.fromEntries(Object.entries(NETWORK).map(([name, text]) => [`m/${name}`, text])),
    'm/g.dot': GRAPH,
    'm/drawing.dot': 'digraph { a -> b -> a }',
    'm/expected.csv': 'file,property,verdict,bound,value\nlink.network,0,fails,3,\ng.dot,0,fails,2,2\n',
  });
  const run = await cli(['run', '--suite', 'm', '--engine', 'bmc,lts-step,schedule', '--no-warm-up', '--jobs', '1'], {
    cwd,
  });
  expect([run.exitCode, run.stderr]).toEqual([
    0,
    expect.stringMatching(/drawing.dot is left out, as it is no data-flow graph/),
  ]);
  const exported = (await cli(['export', '--format', 'json'], { cwd })).stdout;
  const { jobs } = JSON.parse(exported).runs[0];
  expect(jobs.map(({ verdict, reason, bound }) => `${reason ?? verdict} ${bound}`).sort()).toEqual([
    'fails 1',
    'fails 2',
    'fails 2',
    'fails 3',
    'unsupported null',
    'unsupported null',
  ]);
  const other = scratch({ 'all.json': exported });
  await cli(['import', 'all.json'], { cwd: other });
  const again = JSON.parse((await cli(['export', '--format', 'json'], { cwd: other })).stdout).runs[0].jobs;
  expect(jobs.filter(({ trace }) => trace?.display.panels.length > 0)).toHaveLength(4);
  expect(again.map(({ trace }) => trace)).toEqual(jobs.map(({ trace }) => trace));
});

it('bounds in steps are held against each other, and never against bounds in moves', () => {
  const job = (name, bound, boundUnit) => ({
    name,
    verdict: 'fails',
    evidence: 'trace',
    shortest: true,
    wrong: null,
    bound,
    details: { boundUnit },
  });
  const found = crossExamine(
    [job('moves', 9), job('step', 2, 'steps'), job('process', 3, 'steps')],
    ({ name }) => name,
  );
  expect([...found].map(([{ name }, { wrong }]) => `${name}: ${wrong}`)).toEqual([
    'process: it calls bound 3 the shortest, but the replayed trace of step has bound 2',
  ]);
});

it('info gives the sizes in their own terms, and convert the circuit', async () => {
  const cwd = scratch(NETWORK);
  const info = JSON.parse((await cli(['info', 'link.network', '--json', '--no-diameters'], { cwd })).stdout);
  expect(info.properties).toMatchObject([
    { kind: 'deadlock', statistics: { components: 2, actions: 2, states: 7, transitions: 5 } },
  ]);
  await cli(['convert', 'link.network', '--output', 'link.aig'], { cwd });
  const { stdout } = await cli(['check', 'link.aig', '--engine', 'bmc', '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ kind: 'invariant', verdict: 'fails', bound: 3 });
});
