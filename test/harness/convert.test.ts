import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseAiger } from '../../model/aiger/read.js';
import { loadModelFile } from '../../model/load.js';
import { modelOf } from '../../model/model.js';
import { cli, scratch } from '../support/cli.js';
import { useScratchCache, verdicts } from '../support/verilog.js';

useScratchCache();

/** One latch that toggles, with a bad state and an output. */
const TOGGLE = 'aag 1 0 1 1 0 1\n2 3\n3\n2\nl0 on\no0 off\n';

test('a Verilog design gives one file for each property that AIGER can state', async () => {
  const cwd = scratch({
    'light.v': `typedef enum {RED, GREEN} colour;
      module light(clk, go); input clk, go; colour reg c; initial c = RED;
        always @(posedge clk) c = go && c == RED ? GREEN : RED;
      endmodule`,
    'light.ctl': 'AG(c=GREEN -> AX c=RED); AG EF c=GREEN; AF c=GREEN; AG c=BLUE;',
  });
  const { exitCode, stdout, stderr } = await cli(['convert', 'light.v', '--output', 'out.aig'], { cwd });
  expect(exitCode).toBe(0);
  expect(stdout).toBe('out.0.aig  bad state  light.ctl#0\nout.2.aig  justice  light.ctl#2');
  expect(stderr).toMatch(/property 1 is left out: .*LTL equivalent.*\nproperty 3 is left out: light.ctl:1:\d+: "BLUE"/);
  expect(verdicts(await loadModelFile({ path: join(cwd, 'out.0.aig') }))).toEqual(['holds']);
  expect(verdicts(await loadModelFile({ path: join(cwd, 'out.2.aig') }))).toEqual(['fails']);
});

test('an AIGER file goes to binary and back unchanged', async () => {
  const cwd = scratch({ 'a.aag': TOGGLE });
  await cli(['convert', 'a.aag', '-o', 'b.aig'], { cwd });
  expect(readFileSync(join(cwd, 'b.aig'), 'latin1')).toMatch(/^aig /);
  expect((await cli(['convert', 'b.aig'], { cwd })).stdout).toBe(TOGGLE.trimEnd());
});

test('a typed formula goes to standard output', async () => {
  const { stdout } = await cli(['convert', 'a.aag', '--ltl', 'G F on'], { cwd: scratch({ 'a.aag': TOGGLE }) });
  expect(verdicts(modelOf(parseAiger(stdout)))).toEqual(['holds']);
});

test.each([
  [['--ctl', 'AF AG on', '-o', 'b.aig'], /no known LTL equivalent/],
  [['--ltl', 'F on', '--ltl', 'G on'], /2 properties need a file each/],
  [['-o', 'b.txt'], /b.txt: .*\.aig, \.aag or \.btor2/],
])('%j is refused, and writes nothing', async (flags, message) => {
  const cwd = scratch({ 'a.aag': TOGGLE });
  const { exitCode, stderr } = await cli(['convert', 'a.aag', ...flags], { cwd });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(readdirSync(cwd)).toEqual(['a.aag']);
});
