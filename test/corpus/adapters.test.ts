import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { afterEach, expect, it, vi } from 'vitest';
import { CadicalModule } from '../../engines/sat/cadical.js';
import { commandTool } from '../../harness/techniques/adapters/command.js';
import { nusmv } from '../../harness/techniques/adapters/nusmv.js';
import { checkTrace } from '../../model/check-trace.js';
import { loadModelFile } from '../../model/load.js';
import { bmcbench, scratch } from '../support/cli.js';
import { corpus, requireTool } from '../support/tools.js';

afterEach(() => vi.unstubAllEnvs());

/** Without the recording's first line, the command, and its last, the exit status. */
const recorded = (name) =>
  readFileSync(corpus('transcripts', `${name}.txt`), 'utf8').replace(/^.*\n|exit status.*\n/g, '');
const printed = (stdout) => ({ stdout, stderr: '', exitCode: 0 });

it('runs ABC beside our engines on Texas-97, and replays its traces', async (context) => {
  requireTool(context, 'berkeley-abc', 'abc');
  const cwd = scratch();
  const run = await bmcbench(
    ['run', '--suite', corpus('texas97'), '--engine', 'abc-pdr,abc-bmc3,bmc', '--max-bound', '30', '--no-warm-up'],
    { cwd },
  );
  expect(run.exitCode, run.stderr).toBe(0);
  const rows = parse((await bmcbench(['export', '--format', 'csv'], { cwd })).stdout, { columns: true });
  const bugs = (label) => rows.filter(({ engine, evidence }) => engine === label && evidence === 'trace');
  const bounds = (label) => Object.fromEntries(bugs(label).map(({ instance, bound }) => [instance, bound]));
  expect([bugs('abc-pdr').length, bugs('bmc').length]).toEqual([9, 9]);
  expect(bounds('abc-bmc3')).toEqual(bounds('bmc'));
  expect(rows.filter(({ engine, verdict }) => engine === 'abc-pdr' && verdict === 'holds')).toHaveLength(10);
});

it('reads what aigbmc printed', async () => {
  const { problem } = (await loadModelFile({ path: corpus('liveness/counter.aig') })).properties[1];
  const { interpret } = commandTool({ command: ['aigbmc'] }).prepare(problem, {}, { folder: scratch(), maxBound: 10 });
  expect(checkTrace(problem, interpret(printed(recorded('aigbmc-justice'))).trace)).toBeNull();
  expect(() => interpret(printed(recorded('aigbmc-unknown')))).toThrow(/no properties/);
});

it('reads what NuSMV printed', async () => {
  vi.stubEnv('BMCBENCH_NUSMV', process.execPath);
  const source = { kind: 'file', path: corpus('transcripts/steps.smv') };
  const { properties } = await loadModelFile(source);
  const solvers = await CadicalModule.load();
  const answer = (propertyIndex, stdout) => {
    const { problem } = properties[propertyIndex];
    const context = { source, propertyIndex, createSolver: () => solvers.createSolver() };
    const { verdict, trace } = nusmv.prepare(problem, { flags: '' }, context).interpret(printed(stdout));
    return trace ? (checkTrace(problem, trace) ?? `fails at ${trace.inputs.length - 1}`) : verdict;
  };
  const [, ...byProperty] = recorded('nusmv-bdd').split(/^(?=-- (?:specification|invariant))/m);
  expect(byProperty.map((stdout, index) => answer(index, stdout))).toEqual([
    'holds',
    'fails at 0',
    'holds',
    'fails at 2',
  ]);
  expect(answer(1, recorded('nusmv-one-property'))).toBe('fails at 0');
  expect(() => answer(0, recorded('nusmv-error'))).toThrow(/"d" undefined/);
});
