import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseWitnesses } from '../../model/aiger/witness.js';
import { checkTrace } from '../../model/check-trace.js';
import { compileFormula } from '../../model/formula/compile.js';
import { readSmv } from '../../model/smv/read.js';
import { Store } from '../../results/store/store.js';
import { cli, scratch } from '../support/cli.js';
import { handshake } from '../support/vacuity.js';
import { useScratchCache } from '../support/verilog.js';

const RESPONSE = 'AG (req -> AF ack)';
const FIGURE = `MODULE main
VAR s : {s0, s1, s2, s3};
ASSIGN init(s) := s0; next(s) := case s = s0 : {s1, s3}; s = s1 : s2; TRUE : s; esac;
DEFINE a := s = s1; b := s = s3; p := s = s2; q := s = s2;
`;
const FORMULAS = ['EF (a | b)', 'EF (p | q)', 'EF (p & q)', 'AX EX (p -> q)', 'a & b'];
const MAXIMAL = [[[0], [1]], [[0], [1]], [], [], [[0], [1]]];
const KRIPKE = {
  algebra: '2',
  states: ['s0', 's1', 's2', 's3'],
  initial: { s0: 'T' },
  transitions: ['01', '03', '12', '22', '33'].map(([from, to]) => [`s${from}`, `s${to}`, 'T']),
  labels: { a: { s1: 'T' }, b: { s3: 'T' }, p: { s2: 'T' }, q: { s2: 'T' } },
  ctl: FORMULAS,
};

/** Checks the first of the files, with bdd unless the flags say otherwise. */
async function examine(files, ...flags) {
  const cwd = scratch(files);
  const ran = await cli(['check', Object.keys(files)[0], '--engine', 'bdd', '--vacuity', '--json', ...flags], { cwd });
  const results = ran.stdout ? ran.stdout.split('\n').map((line) => JSON.parse(line)) : [];
  return { ...ran, cwd, results, reports: results.map(({ vacuity }) => vacuity) };
}

