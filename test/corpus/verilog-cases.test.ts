/** The small designs beside the corpus that once got a wrong verdict, or a needless refusal. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../engines/registry.js';
import { loadModelFile } from '../../model/load.js';
import { Random } from '../../model/random.js';
import { search } from '../support/bounded.js';
import { ourRun, randomSteps, replayCounterexamples, simulator } from '../support/simulators.js';
import { corpus, requireTool } from '../support/tools.js';
import { FRONT_ENDS, useFrontEnd, useScratchCache, verdicts } from '../support/verilog.js';

useScratchCache();

const pathOf = (file) => corpus('../cases/inputs', file);
const rows = parse(readFileSync(pathOf('cases.csv')), { columns: true }).filter(({ file }) => file.endsWith('.sv'));
const NEED_SLANG = ['dotted_name.sv', 'interface_start.sv', 'everyday_sv.sv'];
const NEED_VERILATOR = ['bind.sv', 'clocked_property.sv'];
const bmc = ENGINES.find(({ name }) => name === 'bmc');

describe.each(FRONT_ENDS)('with %s', (frontEnd) => {
  test.for(rows)('$file gives $expected', async ({ file, expected }, context) => {
    useFrontEnd(context, frontEnd);
    const loading = loadModelFile({ path: pathOf(file) });
    if (expected.startsWith('refused:')) await expect(loading).rejects.toThrow(expected.slice('refused:'.length));
    else if (frontEnd !== 'read_slang' && NEED_SLANG.includes(file))
      await expect(loading).rejects.toThrow(/\.sv:\d+.* get read_slang/);
    else {
      const model = await loading;
      expect([model.frontEnd.split(',')[0], verdicts(model).join(' ')]).toEqual([frontEnd, expected]);
    }
  });
});

test('the package of Yosys that needs Node 22 gives the same', (context) => {
  const script = `import { loadModelFile, runEngine } from 'bmcbench';
    for (const path of process.argv.slice(1)) {
      const model = await loadModelFile({ path }).catch((error) => console.log('refused:' + error.message));
      const answers = await Promise.all(model?.properties.map(({ problem }) => runEngine('bdd', problem)) ?? []);
      if (model) console.log(model.frontEnd.startsWith('read_slang, of @yowasp') && answers.map(({ verdict }) => verdict).join(' '));
    }`;
  const words = ['--input-type=module', '--eval', script, ...rows.map(({ file }) => pathOf(file))];
  const env = { ...process.env, BMCBENCH_YOSYS: 'package' };
  const lines = execFileSync(requireTool(context, 'node22'), words, { env, encoding: 'utf8' }).trim().split('\n');
  expect(lines).toEqual(rows.map(({ expected }) => expect.stringMatching(`^${expected.replace(/:(.*)/, ':.*$1.*')}$`)));
});

test.for(rows.filter(({ expected }) => !expected.startsWith('refused:')))(
  '$file fails the same assertions in a simulator, under random stimuli and under our counterexamples',
  async ({ file, expected }, context) => {
    useFrontEnd(context, 'read_slang');
    const model = await loadModelFile({ path: pathOf(file) });
    const text = readFileSync(pathOf(file), 'utf8');
    // Its assumptions leave one run, in which the clock is an input like any other.
    const togglesClock = text.includes('$global_clock');
    const steps = randomSteps(model, new Random(1), 64).map((step, n) => (togglesClock ? { clk: n % 2 } : step));
    const clocks = togglesClock ? { clock: null, freeClocks: ['clk'] } : {};
    // A simulator would report the glitches of an unclocked assumption.
    const simulated = text.replace(/^.*assume \(.*$/gm, '');
    const simulate = simulator(
      context,
      NEED_VERILATOR.includes(file) ? 'verilator' : 'icarus',
      simulated,
      model,
      clocks,
    );
    expect(ourRun(model, steps)).toEqual(simulate(steps));
    const failures = expected.split(' ').filter((verdict) => verdict === 'fails').length;
    expect(replayCounterexamples(model, simulate, (problem) => search(bmc, problem, 12))).toBe(failures);
  },
);
