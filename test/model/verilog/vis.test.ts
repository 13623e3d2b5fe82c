import { describe, expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../../model/limits.js';
import { countReachableStates } from '../../../suites/random/oracle.js';
import { load, refusal, truths, useScratchCache } from '../../support/verilog.js';

useScratchCache();

const top = (items, ports = 'clk') => `module top(${ports}); input ${ports};\n${items}\nendmodule\n`;
const vis = (text, options = {}) => load(text, { dialect: 'vis', ...options });

async function expectAll(text, ...formulas) {
  const model = await vis(text);
  expect(formulas.filter((formula) => !truths(model, formula)[0])).toEqual([]);
  return model;
}

describe('blocks', () => {
  test('every always block fires once a step, whatever its event list', async () => {
    const design = top(
      `reg a, b, c, d; initial begin a = 0; b = 0; c = 0; d = 0; end
       always @(posedge clk) a = !a;
       always @(posedge other) b = !b;
       always @(a or other) c = a;
       always d = !d;`,
      'clk, other',
    );
    await expectAll(design, 'AG (a = b & a = d)', 'AG (a -> AX (!a & c))', 'AG (!a -> AX (a & !c))');
  });

  test('a block sees its own blocking writes, and nothing else does', async () => {
    const design = top(`reg a, own, other, late, lateCopy; wire w; assign w = a;
      initial begin a = 0; own = 0; other = 0; late = 0; lateCopy = 0; end
      always @(posedge clk) begin a = 1; own = a; late <= 1; lateCopy = late; end
      always @(posedge clk) other = w;`);
    await expectAll(design, 'AX (own & !other & late & !lateCopy & AX (other & lateCopy))');
  });

  test('a register that several blocks write takes the writer, holds, or is free where they disagree', async () => {
    const design = top(
      `reg [1:0] r; reg seen; initial begin r = 0; seen = 0; end
       always @(posedge clk) if (p) r = 2'b11;
       always @(posedge clk) begin if (q) r = 2'b10; seen = r[0]; end`,
      'clk, p, q',
    );
    await expectAll(
      design,
      'AG (p & !q -> AX r = 3)',
      'AG (q & !p -> AX r = 2)',
      'AG (r = 2 & !p & !q -> AX r = 2)',
      'AG (p & q -> AX r >= 2 & EX r = 2 & EX r = 3)',
      'r = 0 & AX !seen',
    );
  });

  test('blocks may share a memory, a task and different bits of a vector', async () => {
    const design = top(
      `reg m[0:1]; reg [1:0] v; initial begin m[0] = 0; m[1] = 0; v = 0; end
       task put; input at, value; m[at] = value; endtask
       always @(posedge clk) begin put(p, 1); v[0] = 1; end
       always @(posedge clk) begin put(1, 0); v[1] = p; end`,
      'clk, p',
    );
    await expectAll(design, 'AG (!p -> AX (m[0] & !m[1] & v = 1))', 'AG (p -> EX m[1] & EX !m[1] & AX v = 3)');
  });

  test("a named block's variables are its own", async () => {
    const design = top(`reg a, b; initial begin a = 0; b = 0; end
      always @(posedge clk) begin: one reg t; t = 1; a = t; end
      always @(posedge clk) begin: two reg t; t = 0; b = t; end`);
    await expectAll(design, 'AX AG (a & !b & one.t & !two.t)');
  });
});

describe('values', () => {
  test('enum values have one code in all their types, and a declared name hides them', async () => {
    const model = await expectAll(
      `typedef enum {IDLE, BUSY, DONE} job; typedef enum {DONE, LOST} fate;
       ${top(`job reg j; fate reg f; reg LOST; initial begin j = DONE; f = DONE; LOST = 1; end
              wire same; assign same = j == f && LOST;`)}`,
      'AG (same & j = DONE)',
    );
    const names = model.circuit.signals.find(({ name }) => name === 'j').type.names;
    expect([...names.values()]).toEqual(['IDLE', 'BUSY', 'DONE']);
  });

  test('a free enum takes only its own values', async () => {
    const design = `typedef enum {A, B, C} t;\n${top('t wire in; t reg fed; initial fed = A; always fed = in;', 'in')}`;
    expect(countReachableStates((await vis(design)).circuit)).toBe(3);
    const unset = `typedef enum {A, B, C} t;\n${top('t reg r; always r = r;')}`;
    expect(countReachableStates((await vis(unset)).circuit)).toBe(3);
  });

  test('$ND and $NDset take each of their values and no other', async () => {
    const design = top(`wire [2:0] w; wire s; reg [2:0] r; reg t; initial begin r = 1; t = 0; end
      assign w = $ND(1, 4, 6); assign s = $NDset(@(posedge clk), 1, 0);
      always @(posedge clk) begin r = w; t = s; end`);
    const model = await expectAll(design, 'AG (EX r = 1 & EX r = 4 & EX r = 6 & EX t & EX !t)');
    expect(countReachableStates(model.circuit)).toBe(6);
  });

  test('? in a label of a plain case matches both values', async () => {
    const design = top(
      "wire [1:0] v; reg r; initial r = 0; always case (v) 2'b1?: r = 1; default: r = 0; endcase",
      'v',
    );
    await expectAll(design, 'AG (v >= 2 -> AX r)', 'AG (v < 2 -> AX !r)');
  });

  test('x reads as 0 and z as 1, except as wildcards', async () => {
    const design = top(`wire [3:0] a, b; reg hit, miss; assign a = 4'b1x0z; assign b = 4'hz;
      initial begin hit = 0; miss = 0; end
      always begin casex (a) 4'bxxx1: hit = 1; endcase case (a) 4'bxxx1: miss = 1; endcase end`);
    await expectAll(design, 'a = 9 & b = 15 & AX (hit & !miss)');
  });

  test('a sum wraps at the width of its signals, but constants and loop counters do not', async () => {
    const design = top(`parameter N = 3; reg [1:0] a, b; reg [4:0] m; wire plain, sized, constant;
      initial begin a = 0; b = 3; for (i = 0; i < 4; i = i + 1) m[i + 1] = 1; m[0] = 0; end
      assign plain = a == b + 1; assign sized = a == b + 4'b1; assign constant = a == N + 1;`);
    await expectAll(design, 'plain & sized & !constant & m = 30');
  });

  test('a word that the memory lacks, and a result that a function does not assign, are free', async () => {
    const design = top(
      `wire [1:0] at; reg m[1:2]; reg r, s; initial begin m[1] = 0; m[2] = 0; r = 0; s = 0; end
       function f; input [1:0] x; if (x == 1) f = 0; endfunction
       always if (at != 2) begin r = m[at]; s = f(at); end`,
      'at',
    );
    const model = await expectAll(
      design,
      'AG (at = 1 -> AX (!r & !s))',
      'AG (at = 0 | at = 3 -> EX r & EX !r & EX s & EX !s)',
    );
    expect([...model.circuit.symbols.latches.values()]).toEqual(['m[1]', 'm[2]', 'r', 's']);
  });

  test("Yosys's temporaries and full cases add no inputs", async () => {
    const design = top('wire [1:0] at; reg m[0:3]; reg r; always if (go) begin r = m[at]; m[at] = !r; end', 'at, go');
    expect((await vis(design)).circuit.inputCount).toBe(3);
  });
});

describe('declarations', () => {
  test("vl2mv's loose headers and connections are accepted", async () => {
    const design = `module top(.a(a), continue, ); input a, continue; wire [2:0] a; output extra; reg signed;
        initial signed = 1; pass #(3) p(a, extra, continue);
        always @(posedge continue) $display("%d; ", a);
      endmodule
      module pass(from, to); parameter W = 1; input from; output to; wire [W-1:0] from; buf (to, from[W-1]); endmodule`;
    const model = await expectAll(design, 'AG (extra <-> a >= 4)', 'AG p.from = a');
    expect(model.warnings).toEqual(['top.p has 3 connections for 2 ports; the last ones are ignored']);
  });

  test('defparam replaces the value that an instance gives', async () => {
    const design = `module top; leaf #(1, 2) l(); defparam l.B = 3; endmodule
      module leaf; parameter A = 0, B = 0; wire [3:0] w; assign w = 4 * A + B; endmodule`;
    await expectAll(design, 'l.w = 7');
  });

  test('a loop that never runs is not too long', async () => {
    const model = await load(top('reg r; initial begin r = 0; for (i = 0; i > 2000000; i = i + 1) r = 1; end'));
    expect(truths(model, '!r')).toEqual([true]);
  });

  test('assigning to the counter of a loop does not end it, and a warning says so', async () => {
    const model = await expectAll(
      top('reg [2:0] n; initial begin n = 0; for (i = 0; i < 3; i = i + 1) begin n = n + 1; i = 9; end end'),
      'n = 3',
    );
    expect(model.warnings).toEqual([expect.stringContaining('its assignment to i does not end it')]);
  });

  test('the top is the first module that nothing instantiates, unless one is chosen', async () => {
    const design =
      'module leaf; reg x; always x = x; endmodule module a; leaf l(); endmodule module b; reg y; always y = y; endmodule';
    const names = async (options) => (await vis(design, options)).circuit.signals.map(({ name }) => name);
    expect(await names()).toEqual(['l.x']);
    expect(await names({ top: 'b' })).toEqual(['y']);
  });

  test('macros, conditions and includes are expanded, each include from its own folder', async () => {
    const model = await vis({
      'design.v': `\`include "lib/outer.h"\n\`ifdef WIDE\n\`define W 3\n\`else\n\`define W 1\n\`endif\n${top("wire [`W-1:0] w; assign w = `TWICE(`W'd3);")}`,
      'lib/outer.h': '`include inner.h\n`define TWICE(x) ((x) \\\n << 1) // doubled',
      'lib/inner.h': '`define WIDE',
    });
    expect(truths(model, 'w = 6')).toEqual([true]);
  });

  test('a wire that nothing drives is free, with a warning', async () => {
    const model = await expectAll(top('reg r; initial r = 0; always r = mispelt;'), 'EX r & EX !r');
    expect(model.warnings).toEqual(['read as free inputs, since nothing drives them: mispelt']);
  });
});