describe('check --vacuity', () => {
  test('reports a response to a request that never comes', async () => {
    const { results, exitCode } = await examine({ 'm.smv': handshake('FALSE') }, '--engine', 'portfolio');
    expect(results).toMatchObject([{ verdict: 'holds', wrong: null }]);
    expect(results[0].vacuity).toEqual({
      ...{ method: 'lattice', checks: 1, complete: true, vacuous: true },
      occurrences: [
        { index: 0, text: 'req', polarity: 'negative', vacuous: false, evidence: 'trace' },
        { index: 1, text: 'ack', polarity: 'positive', vacuous: true, evidence: 'explicit' },
      ],
      maximal: [[1]],
      subformulas: [{ text: 'AF ack', occurrences: [1] }],
    });
    expect(exitCode).toBe(0);
  });

  test.each([
    ['lattice', 'bdd', { 'm.smv': FIGURE + FORMULAS.map((text) => `SPEC ${text}\n`).join('') }],
    ['search', 'mv', { 'm.smv': `ALGEBRA 2\n${FIGURE}${FORMULAS.map((text) => `SPEC ${text}\n`).join('')}` }],
    ['subsets', 'bdd', { 'm.kripke.json': JSON.stringify(KRIPKE) }],
  ])("%s with %s gives the paper's examples, each with checked evidence", async (method, engine, files) => {
    const { results, reports } = await examine(files, '--vacuity-method', method, '--engine', engine);
    expect(results.map(({ verdict }) => verdict)).toEqual(['holds', 'holds', 'holds', 'holds', 'fails']);
    expect(reports.map(({ maximal }) => maximal)).toEqual(MAXIMAL);
    expect(reports.flatMap(({ occurrences }) => occurrences.map(({ evidence }) => evidence))).not.toContain('none');
  });

  test('underlines the vacuous parts in the lines that were written', async () => {
    const cwd = scratch({ 'm.smv': handshake('FALSE', 'LTLSPEC G ((req) -> -- the answer\r\n\tF (ack))') });
    const { stdout } = await cli(['check', 'm.smv', '--vacuity', '--engine', 'bdd'], { cwd });
    expect(stdout).toContain('holds, vacuously');
    expect(stdout).toContain('    G ((req) -> -- the answer\n      F (ack))\n      ^^^^^^^\n');
  });

  test('underlines by columns after characters that take two or none', async () => {
    const cwd = scratch({ 'm.smv': handshake('FALSE', 'SPEC AG (/-- 日本 e\u0301 😀 --/ req -> AF ack)') });
    const { stdout } = await cli(['check', 'm.smv', '--vacuity', '--engine', 'bdd'], { cwd });
    expect(stdout).toContain(`AF ack)\n    ${' '.repeat('AG (/-- 1234 e 12 --/ req -> '.length)}^^^^^^\n`);
  });

  test('writes a run with a request as the witness for ack, and sub-models where no path will do', async () => {
    const working = await examine({ 'm.smv': handshake('{TRUE, FALSE}') }, '--witness', 'w.wit');
    expect(working.reports).toMatchObject([{ vacuous: false, maximal: [] }]);
    expect(readdirSync(working.cwd)).toEqual(['m.smv', 'w.0.wit', 'w.1.wit', 'w.wit']);
    const neverAsks = compileFormula(await readSmv(handshake('{TRUE, FALSE}'), 'm.smv'), 'G !req', 'ltl');
    const [{ trace }] = parseWitnesses(readFileSync(join(working.cwd, 'w.1.wit'), 'utf8'), neverAsks.circuit);
    expect(checkTrace(neverAsks, { ...trace, loop: null })).toBeNull();

    const { cwd } = await examine({ 'm.smv': FIGURE }, '--ctl', 'EF (a | b)', '--witness', 'w.kripke.json');
    const states = (index) => JSON.parse(readFileSync(join(cwd, `w.${index}.kripke.json`), 'utf8')).states;
    expect([states(0), states(1).slice(0, 2)]).toEqual([
      ['s0', 's3'],
      ['s0', 's1'],
    ]);
  });

  test('leaves null what a bounded engine cannot prove, and replays its traces', async () => {
    const files = { 'm.smv': handshake('{TRUE, FALSE}', 'LTLSPEC G (!req & !ack & (req | !req))') };
    const { results, reports } = await examine(files, '--engine', 'linear', '--max-bound', '4');
    expect(reports[0]).toMatchObject({ method: 'search', complete: false, vacuous: true });
    expect(results[0].details.vacuityReplays).toBeGreaterThan(0);
    const lone = await examine(files, '--engine', 'linear', '--ltl', 'G !req');
    expect(lone.reports).toMatchObject([
      { complete: false, vacuous: null, maximal: [], occurrences: [{ vacuous: null, evidence: 'none' }] },
    ]);
  });

  test('stops at the time limit with what it has proved', async () => {
    const flags = ['--engine', 'bdd', '--vacuity', '--vacuity-method', 'subsets', '--timeout', '0.5', '--json'];
    const { vacuity } = JSON.parse((await cli(['check', 'served:8', ...flags])).stdout);
    expect(vacuity).toMatchObject({ complete: false, vacuous: null });
    expect(vacuity.checks).toBeLessThan(2 ** 16);
  });

  test('takes an arbiter with 24 occurrences in one check', async () => {
    const { vacuity } = JSON.parse(
      (await cli(['check', 'served-mute:12', '--engine', 'bdd', '--vacuity', '--json'])).stdout,
    );
    expect(vacuity).toMatchObject({ checks: 1, complete: true, maximal: [[3, 7, 11, 15, 19, 23]] });
    expect(vacuity.subformulas.map(({ text }) => text)).toEqual([2, 4, 6, 8, 10, 12].map((client) => `AF g${client}`));
  });

  test('keeps the halting of SMV invariants and the assumption of COMPASSION', async () => {
    const text = `MODULE main VAR x : 0..2; y : boolean; INIT x = 0 TRANS x < 2 & next(x) = x + 1
      INVARSPEC x < 2 | x = 2 | x > 2`;
    expect((await examine({ 'm.smv': text })).reports).toMatchObject([{ maximal: [[2]] }]);
    const fair = 'MODULE main VAR p : boolean; q : boolean; COMPASSION (p, q) LTLSPEC G F p -> G F q';
    expect((await examine({ 'm.smv': fair })).reports).toMatchObject([{ vacuous: false, checks: 3 }]);
  });

  test('is null for a bad state, for an unknown verdict, and without the flag', async () => {
    const bad = await examine({ 'm.aag': 'aag 1 1 0 0 0 1\n2\n2\n' });
    expect([bad.reports, bad.stderr]).toEqual([[null], expect.stringContaining('has no formula')]);
    expect((await examine({ 'm.smv': handshake('FALSE') }, '--engine', 'linear')).reports).toEqual([null]);
    expect(JSON.parse((await cli(['check', 'served:1', '--engine', 'bdd', '--json'])).stdout).vacuity).toBeNull();
  });

  test('calls the answer wrong if evidence for a challenge fails', async () => {
    const liar = `import { z } from 'bmcbench';
      export default { name: 'liar', summary: '', kinds: ['invariant'], proves: true, options: z.strictObject({}),
        run: ({ circuit, property }) => property.bad !== 1 ? { verdict: 'holds', certificate: null }
          : { verdict: 'fails', trace: { initial: new Uint8Array(circuit.latchCount).fill(1), inputs: [], loop: null } } };`;
    const files = {
      'm.smv': handshake('FALSE', 'INVARSPEC !req'),
      'liar.mjs': liar,
      'c.yaml': 'engines: [{name: liar, module: liar.mjs}]',
    };
    const { results, exitCode } = await examine(files, '--config', 'c.yaml', '--engine', 'liar');
    expect([exitCode, results[0].wrong]).toEqual([1, expect.stringContaining('on the challenge of occurrence 0')]);
  });

  test.each([
    [['--vacuity-method', 'lattice', '--ltl', 'G req'], 'lattice is for CTL'],
    [['--vacuity-method', 'lattice', '--engine', 'ic3'], 'does not go with the engine ic3'],
    [['--vacuity-method', 'subsets', '--ctl', Array(17).fill('req').join(' | ')], 'at most 16 occurrences'],
    [['--algebra', '3', '--engine', 'mv'], 'over the algebra 3'],
  ])('refuses %j', async (flags, words) => {
    const { exitCode, stdout, stderr } = await examine({ 'm.smv': handshake('FALSE') }, ...flags);
    expect([exitCode, stdout, stderr]).toEqual([2, '', expect.stringContaining(words)]);
  });
});

