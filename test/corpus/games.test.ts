import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { loadAnySource } from '../../suites/load.js';
import { judge, solve } from '../games/support.js';
import { cli, scratch } from '../support/cli.js';
import { corpus, requireTool } from '../support/tools.js';

const rows = parse(readFileSync(corpus('games', 'expected.csv')), { columns: true });

test.each(rows)('game-bdd decides $file with a checked strategy', async ({ file, verdict, value, bound }) => {
  const { problem } = (await loadAnySource({ kind: 'file', path: corpus('games', file), game: true })).properties[0];
  const answer = await solve('game-bdd', problem);
  expect(answer).toMatchObject({ verdict, value, ...(bound && { bound: Number(bound) }) });
  expect(judge(problem, answer).status).toBe('accepted');
});

test.for(['add8n.aag', 'cycle_sched_2_2_1.aag', 'ltl2dpa_02_2_REAL.aag'])(
  'ABC proves the controller of %s',
  async (file, context) => {
    const [abc, witness] = [requireTool(context, 'berkeley-abc', 'abc'), join(scratch(), 'controller.aig')];
    await cli(['check', corpus('games', file), '--game', '--engine', 'game-bdd', '--witness', witness]);
    expect((await execa(abc, ['-c', `read ${witness}; pdr`])).stdout).toMatch(/Property proved/);
  },
);