describe('the initial state', () => {
  test.each([
    ['a constant, which then holds', 'reg [1:0] r; initial r = 2;', 2, 1],
    ['no initial value', 'reg [1:0] r; always r = r;', 2, 4],
    ['three of four values', 'reg [1:0] r; initial r = $ND(0, 1, 3);', 2, 3],
    ['a choice for each turn of a loop', 'reg m[0:2]; initial for (i = 0; i < 3; i = i + 1) m[i] = $ND(0, 1);', 3, 8],
    ['one register copied from another', 'reg a, b; initial a = $ND(0, 1); initial b = !a;', 2, 2],
    [
      'one bit at a chosen index',
      'reg [2:0] v; reg [1:0] at; initial begin at = $ND(0, 1, 2); v = 0; v[at] = 1; end',
      5,
      3,
    ],
  ])('%s', async (_, items, latches, states) => {
    const { circuit } = await vis(top(items));
    expect([circuit.latchCount, countReachableStates(circuit)]).toEqual([latches, states]);
  });

  test('an input that initial reads is not the input of step 0', async () => {
    const model = await vis(top('reg r; initial r = in;', 'in'));
    expect(truths(model, 'r = in', 'r', '!r')).toEqual([false, false, false]);
  });

  test('free bits that cannot be quantified away stay as latches, with a warning', async () => {
    const model = await vis(top('wire [11:0] a, b; reg [11:0] r; initial r = a * b;', 'a, b'));
    expect(model.circuit.latchCount).toBe(36);
    expect(model.warnings).toEqual([expect.stringContaining('24 extra latches')]);
  });
});

