import { describe, expect, test } from 'vitest';
import { Random } from '../../../model/random.js';
import { bounds, FRONT_ENDS, load, refusal, runCircuit, useFrontEnd, useScratchCache } from '../../support/verilog.js';

useScratchCache();

/*
 * The definitions of IEEE 1800, annex F, on a finite word that goes on with letters that satisfy everything. A sequence
 * is a function from a start to the positions after its matches; a property says whether it can still hold.
 */
const LENGTH = 7;
const HORIZON = 24;
const upTo = (from, to) => Array.from({ length: Math.max(0, Math.min(to, HORIZON) - from + 1) }, (_, i) => from + i);
const sequence = (text, ends) => {
  const known = new WeakMap();
  const remembered = (word, i) => {
    if (!known.has(word)) known.set(word, []);
    known.get(word)[i] ??= [...new Set(ends(word, i))].filter((end) => end <= HORIZON);
    return known.get(word)[i];
  };
  return { text: `(${text})`, ends: remembered };
};
const boolean = (text, test) => ({
  ...sequence(text, (word, i) => (i >= word.length || test(word, i) ? [i + 1] : [])),
  test,
});
const negated = ({ test }) => boolean('', (word, i) => !test(word, i));
const ANY = boolean('1', () => true);
const then = (a, b) => sequence('', (word, i) => a.ends(word, i).flatMap((j) => b.ends(word, j)));
const repeated = (a, least, most) =>
  sequence('', (word, i) => {
    const found = [];
    for (let [count, ends] = [0, [i]]; count <= Math.min(most, HORIZON) && ends.length > 0; count++) {
      if (count >= least) found.push(...ends);
      ends = [...new Set(ends.flatMap((j) => a.ends(word, j)))];
    }
    return found;
  });
const delayed = (a, least, most, b) => (word, i) =>
  a.ends(word, i).flatMap((j) =>
    upTo(least, most).flatMap((gap) => {
      if (gap > 0) return j + gap - 1 > HORIZON ? [] : b.ends(word, j + gap - 1);
      return j > i ? b.ends(word, j - 1).filter((end) => end >= j) : [];
    }),
  );

