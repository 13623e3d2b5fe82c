import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../../model/errors.js';
import { Random } from '../../../model/random.js';
import { detectDialect } from '../../../model/verilog/dialect.js';
import { findDesignParts } from '../../../model/verilog/parts.js';
import { readSources } from '../../../model/verilog/sources.js';
import { tokenise } from '../../../model/verilog/syntax/lexer.js';
import { rewriteVis } from '../../../model/verilog/vis.js';
import { scratch } from '../../support/cli.js';
import { withoutFolder } from '../../support/verilog.js';

const DESIGN = `\`define TOP(n) (n - 1)
typedef enum {IDLE, BUSY} mode;
module top(clk, out); parameter N = 2;
  input clk; output out; wire [\`TOP(N):0] out; mode reg m; reg [1:0] words[1:N]; wire pick;
  assign pick = $ND(0, 1), out = {N{pick}} ^ {m == BUSY, words[1][0]};
  function [1:0] bump; input [1:0] v; begin: body integer k; bump = v + 1; end endfunction
  task reset; for (i = 1; i <= N; i = i + 1) words[i] = 2'b0x; endtask
  initial begin m = $ND(IDLE, BUSY); reset; end
  always @(posedge clk) case (out) 2'b1?: words[1] <= bump(out); default: if (pick) reset; else m = IDLE; endcase
  always @(m or pick) m = pick ? BUSY : m;
  leaf #(3) l(.a(pick));
endmodule
\`ifndef OTHER
module leaf #(parameter W = 1) (input a); not (b, a); endmodule
\`endif`;

test('a damaged design is rewritten, or refused at a place', () => {
  const random = new Random(7);
  const pieces = DESIGN.split(/\b|(?=\W)/);
  const outcomes = { rewritten: 0, refused: 0 };
  for (let round = 0; round < 3000; round++) {
    const changed = [...pieces];
    for (let count = 1 + random.below(2); count > 0; count--) {
      changed.splice(
        random.below(changed.length),
        random.below(3),
        ...(random.chance(0.5) ? [random.pick(pieces)] : []),
      );
    }
    const text = changed.join('');
    try {
      const source = { path: 'd.v', name: 'd.v', text, tokens: tokenise(text, 'd.v'), references: new Map() };
      rewriteVis({ path: 'd.v', files: [{ source, macros: {} }] });
      outcomes.rewritten++;
    } catch (error) {
      if (!(error instanceof InputError) || error.place?.file !== 'd.v') throw new Error(text, { cause: error });
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.rewritten, outcomes.refused)).toBeGreaterThan(200);
});

test.each([
  ['a.v', 'module a(x); input x; endmodule', 'vis'],
  ['a.v', 'module a(input x); assign y = $ND(0, 1); endmodule', 'vis'],
  ['a.v', 'typedef enum {A} t; module a(input x); t reg r; endmodule', 'vis'],
  ['a.v', 'module a(x); input x; // assert (x)\nreg logic, cover; endmodule', 'vis'],
  ['a.sv', 'module a(x); input x; endmodule', 'standard'],
  ['a.v', 'module a(x); input x; always @(x) assert (x); endmodule', 'standard'],
  ['a.v', 'module a(input x); endmodule', 'standard'],
  ['a.v', 'module a(x); input x; reg r; always @(*) r = x; endmodule', 'standard'],
])('%s with %j is read as %s', (name, text, dialect) => {
  expect(detectDialect(readSources(join(scratch({ [name]: text }), name))).dialect).toBe(dialect);
});

test('files that are included, or lack modules or macros, are parts, unless they have properties', () => {
  const files = {
    'whole.v': '`include "included.v"\n`include "checked.v"\nmodule whole; inner i(); and g(a, b, c); endmodule',
    'included.v': 'module inner; endmodule',
    'checked.v': 'module checked; endmodule',
    'checked.ctl': '',
    'macros.v': '`define A 1',
    'needs-module.v': 'module m; wire w; absent #(2) a(w); endmodule',
    'needs-macro.v': 'module m; wire [`W:0] w; endmodule',
    'broken.v': '`include "gone.v"\nmodule m; absent a(); endmodule',
  };
  const folder = scratch(files);
  const paths = Object.keys(files).flatMap((name) => (name.endsWith('.v') ? join(folder, name) : []));
  expect([...findDesignParts(paths)].map((part) => withoutFolder(part.join(': ')))).toEqual([
    'included.v: whole.v includes it',
    'macros.v: it has no module',
    'needs-module.v: it lacks the module absent',
    'needs-macro.v: it lacks the macro `W',
  ]);
});