describe('refusals', () => {
  test.each([
    ['a delay', 'reg r;\nalways #5 r = !r;', /^design.v:3:8: a # delay/],
    ['a delay in an assignment', 'reg r;\nalways r = #1 !r;', /^design.v:3:12: a # delay/],
    ['negedge', 'reg r;\nalways @(negedge clk) r = 1;', /^design.v:3:10: negedge/],
    ['wait', 'reg r;\nalways wait (clk) r = 1;', /^design.v:3:8: "wait"/],
    ['while', 'reg r;\nalways while (r) r = 0;', /^design.v:3:8: "while"/],
    ['fork', 'reg r;\nalways fork r = 0; join', /^design.v:3:8: "fork"/],
    ['an inner event control', 'reg r;\nalways begin @(posedge clk) r = 0; end', /^design.v:3:14: an event control/],
    ['assign in a block', 'reg r;\nalways assign r = 0;', /^design.v:3:8: "assign" inside a block/],
    ['two constant drivers', 'wire w; assign w = 0;\nassign w = 1;', /^design.v:3:8: "w" has several drivers/],
    [
      'two drivers of a bit',
      'wire [1:0] w; assign w[0] = !clk;\nassign w[1:0] = -clk;',
      /^design.v:\d.*"w" has several drivers/,
    ],
    ['a logic loop', 'wire a, b;\nassign a = b & clk; assign b = !a;', /^design.v:2:6: "a" depends on itself/],
    [
      'initial on one branch',
      'reg r;\ninitial if (clk) r = 1;',
      /^design.v:3:9: "initial" assigns "r" on some branches/,
    ],
    ['initial at a variable index', 'reg m[0:1];\ninitial m[clk] = 1;', /^design.v:3:9: "initial" assigns "m\[0\]"/],
    ['a negative constant', 'reg [3:0] r; wire w;\nassign w = r == -2;', /^design.v:3:8: .*negative 32-bit constant/],
    [
      'a level-sensitive block without initial',
      'reg r;\nalways @(clk) r = clk;',
      /^design.v:3:1: .*"r" has no initial value/,
    ],
    ['$ND in always', 'reg r;\nalways r = $ND(0, 1);', /^design.v:3:12: \$ND is read only/],
    ['$ND in a task', 'reg r;\ntask t; r = $ND(0, 1); endtask', /^design.v:3:13: \$ND is read only/],
    ['a missing module', '\ntpo t();', /^design.v:3:5: there is no module "tpo"/],
    ['a module inside itself', '\ntop t(clk);', /^design.v:3:5: the module "top" contains itself/],
    ['an undefined macro', '`define WIDTH 2\nwire [`WIDHT:0] w;', /^design.v:3:7: .*did you mean "WIDTH"/],
    [
      'a macro that squares its argument',
      `\`define A(x) ${'x '.repeat(20_000)}\nwire [\`A(${'1 '.repeat(20_000)}):0] w;`,
      /^design.v:3:7: macros or includes expand without end, or past the limit/,
    ],
    ['an endless macro', '`define A `A\nwire [`A:0] w;', /^design.v:3:7: macros or includes expand without end/],
    ['a missing include', '\n`include "gone.h"', /^design.v:3:1: cannot find the included file "gone.h"/],
    ['deep nesting', `wire w;\nassign w = ${'('.repeat(5000)}`, /^design.v:3:\d+: this is nested more than/],
    ['a long chain', `wire w;\nassign w = clk${' + clk'.repeat(5000)};`, /^design.v:3:\d+: this is nested more than/],
    ['a huge memory', 'wire w;\nreg [7:0] m[2000000:1];', /^design.v:3:\d+: "m" has more than the limit/],
    [
      'a huge loop',
      'reg r; integer i;\nalways for (i = 9000000; i > 0; i = i - 2) r = ~r;',
      /^design.v:3:8: this loop is unrolled more than the limit/,
    ],
    ['a huge number', "wire w;\nassign w = 999999999'b1;", /^design.v:3:12: a number has from 1/],
    [
      'a fault that only Yosys finds',
      'reg r;\n\n\nalways r = f(r);',
      /^design.v:5:8: Yosys cannot compile this: .*"f"/,
    ],
  ])('%s', async (_, items, message) => {
    expect(await refusal(top(items), { dialect: 'vis' })).toMatch(message);
  });

  test.each([
    [30, 'a(), b()', /^design.v:12:\d+: the design has more than the limit of 1000000 instances/],
    [20_000, 'a()', /^design.v:701:\d+: modules nest deeper than the limit of 700/],
  ])('%i levels of modules, each with %s', async (levels, instances, message) => {
    const modules = Array.from({ length: levels }, (_, i) => `module m${i}; m${i + 1} ${instances}; endmodule\n`);
    expect(await refusal(`${modules.join('')}module m${levels}; endmodule`)).toMatch(message);
  });

  test('a port listed twice', async () => {
    expect(await refusal('module top(a, a); input a; endmodule')).toMatch(
      /^design.v:1:15: the port "a" is listed twice/,
    );
  });

  test('a fault in an included file is reported there', async () => {
    const files = {
      'design.v': `\`include "sub.v"\n${top('sub s();')}`,
      'sub.v': 'module sub;\nreg r;\nalways r = f(r);\nendmodule',
    };
    expect(await refusal(files)).toMatch(/^sub.v:3:8: Yosys cannot compile/);
  });

  test('a word may feed its own higher bits, and 32 bits may be compared with all ones', async () => {
    const design = top(`wire [2:0] w; assign w[0] = clk; assign w[2:1] = ~w[1:0];
      wire [31:0] wide; wire full; assign wide = {32{clk}}; assign full = wide == 32'hffffffff;`);
    await expectAll(design, 'AG (w = 5 | w = 2)', 'AG full = clk');
  });

  test('a loop that never ends is stopped at the limit', async () => {
    const { yosysSeconds } = LIMITS;
    onTestFinished(() => Object.assign(LIMITS, { yosysSeconds }));
    Object.assign(LIMITS, { yosysSeconds: 0.5 });
    const design = top('reg r; always for (i = 0; i < 1; i = i * 2) r = 0;');
    expect(await refusal(design)).toMatch(/^design.v: Yosys ran for 0.5 s; look for a loop/);
  });
});