function randomProperty(random) {
  // `was` is a register that starts at 0 and follows a, so that there is a value before the first cycle.
  const was = (word, i) => i > 0 && word[i - 1].a === 1;
  const condition = () =>
    random.pick([
      ...['a', 'b', 'c'].flatMap((name) => [
        boolean(name, (w, i) => w[i][name] === 1),
        boolean(`!${name}`, (w, i) => w[i][name] === 0),
      ]),
      boolean('a || b', (w, i) => w[i].a + w[i].b > 0),
      boolean('$past(was, 2)', (w, i) => was(w, i - 2)),
      boolean('$rose(was)', (w, i) => was(w, i) && !was(w, i - 1)),
      boolean('$fell(was)', (w, i) => !was(w, i) && was(w, i - 1)),
      boolean('$stable(was)', (w, i) => was(w, i) === was(w, i - 1)),
      boolean('$changed(was)', (w, i) => was(w, i) !== was(w, i - 1)),
    ]);
  const range = () =>
    random.pick([
      [0, 0, '0'],
      [1, 1, '1'],
      [2, 2, 'TWO'],
      [0, 2, '0:2'],
      [1, 3, '1:TWO+1'],
      [1, Infinity, '1:$'],
      [0, Infinity, '0:$'],
    ]);
  const randomSequence = (depth) => {
    if (depth === 0) return condition();
    const [x, y, c] = [randomSequence(depth - 1), randomSequence(random.below(depth)), condition()];
    const [least, most, bounds] = range();
    const delay = bounds.includes(':') ? `##[${bounds}]` : `##${bounds}`;
    const hits = repeated(then(repeated(negated(c), 0, Infinity), c), least, most);
    const infix = (word, ends) => sequence(`${x.text} ${word} ${y.text}`, ends);
    return random.pick([
      ...[1, 2, 3].map(() => infix(delay, delayed(x, least, most, y))),
      sequence(`${delay} ${y.text}`, delayed(ANY, least, most, y)),
      sequence(`${x.text} [*${bounds}]`, repeated(x, least, most).ends),
      sequence(`${c.text} [->${bounds}]`, hits.ends),
      sequence(`${c.text} [=${bounds}]`, then(hits, repeated(negated(c), 0, Infinity)).ends),
      infix('or', (w, i) => [...x.ends(w, i), ...y.ends(w, i)]),
      infix('and', (w, i) => x.ends(w, i).flatMap((j) => y.ends(w, i).map((k) => Math.max(j, k)))),
      infix('intersect', (w, i) => x.ends(w, i).filter((j) => y.ends(w, i).includes(j))),
      infix('within', (w, i) =>
        y.ends(w, i).filter((j) => upTo(i, j).some((k) => x.ends(w, k).some((end) => end <= j))),
      ),
      sequence(`${c.text} throughout ${y.text}`, (w, i) =>
        y.ends(w, i).filter((j) => upTo(i, j - 1).every((k) => c.ends(w, k).length > 0)),
      ),
    ]);
  };
  // The language lets only a sequence that takes some time stand for a property.
  const lasting = () => {
    const candidate = randomSequence(random.below(3));
    return candidate.ends([], 0).includes(0) ? lasting() : candidate;
  };
  const seen = (s, word, i) => s.ends(word, i).filter((j) => j > i && j <= word.length);
  const property = (depth) => {
    const s = lasting();
    if (depth === 0) return { text: s.text, holds: (w, i) => s.ends(w, i).length > 0 };
    const [p, q, c, trigger] = [property(depth - 1), property(0), condition(), randomSequence(1)];
    return random.pick([
      ...[1, 2].map(() => ({
        text: `(${s.text} |-> ${p.text})`,
        holds: (w, i) => seen(s, w, i).every((j) => p.holds(w, j - 1)),
      })),
      ...[1, 2].map(() => ({
        text: `(${trigger.text} |=> ${p.text})`,
        holds: (w, i) => trigger.ends(w, i).every((j) => j >= w.length || p.holds(w, j)),
      })),
      { text: `(always ${p.text})`, holds: (w, i) => upTo(i, w.length - 1).every((j) => p.holds(w, j)) },
      {
        text: `(always [1:TWO] ${p.text})`,
        holds: (w, i) => [i + 1, i + 2].every((j) => j >= w.length || p.holds(w, j)),
      },
      { text: `(nexttime ${p.text})`, holds: (w, i) => i + 1 >= w.length || p.holds(w, i + 1) },
      { text: `(${c.text} implies ${p.text})`, holds: (w, i) => !c.test(w, i) || p.holds(w, i) },
      { text: `(${c.text} iff b)`, holds: (w, i) => c.test(w, i) === (w[i].b === 1) },
      ...['until', 'until_with'].map((word) => {
        const holds = (w, i) =>
          i >= w.length || (c.test(w, i) ? word === 'until' || p.holds(w, i) : p.holds(w, i) && holds(w, i + 1));
        return { text: `(${p.text} ${word} ${c.text})`, holds };
      }),
      { text: `(not ${s.text})`, holds: (w, i) => seen(s, w, i).length === 0 },
      { text: `(${p.text} and ${q.text})`, holds: (w, i) => p.holds(w, i) && q.holds(w, i) },
      { text: `(if ${c.text} ${p.text} else ${q.text})`, holds: (w, i) => (c.test(w, i) ? p : q).holds(w, i) },
    ]);
  };
  return { ...property(1 + random.below(2)), isDisabled: random.chance(0.4) };
}

/** The first cycle in which an attempt can no longer hold, and was not disabled on the way. */
function firstFailure({ holds, isDisabled }, prefixes) {
  return prefixes.findIndex((word) =>
    word.some((_, start) => !(isDisabled && word.slice(start).some(({ rst }) => rst)) && !holds(word, start)),
  );
}

const seeds = Array.from({ length: Number(process.env.BMCBENCH_TEST_SEEDS ?? 1) }, (_, index) => index + 1);

