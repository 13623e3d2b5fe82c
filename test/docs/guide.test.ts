/** A guide's `sh` blocks run in order, in an empty folder. Commands that need more than that are indented instead. */
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { CLI, scratch } from '../support/cli.js';
import { requireTool } from '../support/tools.js';

const GUIDE = join(import.meta.dirname, '../../docs/guide');
const commandsOf = (page) =>
  [...readFileSync(join(GUIDE, page), 'utf8').matchAll(/```sh\n(.*?)```/gs)].map(([, commands]) => commands).join('');

/** What each page promises. */
const RESULTS = {
  'catch-regressions.md': (stdout) => expect(stdout).toMatch(/No regression.*clauses.*exit status 1\n.*No regression/s),
  'check-a-model.md': (stdout, read) => {
    expect(stdout).toMatch(/stops.*holds[\s\S]*goes.*fails[\s\S]*Valid witness circuit.*\nValid AIGER witness/);
    expect([read('amber.wit')[0], read('goes.aig').slice(0, 3)]).toEqual(['1', 'aig']);
  },
  'check-a-partial-model.md': (stdout, read) => {
    expect(stdout.match(/(?<=^Property.*)\((M|T|F)\)/gm).join('')).toBe('(T)(M)(F)(M)(T)(T)(F)(M)');
    expect(JSON.parse(read('why.kripke.json')).transitions).toContainEqual(['busy', 'idle', 'M']);
  },
  'compare-two-circuits.md': (stdout) =>
    expect(stdout).toMatch(
      /outputs are 0 and X; fails at bound 1.*outputs are 0 and 1; fails at bound 2.*aligned after 4 steps/s,
    ),
  'solve-a-game.md': (stdout, read) => {
    expect(stdout).toMatch(
      /holds \(system\).*\(invariant\): holds.*fails \(environment\).*forces the goal by round 6/s,
    );
    expect([read('controller.aig').slice(0, 3), read('pursuit.qdimacs')]).toEqual([
      'aig',
      expect.stringMatching(/^a \d/m),
    ]);
  },
  'compare-encodings.md': (stdout, read) => {
    expect(stdout).toMatch(/linear clauseForm=tseitin/);
    expect(read('last.cnf')).toMatch(/^c map /m);
  },
  'find-a-deadlock.md': (stdout, read) => {
    expect(stdout).toMatch(/deadlock after 2 moves;.*: holds; the proof was checked.*100 moves in 1 step/s);
    expect(read('moves.txt')).toMatch(/\(1,1,1,2\)\n$/);
  },
  'find-vacuous-passes.md': (stdout, read) => {
    expect(stdout).toContain(`    AG (req -> AF ack)\n${' '.repeat(15)}^^^^^^\n`);
    expect(stdout).toMatch(/not vacuous.*holds vacuously.*Regression: .*"AF ack".*a property has become vacuous/s);
    expect(read('bus.1.wit')).toMatch(/^1\nj0\n/);
  },
  'schedule-a-graph.md': (stdout, read) => {
    expect([...stdout.matchAll(/least latency (\d+)/g)].map(([, latency]) => latency).join()).toBe('7,7,5,4,5');
    expect(read('schedule.csv')).toContain('t,6\n');
  },
  'guard-your-commits.md': (stdout) =>
    expect(stdout).toMatch(/wrong answer.*exit status 1\n1 culprit.*Take a short cut.*\nNo regression.*\nRun past-/s),
  'import-results.md': (stdout, read) => {
    expect(read('jobs.csv')).toMatch(/lab,imported,cache,0,mine,0,unknown,timeout/);
    expect(stdout).toMatch(/rival @ contest[\s\S]*machines and limits differ/);
  },
  'run-a-benchmark.md': (stdout) => expect(stdout).toContain('tuned clauseForm=compact k=10'),
  'run-your-tool.md': (stdout) => {
    expect(stdout).toContain('mine');
    expect(stdout).not.toMatch(/ERR|error/);
  },
  'use-your-models.md': (stdout) => expect(stdout).toMatch(/toggle.aag .*fails at 1[\s\S]*blinks +ltl +holds/),
  'write-a-paper.md': async (stdout, read, cwd, context) => {
    expect(stdout).toContain('Reproduced: compared 9 of');
    const run = (tool, ...words) => execa(requireTool(context, tool), words, { cwd });
    for (const _pass of [1, 2]) await run('pdflatex', '-interaction=batchmode', '-halt-on-error', 'paper');
    expect(read('paper.log')).not.toMatch(/Overfull|undefined/);
    expect((await run('pdftotext', 'paper.pdf', '-')).stdout).toMatch(
      /Of \d+ instances, IC3 solves \d+[\s\S]*Table 2: Totals by family/,
    );
    expect((await run('pdffonts', 'paper.pdf')).stdout).not.toMatch(/Type 3| no +(yes|no) +(yes|no) /);
    expect(existsSync(join(cwd, 'artifact/index.html'))).toBe(true);
  },
};

test.for(readdirSync(GUIDE).filter(commandsOf))('the commands of %s work as written', async (page, context) => {
  expect(Object.keys(RESULTS), 'say in RESULTS what the page promises').toContain(page);
  const bin = scratch({ bmcbench: `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n` });
  chmodSync(join(bin, 'bmcbench'), 0o755);
  const cwd = scratch();
  const { stdout } = await execa(requireTool(context, 'sh'), ['-ec', commandsOf(page)], {
    cwd,
    env: { PATH: `${bin}${delimiter}${process.env.PATH}`, BMCBENCH_CACHE: scratch() },
  });
  await RESULTS[page](stdout, (file) => readFileSync(join(cwd, file), 'utf8'), cwd, context);
});
