/** AIGER and BTOR2 as Yosys writes them, and our witnesses as Yosys reads them. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { expect, test } from 'vitest';
import { bmc } from '../../engines/bmc/bmc.js';
import { parseAiger } from '../../model/aiger/read.js';
import { readBtor2File } from '../../model/btor2/read.js';
import { compileFormula } from '../../model/formula/compile.js';
import { loadModelFile } from '../../model/load.js';
import { modelOf } from '../../model/model.js';
import { namedSignals } from '../../model/signals.js';
import { boundOf } from '../../model/trace.js';
import { search } from '../support/bounded.js';
import { scratch } from '../support/cli.js';
import { requireTool } from '../support/tools.js';

const DESIGN = `module top(input clk, input en, input [1:0] in, output [2:0] out);
  reg [2:0] ring = 1;
  reg [1:0] free;
  reg [3:0] mem [0:3];
  wire [1:0] sum = free + in;
  assign out = ring;
  always @(posedge clk) begin
    if (en) ring <= {ring[1:0], ring[2]};
    free <= sum;
    if (en) mem[in] <= {free, sum};
  end
  always @* unlucky: assert (!(ring == 4 && mem[free] == 13));
endmodule`;
const PREPARE = 'read_verilog -formal top.sv; prep -top top; async2sync';

function yosysIn(context, folder) {
  const program = requireTool(context, 'yosys');
  return (script) => execaSync(program, ['-p', `${PREPARE}; ${script}`], { cwd: folder }).stdout;
}

function failingBound(model, formula) {
  const { trace } = search(bmc, compileFormula(model, formula, 'ltl'), 4);
  return trace ? boundOf(trace) : null;
}

test('symbols and maps give each register its value, inverted or uninitialised as it may be', async (context) => {
  const folder = scratch({ 'top.sv': DESIGN });
  const writes = [
    '-symbols named.aig',
    '-zinit -symbols zero.aig',
    '-zinit -map m -ywmap y bare.aig',
    '-zinit -ascii -vmap v bare.aag',
  ];
  const gates = 'memory_map; setundef -zero; techmap; opt -fast; dffunmap; aigmap; opt_clean';
  yosysIn(context, folder)([gates, ...writes.map((flags) => `write_aiger ${flags}`)].join('; '));
  const load = (path, map) => loadModelFile({ path: join(folder, path), map: map && join(folder, map) });
  const formulas = [
    'G (ring != 0 & out = ring)',
    'G ring != 4',
    'free = 0',
    'G (free = 1 & in = 2 -> X free = 3)',
    'mem[2] != 9',
  ];
  for (const files of [['named.aig'], ['zero.aig'], ['bare.aig', 'm'], ['bare.aag', 'v']]) {
    const model = await load(...files);
    expect(
      formulas.map((formula) => failingBound(model, formula)),
      String(files),
    ).toEqual([null, 2, 0, null, 0]);
  }
  expect(failingBound(await load('bare.aag', 'v'), 'G (sum = 2 -> X free = 2)')).toBeNull();
  expect((await load('bare.aig', 'y')).properties.map(({ name }) => name)).toEqual(['unlucky']);
  await expect(load('named.aig', 'm')).rejects.toThrow(/m:\d+: there is no init \d+ among the model's 4 inputs/);
  await expect(load('named.aig', 'y')).rejects.toThrow('another number of inputs');
  await expect(load('named.aig', 'top.sv')).rejects.toThrow('top.sv:1: expected a line such as');
});

test.for([undefined, 2])('Yosys replays our BTOR2 witness, with an array bound of %s', (arrayBound, context) => {
  // With a bound, a memory of this size is not kept whole.
  const design = arrayBound ? DESIGN.replace('[0:3]', '[0:63]').replace('mem[in]', 'mem[{ring, in, en}]') : DESIGN;
  const folder = scratch({ 'top.sv': design });
  const yosys = yosysIn(context, folder);
  yosys('dffunmap; write_btor top.btor');
  const model = readBtor2File(join(folder, 'top.btor'), arrayBound);
  expect(Boolean(model.approximation)).toBe(Boolean(arrayBound));
  const [{ name, origin, problem }] = model.properties;
  const { trace } = search(bmc, problem, 4);
  expect([name, origin, boundOf(trace)]).toMatchObject(['unlucky', { file: 'top.sv', line: 12 }, 2]);

  const failsIn = (witness) => {
    writeFileSync(join(folder, 'top.wit'), witness);
    return /Assert.*unlucky.*failed/.test(yosys('sim -clock clk -r top.wit'));
  };
  const witness = model.btor2.writeWitness('b0', trace);
  expect(failsIn(witness)).toBe(true);
  expect(failsIn(witness.replace(/ 1 en@/g, ' 0 en@'))).toBe(false);
});

const namesIn = (symbols) =>
  namedSignals(parseAiger(`aag 3 1 2 0 0\n2\n4 2\n6 4\n${symbols}`)).map(({ name, bits }) => `${name}=${bits}`);

test('a symbol is split only where it is a list of wires, and a word that lacks its low bits is none', () => {
  expect(namesIn('l0 !a[0] !b\nl1 a[1]')).toEqual(['i0=2', 'a=5,6', 'b=5']);
  expect(namesIn('i0 bus request\nl0 a[1]\nl1 a[2]')).toEqual(['bus request=2', 'a=4,6']);
  expect(namesIn('l0 a[1] b\nl1 a[2]')).toEqual(['i0=2', 'a[1]=4', 'b=4', 'a[2]=6']);
});

test('a latch that is its register only after step 0 cannot be taken for it', () => {
  const model = modelOf(parseAiger('aag 2 1 1 0 0\n2\n4 4\ni0 init:r\nl0 r\n'));
  expect(() => compileFormula(model, '!r', 'ltl')).toThrow('unknown signal "r"');
});

test("ABC's compact form is named, with a remedy that works", (context) => {
  const folder = scratch({ 'a.aig': 'aig 1 0 1 1 0\n3\n2\n' });
  const abc = (script) => execaSync(requireTool(context, 'berkeley-abc', 'abc'), ['-c', script], { cwd: folder });
  abc('read_aiger a.aig; write_aiger -c IN.aig');
  const remedy = 'read_aiger IN.aig; write_aiger -s OUT.aig';
  expect(() => parseAiger(readFileSync(join(folder, 'IN.aig')))).toThrow(new RegExp(`compact.*${remedy}`));
  abc(remedy);
  expect([...parseAiger(readFileSync(join(folder, 'OUT.aig'))).next]).toEqual([3]);
});