describe.each(FRONT_ENDS)('with %s', (frontEnd) => {
  const ports = 'input clk, input rst, input a, input b, input c';
  const design = (body) => ({ 'design.sv': `module top(${ports});\n${body}\nendmodule` });

  test.for(seeds)('random clocked properties fail just when their definitions say (seed %i)', async (seed, context) => {
    useFrontEnd(context, frontEnd);
    const random = new Random(seed + 100 * frontEnd.length);
    const properties = Array.from({ length: 50 }, () => randomProperty(random));
    const lines = properties.map(
      ({ text, isDisabled }) => `assert property (@(posedge clk) ${isDisabled ? 'disable iff (rst)' : ''} ${text});`,
    );
    const model = await load(
      design(`localparam TWO = 2; reg was = 0; always @(posedge clk) was <= a;\n${lines.join('\n')}`),
    );
    // Operators nested in each other now and then pass the limit on states.
    const unbuilt = model.properties.flatMap(({ fault }) => fault?.message ?? []);
    expect([[], [expect.stringContaining('more than the limit')]]).toContainEqual(unbuilt);
    const isBuilt = (_, index) => !model.properties[index].fault;
    const [built, builtLines] = [model.properties.filter(isBuilt), lines.filter(isBuilt)];
    const cycles = new Set();
    for (let round = 0; round < 16; round++) {
      const bit = (chance) => Number(random.chance(chance));
      const word = upTo(1, LENGTH).map(() => ({ a: bit(0.5), b: bit(0.5), c: bit(0.5), rst: bit(0.15) }));
      const prefixes = word.map((_, last) => word.slice(0, last + 1));
      const bad = runCircuit(model.circuit, [...word, {}], (numberIn) =>
        built.map(({ problem }) => numberIn([problem.property.bad])),
      ).slice(1);
      const ours = builtLines.map((line, index) => `${line} ${bad.findIndex((step) => step[index])}`);
      const defined = properties.filter(isBuilt).map((property) => firstFailure(property, prefixes));
      expect(ours, JSON.stringify(word)).toEqual(builtLines.map((line, index) => `${line} ${defined[index]}`));
      for (const cycle of defined) cycles.add(cycle);
    }
    expect(cycles.size).toBeGreaterThan(LENGTH - 1);
  });

  test('properties have names, arguments, default clocks and resets, and serve as assumptions and covers', async (context) => {
    useFrontEnd(context, frontEnd);
    const body = `reg p = 0, q = 0; always @(posedge clk) begin p <= a; q <= p && !rst; end
      default clocking edges @(posedge clk); endclocking
      default disable iff (rst);
      sequence after(x, int n = 2); ##n x; endsequence
      property follows(cause, effect); cause |-> after(effect); endproperty
      named: assert property (follows(a, q));
      by_name: assert property (@edges a |-> after(.n(1), .x(q))) else $error("late");
      not_disabled: assert property (disable iff (1'b0) a |-> ##2 q);
      assume property (b |=> !b [*2]);
      spaced: assert property (not (b ##2 b));
      always @(posedge clk) if (a) in_block: assert property (##1 p);
      initial at_start: assert property (@(posedge clk) !p ##1 !q);
      for (genvar n = 1; n < 3; n++) begin : delay each: assert property (a |-> ##n q); end
      twice: cover property (b ##[1:$] b);
      never: cover property (b ##1 b);
      unread: assert property (a s_until b);
      assert property (a |-> ##5000 b);`;
    expect(bounds(await load(design(body), { cover: true }))).toEqual({
      ...{ named: 'holds', by_name: 2, not_disabled: 3, spaced: 'holds', in_block: 'holds', at_start: 'holds' },
      ...{ 'delay[1].each': 2, 'delay[2].each': 'holds', twice: 4, never: 'holds' },
      unread: expect.stringMatching(/^design.sv:17: bmcbench cannot check a property with "s_until"; /),
      'design.sv:18': expect.stringContaining('more than the limit of 4096 states'),
    });
  });

  test('property operators bind as the standard says', async (context) => {
    useFrontEnd(context, frontEnd);
    const body = `reg [1:0] n = 0; always @(posedge clk) n <= n + 1;
      default clocking @(posedge clk); endclocking
      arrow: assert property (n == 1 |-> n != 0 until n == 0);
      tight: assert property (n == 0 |-> nexttime n == 1 and n == 0);
      tail: assert property (n == 0 |-> 1 and always n == 2 implies n == 3);
      loose: assert property (n == 1 implies n[0] iff !n[1]);
      counted: assert property (n == 0 |-> nexttime [2] n == 2);
      long: assert property (a ##1 b implies c);`;
    expect(bounds(await load(design(body)))).toEqual({
      ...{ arrow: 'holds', tight: 'holds', tail: 3, loose: 'holds', counted: 'holds' },
      long: expect.stringContaining('a sequence where "implies" takes a condition'),
    });
  });

  test('the names in a property mean what they do where it is declared', async (context) => {
    useFrontEnd(context, frontEnd);
    const packages = `package one; localparam LIMIT = 2; sequence low(x, n = LIMIT); x < n; endsequence
        property small_enough(x); low(x) and x < LIMIT; endproperty property twice; 0; endproperty sequence b; 1; endsequence endpackage
      package other; property twice; 1; endproperty endpackage\n`;
    const body = `reg [1:0] n = 0; always @(posedge clk) n <= n + 1; localparam LIMIT = 4;
      default clocking edges @(posedge clk); input a; endclocking
      sequence low(x); 0; endsequence
      property stays; n == 0; endproperty
      packaged: assert property (one::small_enough(n));
      signal: assert property (b);
      unclear: assert property (twice);
      sampled: assert property (edges.a);
      if (1) begin : inner wire [1:0] n = 0; hidden: assert property (stays); end
      if (1) begin : plain wire m = 0; seen: assert property (stays); end
      always @(posedge clk) for (int n = 0; n < 1; n++) in_loop: assert property (stays);
      always @(posedge clk) begin : block logic [1:0] n; in_block: assert property (stays); end
      reg [1:0] k; always @(posedge clk) begin k[0] <= n[0]; beside: assert property (stays); end
      if (1) begin : stopped wire clk = 0; clocked: assert property (a); end`;
    expect(bounds(await load({ 'design.sv': packages + design(body)['design.sv'] }))).toEqual({
      ...{ packaged: 3, signal: 1, seen: 2, beside: 2 },
      in_loop: expect.stringContaining('hides'),
      in_block: expect.stringContaining('hides'),
      unclear: expect.stringContaining('"twice", which is declared twice'),
      sampled: expect.stringContaining('a name inside the clocking block edges'),
      hidden: expect.stringContaining('"n" of line 8, which another of that name hides'),
      clocked: expect.stringContaining('"clk" of line 6, which another of that name hides'),
    });
  });

  test('with two clocks, each property counts the edges of its own, and a reset between two edges disables it', async (context) => {
    useFrontEnd(context, frontEnd);
    const body = `reg p = 0, q = 0; always @(posedge clk) p <= a; always @(posedge c or posedge rst) if (rst) q <= 0; else q <= a;
      own: assert property (@(posedge clk) a |=> p);
      other: assert property (@(posedge c) a |=> p);
      reset: assert property (@(posedge c) disable iff (rst) a |=> q);
      no_reset: assert property (@(posedge c) a && !rst |=> q || rst);
      both: assert property (@(posedge clk) a |=> @(posedge c) q);`;
    expect(bounds(await load(design(body)))).toEqual({
      own: 'holds',
      other: 3,
      reset: 'holds',
      no_reset: 3,
      both: expect.stringContaining('a second clock'),
    });
  });

  test('an assumption that cannot be built is refused, since every verdict rests on it', async (context) => {
    useFrontEnd(context, frontEnd);
    expect(await refusal(design('assume property (@(posedge clk) a s_until b);'))).toMatch(
      /^design.sv:2:1: every verdict rests on this assumption/,
    );
  });
});
