import { expect, test } from 'vitest';
import { cli, scratch } from '../support/cli.js';

const STILL = 'MODULE main VAR b : boolean; ASSIGN init(b) := FALSE; next(b) := b;\nLTLSPEC G b\n';

test.each([
  ['FAIRNESS b', 'holds', /no fair path/],
  ['TRANS b', 'holds', /no fair path/],
  ['INIT b', 'holds', /no initial state/],
  ['FAIRNESS !b', 'fails', /^$/],
])('check on a model with %s', async (section, verdict, warning) => {
  const cwd = scratch({ 'm.smv': STILL + section });
  const { stdout, stderr, exitCode } = await cli(['check', 'm.smv', '--engine', 'bdd', '--json'], { cwd });
  expect(JSON.parse(stdout).verdict).toBe(verdict);
  expect(stderr).toMatch(warning);
  expect(exitCode).toBe(0);
});

test('a fault in a model ends in status 2, with its place', async () => {
  const cwd = scratch({ 'm.smv': `${STILL}INVARSPEC c` });
  const { stderr, exitCode } = await cli(['check', 'm.smv'], { cwd });
  expect(stderr).toContain('m.smv:3:11: undefined name "c"');
  expect(exitCode).toBe(2);
});