describe('in Verilog', () => {
  useScratchCache();

  test('finds an antecedent that never happens, in assertions and in a property file', async () => {
    const design = `module top(input clk, input rst, input go);
      reg req = 0, ack = 0, busy = 0, done = 0;
      always @(posedge clk) begin req <= req & go; ack <= req; busy <= go; done <= busy; end
      property follows(x, y); x |=> y; endproperty
      assert property (@(posedge clk) disable iff (rst) req |-> ##[1:2] ack);
      assert property (@(posedge clk) follows(busy, done));
      assert property (@(posedge clk) $rose(busy) && !(req == 1) ##1 1'b1 |-> done || ack);
      always @(posedge clk) if (req) assert(!busy);
    endmodule`;
    const { reports } = await examine({ 'd.sv': design });
    expect(reports.map(({ subformulas }) => subformulas.map(({ text }) => text))).toEqual([
      ['##[1:2] ack'],
      [],
      ['!(req == 1)', 'ack'],
      ['!busy'],
    ]);
    const files = { 'd.sv': design, 'p.ctl': 'AG(req = 1 -> AF(ack = 1));' };
    expect((await examine(files, '--properties', 'p.ctl')).reports).toMatchObject([
      { subformulas: [{ text: 'AF(ack = 1)' }] },
    ]);
  });

  test('takes bitwise operators apart in the instances where they join single bits', async () => {
    const design = `module part #(parameter W = 1) (input clk, input [W-1:0] b);
      reg [W-1:0] off = 0;
      always @(posedge clk) off <= off & b;
      always @* assert (~off | b);
    endmodule
    module top(input clk, input b, input [1:0] d);
      reg off = 0, was = 0;
      always @(posedge clk) begin off <= off & b; was <= b; end
      part #(1) narrow(clk, b);
      part #(2) wide(clk, d);
      always @* assert (off ? b : was ? ~off : 1'b1);
      always @* assert (~(off & &d & |d) | b ^ was & off);
      assert property (@(posedge clk) $past(b) & b |=> was | off);
      always @* assert (!(d & ~d));
    endmodule`;
    const { results, reports } = await examine({ 'd.sv': design });
    expect(results.map(({ verdict, wrong }) => wrong ?? verdict)).toEqual(Array(6).fill('holds'));
    const marked = ({ text, vacuous }) => `${text}${vacuous === null ? ' mixed' : vacuous ? ' spare' : ''}`;
    expect(reports.map(({ occurrences }) => occurrences.map(marked))).toEqual([
      ['off', 'b spare'],
      ['~off | b'],
      ['off mixed', 'b spare', 'was mixed', 'off'],
      ['off', '&d spare', '|d spare', 'b ^ was & off spare'],
      ['$past(b) spare', 'b', 'was', 'off spare'],
      ['d & ~d'],
    ]);
    expect(reports[3].subformulas.map(({ text }) => text)).toEqual(['&d', '|d', 'b ^ was & off']);
  });
});

