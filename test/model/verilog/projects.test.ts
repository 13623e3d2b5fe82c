import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { summariseModel } from '../../../harness/problems/summary.js';
import { maxBoundOf } from '../../../model/verilog/sby/task.js';
import { loadSource } from '../../../suites/load.js';
import { resolveSuite } from '../../../suites/resolve.js';
import { cli, scratch } from '../../support/cli.js';
import { bounds, load, refusal, useScratchCache, withoutFolder } from '../../support/verilog.js';

useScratchCache();

const PROJECT = {
  'rtl/counter.sv': `\`include "step.svh"
    module counter #(parameter START = 0) (input clk, output reg [3:0] n);
      initial n = START; always @(posedge clk) n <= n + \`STEP;
    \`ifdef FORMAL
      always @* inner: assert (n != 15);
    \`endif
    endmodule`,
  'headers/step.svh': '`ifndef STEP\n`define STEP 1\n`endif',
  'top.sv': `module top #(parameter LIMIT = 6, localparam FIXED = 1) (input clk); wire [3:0] n; counter c(clk, n);
    always @* begin below: assert (n != LIMIT); seen: cover (n == 4); end endmodule`,
};

describe('a manifest', () => {
  const manifest = `models:
    - { path: top.sv, name: plain, files: [rtl/counter.sv], includes: [headers] }
    - { path: top.sv, name: macro, files: [rtl/counter.sv], includes: [headers], defines: { STEP: 2 } }
    - { path: top.sv, name: set, files: [rtl/counter.sv], includes: [headers], parameters: { LIMIT: "4'd9", counter.START: 1 }, cover: true }`;
  const loadAll = async () => {
    const entries = await resolveSuite('suite.yaml', scratch({ ...PROJECT, 'suite.yaml': manifest }));
    const models = await Promise.all(entries.map(({ source }) => loadSource(source)));
    return { models, summaries: models.map((model, index) => summariseModel(model, entries[index].source)[1]) };
  };

  test("gives files, folders, macros, parameters and covers, which change the instance's hashes as its folder does not", async () => {
    const [here, there] = [await loadAll(), await loadAll()];
    expect(here.models.map(bounds)).toEqual([
      { 'c.inner': 15, below: 6 },
      { 'c.inner': 'holds', below: 3 },
      { 'c.inner': 14, below: 8, seen: 3 },
    ]);
    expect(here.models[2].properties.map(({ origin }) => ({ ...origin, file: withoutFolder(origin.file) }))).toEqual([
      { statement: 'assert', label: 'inner', file: join('rtl', 'counter.sv'), line: 5 },
      { statement: 'assert', label: 'below', file: 'top.sv', line: 2 },
      { statement: 'cover', label: 'seen', file: 'top.sv', line: 2 },
    ]);
    const hashes = ({ summaries }) => summaries.flatMap(({ hash, sourceHash }) => [hash, sourceHash]);
    expect(new Set(hashes(here)).size).toBe(6);
    expect(hashes(there)).toEqual(hashes(here));
  });
});

