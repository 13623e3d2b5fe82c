import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { describe, expect, test, vi } from 'vitest';
import { parseAiger } from '../../../model/aiger/read.js';
import { loadModelFile } from '../../../model/load.js';
import { Random } from '../../../model/random.js';
import { namedSignals } from '../../../model/signals.js';
import { Simulator } from '../../../model/simulator.js';
import { bundledYosys } from '../../../model/verilog/yosys/find.js';
import { runYosys } from '../../../model/verilog/yosys/run.js';
import { shortestCounterexample } from '../../../suites/random/oracle.js';
import { scratch } from '../../support/cli.js';
import { load, refusal, truths, useScratchCache, verdicts } from '../../support/verilog.js';

useScratchCache();

const sv = (text, others = {}) => load({ 'design.sv': text, ...others });

/** The values of all named signals of a circuit without latches, as unsigned numbers. */
function evaluate(circuit, values) {
  const signals = namedSignals(circuit);
  const inputs = new Uint8Array(circuit.inputCount);
  for (const { name, bits } of signals.filter(({ name }) => name in values)) {
    for (const [position, bit] of bits.entries()) inputs[bit / 2 - 1] = (values[name] >> position) & 1;
  }
  const simulator = new Simulator(circuit);
  simulator.evaluate(new Uint8Array(0), inputs);
  const numberIn = (bits) => bits.reduce((sum, bit, position) => sum + Number(simulator.value(bit)) * 2 ** position, 0);
  return Object.fromEntries(signals.map(({ name, bits }) => [name, numberIn(bits)]));
}

