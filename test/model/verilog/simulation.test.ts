import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../../engines/registry.js';
import { Random } from '../../../model/random.js';
import { search } from '../../support/bounded.js';
import { randomDesign } from '../../support/random-designs.js';
import { ourRun, randomSteps, replayCounterexamples, simulator } from '../../support/simulators.js';
import { FRONT_ENDS, load, useFrontEnd, useScratchCache } from '../../support/verilog.js';

useScratchCache();

const bmc = ENGINES.find(({ name }) => name === 'bmc');
/** BMCBENCH_TEST_SEEDS=100 makes a long search of it. */
const seeds = Array.from({ length: Number(process.env.BMCBENCH_TEST_SEEDS ?? 1) }, (_, index) => index + 1);

describe.each(FRONT_ENDS)('with %s, random designs behave as in Icarus Verilog', (frontEnd) => {
  test.for(seeds)('under one clock, and their counterexamples fail there too (seed %i)', async (seed, context) => {
    useFrontEnd(context, frontEnd);
    const random = new Random(seed);
    const { text, shown } = randomDesign(random, 6);
    const model = await load({ 'design.sv': text });
    expect(model.frontEnd).toContain(frontEnd);
    const simulate = simulator(context, 'icarus', text, model, { shown });
    const steps = randomSteps(model, random, 100);
    const theirs = simulate(steps);
    expect(ourRun(model, steps, shown), text).toEqual(theirs);
    expect(new Set(theirs.map(({ failing }) => String(failing))).size).toBeGreaterThan(5);
    expect(replayCounterexamples(model, simulate, (problem) => search(bmc, problem, 3))).toBeGreaterThan(5);
  });

  test.for(seeds)('under two clocks (seed %i)', async (seed, context) => {
    useFrontEnd(context, frontEnd);
    const random = new Random(1000 + seed);
    const freeClocks = ['fast', 'slow'];
    const { text, shown } = randomDesign(random, 4, freeClocks);
    const model = await load({ 'design.sv': text });
    const steps = [{}, ...randomSteps(model, random, 100)];
    const theirs = simulator(context, 'icarus', text, model, { clock: null, freeClocks, shown })(steps);
    expect(ourRun(model, steps, shown), text).toEqual(theirs);
  });
});
