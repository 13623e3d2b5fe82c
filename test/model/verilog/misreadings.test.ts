/** Text that a front end would misread or refuse by itself. Each label says what its assertion should give. */
import { describe, expect, test } from 'vitest';
import {
  bounds,
  FRONT_ENDS,
  load,
  refusal,
  useFrontEnd,
  useScratchCache,
  withoutFolder,
} from '../../support/verilog.js';

useScratchCache();

const top = (body) => `module top(input clk, input rst, input a, input b);\n${body}\nendmodule`;

/** `ok_x` holds, and `at3_x` fails at bound 3. */
function expectLabelledAnswers(model, text) {
  const found = Object.entries(bounds(model)).map(([name, outcome]) => [name.replace(/^.*\./, ''), outcome]);
  const labels = [...text.matchAll(/\b(?:ok|at(\d+))_\w+(?=:)/g)].map(([label, bound]) => [
    label,
    bound ? Number(bound) : 'holds',
  ]);
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(labels));
}

const FOR_BOTH = {
  'modules that are bound, kept apart or hidden from synthesis': `
    (* keep_hierarchy *) module ring(input clk); reg [1:0] n = 1; always @(posedge clk) n <= {n[0], n[1]};
      always @* at1_kept: assert (n != 2);
      // synopsys translate_off
      always @* at0_hidden: assert (n != 1);
      // synopsys translate_on
    endmodule
    module rules(input [1:0] n); always @* begin ok_bound: assert (^n); at1_bound: assert (n[0]); end endmodule
    bind ring rules watcher(.n(n));
    ${top('ring r(clk);')}`,
  'casts, types without x, hints and actions': top(`
    localparam [2:0] K = 7; localparam W = 4; localparam signed [2:0] S = -3;
    always @* begin ok_cast: assert (W'(K + K) == 14 && 4'(K << 1) == 14); ok_signed: assert (6'(S) == -6'sd3 && 2'(K) == 3); end
    typedef enum {ONE, TWO} state_t; state_t s; bit f; logic l; always @(posedge clk) begin s <= s; f <= f; l <= l; end
    always @* begin ok_zero: assert (s == ONE && !f); at0_free: assert (!l); end
    reg held = 0; always @* (* full_case *) unique case (a) 1: held = 0; endcase
    always @* ok_latch: assert (!held);
    reg missed = 0; always @(posedge clk) at1_action: assert (a) $display("fine"); else missed <= #1 1;
    always @* at1_missed: assert (!missed);`),
  'tests for x, and functions that Yosys lacks': top(`
    reg [2:0] r = 1; always @(posedge clk) r <= {r[1:0], r[2]};
    always @* begin ok_known: assert (!$isunknown({r, a}) && r !== 3'bxxx && (^r) !== 1'bx); at0_x: assert (a === 1'bx); end
    always @* begin ok_hot: assert ($onehot(r) && $onehot0(r[1:0])); at2_hot: assert ($onehot(r[1:0])); end
    reg m[0:1]; initial begin m[0] = 0; m[1] = 0; end always @(posedge clk) if (a) m[b] <= rst;
    always @* ok_memory: assert (!$isunknown(m[a]));
    wire k = $anyconst; wire [1:0] any; assign any = $anyseq; rand const reg c; reg begun;
    initial begin begun = 0; assume (rst); end
    always @(posedge clk) begin begun <= 1; if (begun) begin ok_const: assert ($stable({k, c})); at2_seq: assert ($stable(any)); end end
    always @* if ($initstate) ok_first: assert (rst);`),
  'buses and memories': `
    module pad(input on, input value, inout line); assign line = on ? value : 1'bz; endmodule
    ${top(`wire bus, open_drain; pad p(a, b, bus), q(!a, rst, bus), r(b, 1'b0, open_drain); pullup (open_drain);
      wire fought; pad s(a, 1'b1, fought), t(b, 1'b0, fought);
      always @* begin ok_bus: assert (bus == (a ? b : rst)); ok_pulled: assert (open_drain == !b); end
      always @* begin ok_alone: assert (a == b || fought == a); at0_fight: assert (!(a && b && fought)); at0_float: assert (a || b || fought); end
      reg m[1:2]; initial begin m[1] = 0; m[2] = 0; end
      always @(posedge clk) m[{1'b1, a, b}] <= 1;
      always @* begin ok_lost_write: assert (!m[1] && !m[2]); at0_read_outside: assert (!m[{a, a}]); end`)}`,
  'asynchronous resets': top(`
    reg [1:0] mode, half; reg seen = 0; initial assume (rst);
    always @(posedge clk or posedge rst) if (rst) mode <= 2;
    always_ff @(posedge clk, posedge rst) if (rst) half <= 3; else begin half[0] <= a; seen <= 1; ok_not_in_reset: assert (!rst); end
    always @* begin ok_only_reset: assert (mode == 2 && half[1]); at2_one_step_a_cycle: assert (!seen); end`),
  'the global clock beside a real one': top(`
    reg [1:0] steps = 0, edges = 0;
    always @($global_clock) if (steps < 3) steps <= steps + 1;
    always @(posedge clk) if (edges < 3) edges <= edges + 1;
    always @* begin at1_apart: assert (edges == steps); at3_two_edges: assert (edges != 2); end`),
  'a clock that is also data': top(
    'reg r = 0; always @(posedge clk) r <= clk; always @* ok_low_before_edge: assert (!r);',
  ),
  'an interface of plain signals': `
    interface link #(parameter W = 1); logic [W-1:0] data; modport sender(output data); endinterface
    module source(link.sender to, input clk); reg [2:0] n = 0; always @(posedge clk) n <= n + 1; assign to.data = n; endmodule
    ${top('link #(.W(3)) l(); source s(.to(l), .clk(clk)); always @* at5_link: assert (l.data != 5);')}`,
  macros: `\`define RULE(name, condition, clock = clk) at1_\`\`name: assert property (@(posedge clock) condition) else $error(\`"name\`");
    ${top('`RULE(macro, a |-> b) // at1_macro:')}`,
};

const FOR_SLANG = {
  'a name that reaches into an instance': `module leaf(input clk); reg [1:0] n = 0; always @(posedge clk) n <= n + 1; endmodule
    ${top('leaf l(clk); always @* at3_inner: assert (l.n != 3);')}`,
  'an interface with logic': `interface timer(input clk); logic [1:0] n = 2; always @(posedge clk) n <= n + 1; endinterface
    ${top('timer t(clk); always @* at2_timer: assert (t.n != 0);')}`,
  'an interface that is given by position': `interface pair; logic v; endinterface
    module rule(pair p); always @* ok_joined: assert (p.v); endmodule ${top('pair both(); assign both.v = 1; rule r(both);')}`,
  'a bind to one instance': `module leaf(input v); endmodule module rule(input v); always @* ok_bound: assert (!v); endmodule
    ${top("leaf low(1'b0), high(1'b1);")} bind top.low rule r(.*);`,
  'a cast to a type': top(
    "localparam [2:0] K = 7; typedef logic [3:0] wide; always @* ok_cast: assert (wide'(K + K) == 14);",
  ),
  'an x in a case label': top(
    "reg hit; always @* case (a) 1'bx: hit = 1; default: hit = 0; endcase always @* ok_label: assert (!hit);",
  ),
  'a check under an asynchronous reset': top(
    'reg r; always @(posedge clk or posedge rst) if (rst) begin r <= 0; at0_reset: assert (a); end else r <= a;',
  ),
  'an imported package': `${top('import sizes::*; always @* ok_package: assert (LAST == 2);')} package sizes; localparam LAST = 2; endpackage`,
};

describe.each(FRONT_ENDS)('with %s', (frontEnd) => {
  test.for(Object.entries(FOR_BOTH))('%s are read rightly', async ([, text], context) => {
    useFrontEnd(context, frontEnd);
    const model = await load({ 'design.sv': text });
    expect(model.frontEnd).toContain(frontEnd);
    expectLabelledAnswers(model, text);
  });

  test.for(Object.entries(FOR_SLANG))('%s is read rightly, or refused with the remedy', async ([, text], context) => {
    useFrontEnd(context, frontEnd);
    if (frontEnd === 'read_slang') expectLabelledAnswers(await load({ 'design.sv': text }), text);
    else expect(await refusal({ 'design.sv': text })).toMatch(/^design.sv:\d+.*read_verilog.* get read_slang: /);
  });

  test.for([
    [
      top('wire ready = 1;\nalways @* assert (raedy);'),
      /^design.sv:3: "raedy" is not declared; did you mean "ready"\?/,
    ],
    [top('reg r;\nalways @(posedge clk) count <= r;'), /^design.sv:3: .*"count"/],
    [
      `module rule(input v); always @* assert (v); endmodule\n${top('rule r(.v(nowhere));')}`,
      /^design.sv:3: "nowhere" is not declared/,
    ],
    [`\`default_nettype none\n${top('assign w = a;')}`, /^design.sv:3: "w" is not declared/],
    [
      `(* blackbox *) module core(output o); endmodule\n${top('wire o; core c(o);')}`,
      /^design.sv:1:\d+: the module "core" is a black box/,
    ],
    [
      `module other(input a); always @* assert (a); endmodule\n${top('always @* assert (b);')}`,
      /other, top may be the top; choose one with --top/,
    ],
    [top('reg r;\ninitial begin r = 1; #5 r = 0; end'), /^design.sv:3:\d+: bmcbench cannot read a # delay/],
    [
      top('logic copy = a;\nalways @* assert (copy == a);'),
      /^design.sv:2\b.*(during design initialization|that is no constant)/,
    ],
    [
      top('always @(posedge clk) assert ($past(a, 1, b));'),
      /^design.sv:2:\d+: bmcbench cannot read \$past with a gate/,
    ],
    [top('wire w; assign (weak0, weak1) w = a;'), /^design.sv:2:\d+: bmcbench cannot read "weak0"/],
    [top('always @* assert (a)\nalways @* assert (b);'), /^design.sv:2:\d+: this assert is incomplete/],
    [top('reg [63:0] m[0:65535]; always @(posedge clk) m[a] <= m[b];'), /"m" has more than the limit of 1048576 bits/],
  ])('%j is refused', async ([text, message], context) => {
    useFrontEnd(context, frontEnd);
    expect(await refusal({ 'design.sv': text })).toMatch(message);
  });

  test('whatever is not checked is named with its line and the reason', async (context) => {
    useFrontEnd(context, frontEnd);
    const text = `module spare(input a); always @* assert (a); endmodule
      module top(input clk, input a); parameter STRICT = 0; wire loose; reg r; always @(posedge clk) r <= r;
      \`ifdef ALONE
        always @* assume (a);
      \`endif
        if (STRICT) always @* assert (a);
        always @* if (STRICT && a) kept: assert (0);
        always @* cover (a);
        always @* assume property (s_eventually a);
        always @(posedge clk) if (!a) $error("low");
        // synthesis translate_off
        reg late; initial begin late = 0; #9 late = 1; end
        // synthesis translate_on
        assign made = a;
        always @* begin free: assert (loose || made); open: assert (!$isunknown(r)); end
      endmodule`;
    const model = await load({ 'design.sv': text }, { top: 'top', dialect: 'standard' });
    expect(bounds(model)).toEqual({ kept: 'holds', free: 0, open: expect.stringContaining('bmcbench has no x or z') });
    expect(
      model.warnings.map((warning) => withoutFolder(warning).replace(' of design.sv is left out, because', ':')),
    ).toEqual([
      'these names are not declared, so each is a wire of one bit: made (design.sv:14)',
      'the assume on line 4: ALONE is not defined',
      expect.stringMatching(/^the translate_off part that starts on line 11: it cannot be read .*delay/),
      'the $error on line 10: it only prints; make it an assert to check it',
      'the assert on line 1: spare is not below the top module top',
      'the cover on line 8: covers are checked on request (--cover)',
      'the assume on line 9: bmcbench does not read s_eventually; give it with --fairness',
      'the assert on line 6: no instance runs it with these parameters',
      'nothing drives loose, so any value is taken in each step',
    ]);
  });

  test('a bare s_eventually is an open property, after the others', async (context) => {
    useFrontEnd(context, frontEnd);
    const model = await load({
      'design.sv': top('always @* begin live: assert property (s_eventually a); safe: assert (a); end'),
    });
    expect(Object.entries(bounds(model))).toEqual([
      ['safe', 0],
      ['live', expect.stringContaining('"s_eventually"; give it with --ltl')],
    ]);
  });

  test('an assumption with s_eventually is left out only if no finite run breaks it', async (context) => {
    useFrontEnd(context, frontEnd);
    const assuming = (...properties) => ({
      'design.sv': top(properties.map((each) => `assume property (@(posedge clk) ${each});`).join('\n')),
    });
    const promises = ['a |=> s_eventually !a', 'always (!a or s_eventually [1:$] a)', 'a |-> ##1 s_eventually a'];
    expect((await load(assuming(...promises))).warnings.join()).toMatch(
      /assume on each of lines \d, \d, \d .* left out/,
    );
    for (const binding of [
      'not s_eventually a',
      's_eventually [0:2] a',
      'if (a) s_eventually a else !a ##1 a',
      'a and s_eventually a or s_eventually !a',
    ])
      expect(await refusal(assuming(binding))).toContain('every verdict rests on this assumption');
  });

  test('a check in the action of another is checked or refused, like one in an odd place', async (context) => {
    useFrontEnd(context, frontEnd);
    const nested =
      'always @* outer: assert (a) begin passed: assert (a); wrong: assert (!a); end else no: assert (!a);';
    expect(bounds(await load({ 'design.sv': top(nested) }))).toEqual({
      outer: 0,
      passed: 'holds',
      wrong: 0,
      no: 'holds',
    });
    expect(await refusal({ 'design.sv': top('assert property (@(posedge clk) 1) begin assert (a); end') })).toContain(
      'cannot read an action of this assert',
    );
    expect(
      await refusal({ 'design.sv': top('clocking c @(posedge clk); assert property (a); endclocking') }),
    ).toContain('cannot read this assert where it stands');
  });

  test('signals keep their signs, enums, indices and words', async (context) => {
    useFrontEnd(context, frontEnd);
    const model = await load({
      'design.sv': top(`typedef enum logic [1:0] {LOW, HIGH = 2} level; level l = LOW; reg signed [4:2] s = -1;
        wire [1:0] up[0:1]; assign up[0] = 1, up[1] = 2; for (genvar i = 3; i < 4; i++) begin : g wire signed [1:0] n = -1; end
        always @(posedge clk) begin l <= HIGH; s <= s; end always @* assert (up[a] != 0);`),
    });
    const signal = (name) => model.circuit.signals.find((each) => each.name === name);
    expect(signal('l')).toMatchObject({
      role: 'state',
      type: {
        names: new Map([
          [0, 'LOW'],
          [2, 'HIGH'],
        ]),
      },
    });
    expect([signal('s').type, signal('g[3].n').type.signed]).toEqual([
      { kind: 'word', signed: true, indices: [4, 2] },
      true,
    ]);
    expect([signal('up[0]').bits, signal('up[1]').bits]).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });
});

test('what read_slang refuses and read_verilog reads is read, with a warning', async (context) => {
  useFrontEnd(context, 'read_slang');
  const text = top('wire w; always @* w = a;\nalways @* ok_bent: assert (w == a);');
  const model = await load({ 'design.sv': text });
  expectLabelledAnswers(model, text);
  expect(model.warnings).toContainEqual(
    expect.stringMatching(/^read with read_verilog, because read_slang refuses design.sv:2 /),
  );
});

test('of several roots, the only one with an assertion is the top, with a warning', async () => {
  const model = await load({
    'design.sv': `module leaf; endmodule module spare; leaf l(); endmodule ${top('always @* assert (a);')}`,
  });
  expect(bounds(model)).toEqual({ 'design.sv:2': 0 });
  expect(model.warnings).toContainEqual(
    expect.stringContaining('the top module is top, because there is no assertion in spare'),
  );
});