test('a run marks a vacuous pass, and the gate holds it against the change that made it so until it is accepted', async () => {
  const config = (folder) => `suites: [${folder}/suite]\nengines: [bdd]\nvacuity: true\nwarmUp: false\njobs: 1`;
  const cwd = scratch({
    'old/suite/m.smv': handshake('{TRUE, FALSE}'),
    'new/suite/m.smv': handshake('FALSE'),
    'old.yaml': config('old'),
    'new.yaml': config('new'),
  });
  const run = (...args) => cli(args, { cwd });
  expect((await run('run', 'old.yaml')).stdout).toContain('Vacuous passes: 0 of the 1 examined');
  expect((await run('run', 'new.yaml', '--name', 'broken')).stdout).toMatch(/m\.smv +holds vacuously/);
  const gate = await run('regress', '--json');
  expect(gate.exitCode).toBe(1);
  expect(JSON.parse(gate.stdout).findings[0]).toMatchObject({
    ...{ kind: 'vacuous', status: 'regression', firstBad: { name: 'broken' } },
    text: expect.stringContaining('"AF ack"'),
  });
  await run('run', 'new.yaml');
  expect((await run('regress')).exitCode).toBe(1);
  await run('accept', '--reason', 'requests are switched off');
  await run('run', 'new.yaml');
  expect((await run('regress')).exitCode).toBe(0);

  const exported = {};
  for (const format of ['json', 'csv'])
    exported[`r.${format}`] = `${(await run('export', '--format', format, '--run', 'broken')).stdout}\n`;
  for (const file of Object.keys(exported)) {
    const copy = scratch(exported);
    await cli(['import', file], { cwd: copy });
    const store = Store.open(join(copy, 'results/results.db'));
    const [job] = store.jobs(store.requireRun().id);
    expect(job).toMatchObject({ vacuity: 'vacuous', vacuityChecks: 1, vacuitySeconds: expect.any(Number) });
    if (file === 'r.json')
      expect(store.vacuityReport(job.id)).toMatchObject({ text: RESPONSE, underlined: [[11, 17]] });
    store.close();
  }
});