test.each([
  [{ parameters: { LIMT: '1' } }, /^design.sv:1:\d+: the module top has no parameter "LIMT"; did you mean "LIMIT"\?/],
  [{ parameters: { FIXED: '1' } }, /no parameter "FIXED"; choose from LIMIT$/],
  [{ parameters: { LIMIT: '1; wire w' } }, /LIMIT needs one expression/],
  [{ defines: { 'A B': '1' } }, /"A B" cannot name a macro/],
  [{ includes: ['nowhere'] }, /there is no include folder "nowhere"/],
  [{ task: 'prove' }, /only a .sby file has tasks/],
  [{}, /^design.sv:1: there is no module "counter"; add it with --file beside.sv, or `include that file/],
])('the options %j are refused', async (options, message) => {
  expect(await refusal({ 'design.sv': PROJECT['top.sv'], 'beside.sv': PROJECT['rtl/counter.sv'] }, options)).toMatch(
    message,
  );
});

test('the VIS dialect takes several files and macros too', async () => {
  const folder = scratch({ 'leaf.v': 'module leaf; reg [1:0] r; initial r = `N; endmodule' });
  const model = await load('module top; leaf l(); endmodule', { files: [join(folder, 'leaf.v')], defines: { N: '2' } });
  expect([model.frontEnd, [...model.circuit.reset]]).toEqual([expect.stringContaining('VIS'), [0, 1]]);
});

describe('a .sby file', () => {
  const sby = `# The counter.
[tasks]
quick bounded
long bounded
reach
spare
quick long reach : default

[options]
bounded: mode bmc
quick: depth 5
~bounded:
mode cover
--
[engines]
smtbmc

[script]
long: read -define STEP=2
quick: read -sv counter.sv
~quick: read -formal counter.sv
read_verilog -formal top.sv extra.sv; chparam -set LIMIT 8 top
prep -flatten -top top

[files]
top.sv
rtl/counter.sv
step.svh headers/step.svh

[file extra.sv]
module spare(input a);
  always @* unused: assert (a);
endmodule`;

  test('gives a suite one model for each default task, with its files, macros, parameters, mode and depth', async () => {
    const folder = scratch({ ...PROJECT, 'counter.sby': sby });
    const entries = await resolveSuite('counter.sby', folder);
    const models = await Promise.all(entries.map(({ source }) => loadSource(source)));
    expect(
      entries.map(({ name, source }, index) => [name, maxBoundOf(source.path, source.task), bounds(models[index])]),
    ).toEqual([
      ['counter.sby:quick', 4, { below: 8 }],
      ['counter.sby:long', 19, { 'c.inner': 'holds', below: 4 }],
      ['counter.sby:reach', 19, { seen: 4 }],
    ]);
    const first = await loadSource({ kind: 'file', path: join(folder, 'counter.sby') });
    expect(first.warnings[0]).toMatch(/^only the task quick is taken, and not long, reach, spare /);
  });

  test('says whether clocks are free', async () => {
    const design =
      'module top(input a, input b); reg p = 0, q = 0; always @(posedge a) p <= !p; always @(posedge b) q <= !q; always @* same: assert (p == q); endmodule';
    const read = (option) =>
      load({ 'a.sby': `[options]\nmode prove\n${option}\n[script]\nread -formal a.sv`, 'a.sv': design });
    const [off, on] = [await read(''), await read('multiclock on')];
    expect([bounds(off), bounds(on)]).toEqual([{ same: 'holds' }, { same: 1 }]);
    expect(off.warnings).toEqual([expect.stringContaining('yet all ticks once a step')]);
  });

  test.each([
    ['prep -flatten -top top', 'cutpoint top/n', /^a.sby:23: bmcbench cannot follow "cutpoint"/],
    ['quick: depth 5', 'quik: depth 5', /^a.sby:11: "quik" is no task or tag; did you mean "quick"\?/],
    ['quick: depth 5', 'skip 2', /^a.sby:11: bmcbench cannot follow the option "skip"/],
    ['mode bmc', 'mode live', /^a.sby:10: .*give liveness with --ltl/],
    ['rtl/counter.sv', 'counter.sv', /^a.sby:27: there is no file "counter.sv"/],
    ['smtbmc', '--pycode-begin--', /^a.sby:16: bmcbench runs no Python/],
  ])('with %j changed to %j is refused', async (old, changed, message) => {
    expect(await refusal({ 'a.sby': sby.replace(old, changed), ...PROJECT })).toMatch(message);
  });
});

test('the command line takes it all as flags, words covers as reached or not, and keeps to a depth', async () => {
  const sby = '[options]\nmode cover\ndepth 3\n[script]\nread -formal -Iheaders rtl/counter.sv top.sv';
  const cwd = scratch({ ...PROJECT, 'short.sby': sby });
  const design = ['top.sv', 'rtl/counter.sv', '-I', 'headers', '-P', 'LIMIT=5', '--cover'];
  const check = (...words) => cli(['check', ...words, '--engine', 'bdd'], { cwd });
  const [odd, short, info] = [
    await check(...design, '-D', 'STEP=8', '--property', 'seen'),
    await check('short.sby'),
    await cli(['info', ...design, '--no-diameters'], { cwd }),
  ];
  expect(odd.stdout).toMatch(/^Property 2, seen \(cover\): unreachable; /);
  expect(short.stdout).toMatch(/^Property 0, seen \(cover\): unknown; not reached at bound 2/);
  expect(info.stdout).toMatch(/^Front end: read_(slang|verilog), of /m);
  expect(JSON.parse((await check('short.sby', '--max-bound', '9', '--json')).stdout)).toMatchObject({
    cover: 'reached',
    bound: 4,
  });
});