describe('assertions', () => {
  test('each is a property in the order of the text, and assumptions restrict them', async () => {
    const model = await sv(`module watch(input [2:0] v); always @* low: assert (v < 6); endmodule
      module top(input clk, input up);
        reg [2:0] n = 0; always @(posedge clk) if (up) n <= n + 1;
        always @* assume (!(n == 5 && up));
        always @* assert (n != 3);
        always @(posedge clk) assert (n != 3);
        watch w(n);
        cover property (n == 2);
      endmodule`);
    expect(model.properties.map(({ name }) => name)).toEqual(['w.low', 'design.sv:5', 'design.sv:6']);
    expect(model.properties.map(({ problem }) => shortestCounterexample(problem))).toEqual([null, 3, 4]);
    expect(model.warnings).toContainEqual(expect.stringContaining('the cover on line 8 of design.sv is left out'));
  });

  test('$past, $anyconst, initial assumptions and asynchronous resets mean what they do in SymbiYosys', async () => {
    const model = await sv(`module top(input clk, input rst_n);
        (* anyconst *) reg k; reg started = 0; reg r;
        initial assume (!rst_n);
        always @(posedge clk or negedge rst_n) if (!rst_n) r <= 0; else r <= k;
        always @(posedge clk) begin started <= 1; if (started) assert (k == $past(k)); end
        always @* begin assert (!r || k); assert (rst_n || !r); assert (!r); end
      endmodule`);
    expect(verdicts(model)).toEqual(['holds', 'holds', 'holds', 'fails']);
  });

  test('x, a register without initial value and an undriven wire are free', async () => {
    const model = await sv(`module top(input clk, input c); reg r; wire u; wire x = c ? 1'b0 : 1'bx;
        always @(posedge clk) r <= r;
        always @* begin assert (!r); assert (!u); assert (!x); assert (!(c && x)); end
      endmodule`);
    expect(verdicts(model)).toEqual(['fails', 'fails', 'fails', 'holds']);
  });

  test('a ROM with gaps keeps its words, and printing is ignored', async () => {
    const model = await sv(
      `module top(input clk, input at); reg rom[0:1]; reg r = 0;
        initial $readmemb("rom.txt", rom); initial $display("starting");
        always @(posedge clk) begin r <= rom[at]; $display("%d", r); end
      endmodule`,
      { 'rom.txt': '1' },
    );
    expect(truths(model, 'AG (!at -> AX r)', 'AG (at -> AX r)', 'AG (at & !r -> AX !r) | AG AX r')).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('a memory starts with its initial values, and an x that is written to it is free', async () => {
    const design = (
      value,
    ) => `module top(input clk, input go, input at); reg m[0:1]; reg t; initial begin m[0] = 0; m[1] = 0; end
      always @* if (at) t = 0; else t = ${value};
      always @(posedge clk) if (go) m[at] <= t;
      always @* assert (!m[0]); endmodule`;
    expect(verdicts(await sv(design('0')))).toEqual(['holds']);
    expect(verdicts(await sv(design("1'bx")))).toEqual(['fails']);
  });

  test('two clocks do not tick together', async () => {
    const model = await sv(`module top(input a, input b); reg p = 0, q = 0;
        always @(posedge a) p <= !p; always @(posedge b) q <= !q; always @* assert (p == q);
      endmodule`);
    expect(verdicts(model)).toEqual(['fails']);
    expect(model.warnings).toContainEqual(expect.stringContaining('clocks are free inputs'));
  });

  test('includes, memory images and enum names are kept', async () => {
    const model = await sv(
      `\`include "lib/types.svh"
       module top(input clk); mode_t mode = OFF; reg [1:0] m[0:1]; initial $readmemh("m.hex", m);
         always @(posedge clk) begin mode <= ON; m[0] <= m[1]; end
       endmodule`,
      { 'lib/types.svh': 'typedef enum logic {OFF, ON} mode_t;', 'm.hex': '1 2' },
    );
    expect(truths(model, 'mode = OFF & m[0] = 1 & AX (mode = ON & m[0] = 2)')).toEqual([true]);
  });

  test.each([
    ['wire w\nendmodule', /^design.sv:[23]: Yosys cannot compile this: .*(syntax error|expected ";")/],
    ['\nabsent u(a);\nendmodule', /^design.sv:3: there is no module "absent"; add its file/],
    ['wire w; assign w = a;\nassign w = b;\nendmodule', /^design.sv:2: "w" has several drivers/],
    ['wire w; assign w = !a;\nassign w = !b;\nendmodule', /^design.sv:\d: "w" has several drivers/],
  ])('%j is refused at its line', async (rest, message) => {
    expect(await refusal({ 'design.sv': `module top(input a, input b);\n${rest}` })).toMatch(message);
  });
});

describe('operators', () => {
  test("agree with Yosys's own mapping to gates, at mixed widths and signs", async () => {
    const random = new Random(1);
    const operand = () => random.pick(['a', 'b', 'c', '$signed(a)', '$signed(b)', '$signed(c)']);
    const binary = '+ - * & | ^ ~^ == != === !== < <= > >= && || << >> <<< >>>'.split(' ');
    const expressions = [
      ...binary.flatMap((operator) => [1, 2, 3, 4].map(() => `${operand()} ${operator} ${operand()}`)),
      ...'- ~ ! & | ^ ~^ +'.split(' ').flatMap((operator) => [`${operator}a`, `${operator}$signed(b)`]),
      ...['/', '%'].flatMap((operator) => [`a ${operator} (b | 3'd1)`, `$signed(a) ${operator} $signed(b | 3'd1)`]),
      ...['$signed(a) >>> c', '$signed(a) < $signed(b)', '$signed(a) >= $signed(c)', 'a[c]', 'both[c +: 2]', 'set'],
    ];
    const outputs = expressions.map((text, i) => `output [${1 + random.below(5)}:0] y${i}; assign y${i} = ${text};`);
    const text = `module top(a, b, c, ${expressions.map((_, i) => `y${i}`)});
      input [3:0] a; input [2:0] b; input [1:0] c; wire [6:0] both = {a, b};
      reg [5:1] set; always @* begin set = 0; set[c +: 2] = a; end
      ${outputs.join('\n')}\nendmodule`;
    const ours = (await sv(text)).circuit;
    const script = [
      'read_verilog d.v',
      'proc',
      'techmap',
      'setundef -zero',
      'aigmap',
      'opt_clean',
      'write_aiger -ascii -symbols',
    ];
    const job = { yosys: bundledYosys(), script, files: { 'd.v': text }, locate: () => null, file: 'd.v' };
    const theirs = parseAiger((await runYosys(job)).output);
    const results = (circuit, values) => {
      const all = evaluate(circuit, values);
      return expressions.map((expression, i) => `${expression} = ${all[`y${i}`]}`);
    };
    for (let n = 0; n < 512; n++) {
      const values = { a: n & 15, b: (n >> 4) & 7, c: n >> 7 };
      expect(results(ours, values), JSON.stringify(values)).toEqual(results(theirs, values));
    }
  });

  test('powers, which Yosys does not map, agree with arithmetic', async () => {
    const { circuit } = await sv(`module top(input [2:0] a, input [2:0] b);
      wire [7:0] plain = a ** b; wire signed [7:0] withSign = $signed(a) ** $signed(b); endmodule`);
    const signed = (n) => (n > 3 ? n - 8 : n);
    for (let n = 8; n < 64; n++) {
      const [a, b] = [n >> 3, n & 7];
      expect(evaluate(circuit, { a, b })).toMatchObject({
        plain: (a ** b) & 255,
        withSign: (signed(a) ** signed(b)) & 255,
      });
    }
  });
});

describe('the dialect', () => {
  const design = 'module top(a); input a; reg r; initial r = 0; always @(a) r = a; endmodule';

  test('decides whether a level-sensitive block is a register', async () => {
    expect(truths(await load(design), 'AG r = a')).toEqual([false]);
    expect(truths(await load(design.replace('initial r = 0;', ''), { dialect: 'standard' }), 'AG r = a')).toEqual([
      true,
    ]);
  });

  test('is shown with its reason, unless it was chosen', async () => {
    expect((await load(design)).warnings).toEqual([
      expect.stringMatching(/^read as the VIS dialect, because .*Verilog-95/),
    ]);
    expect((await load(design, { dialect: 'vis' })).warnings).toEqual([]);
  });
});

describe('the cache', () => {
  const files = {
    'design.v': '`include "n.h"\nmodule top; reg [3:0] r; initial r = `N; endmodule',
    'n.h': '`define N 5',
  };
  const entries = () => readdirSync(join(process.env.BMCBENCH_CACHE, 'verilog'));

  test('has one entry for a design, wherever it lies and however many compile it at once', async () => {
    const [first, second] = await Promise.all([load(files), load(files)]);
    expect(entries()).toHaveLength(1);
    expect(second.circuit).toEqual(first.circuit);
    expect((await load(files)).circuit).toEqual(first.circuit);
  });

  test('notices a change in an included file', async () => {
    const folder = scratch(files);
    await loadModelFile({ path: join(folder, 'design.v') });
    writeFileSync(join(folder, 'n.h'), '`define N 6');
    expect(truths(await loadModelFile({ path: join(folder, 'design.v') }), 'r = 6')).toEqual([true]);
  });

  test('replaces a damaged entry', async () => {
    await load(files);
    writeFileSync(join(process.env.BMCBENCH_CACHE, 'verilog', entries()[0]), 'x'.repeat(100));
    expect(truths(await load(files), 'r = 5')).toEqual([true]);
  });

  test('that cannot be written costs only a warning', async () => {
    vi.stubEnv('BMCBENCH_CACHE', join(scratch({ file: '' }), 'file'));
    const model = await load(files);
    expect(truths(model, 'r = 5')).toEqual([true]);
    expect(model.warnings).toContainEqual(expect.stringContaining('set BMCBENCH_CACHE to a writable folder'));
  });

  test('answers without running Yosys', async () => {
    await load(files);
    const post = vi.spyOn(Worker.prototype, 'postMessage');
    await load(files);
    expect(post).not.toHaveBeenCalled();
    await load({ ...files, 'n.h': '`define N 7' });
    expect(post).toHaveBeenCalled();
    post.mockRestore();
  });
});
