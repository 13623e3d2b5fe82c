import { describe, expect, it } from 'vitest';
import { bmcbench, cli } from '../support/cli.js';

describe('bmcbench explain', () => {
  it('prints the normal form, the rules and the sizes of a formula without a model', async () => {
    const { stdout, exitCode } = await cli(['explain', '--ltl', 'G (req -> X (busy U ack))']);
    expect(exitCode).toBe(0);
    expect(stdout).toContain('F (req & X (!busy V !ack))');
    expect(stdout).toMatch(/x1 +=> !ack & \(!busy \| y1\)/);
    const [snf, fixpoint] = stdout.split('Rules of fixpoint');
    expect(snf).toMatch(/=> F /);
    expect(fixpoint).not.toMatch(/=> F /);
    expect(stdout).toMatch(/^original +20 /m);
  });

  it('gives the sizes that can be had, and a word on the rest', async () => {
    const question = ['explain', '--ltl', 'G (a -> (b U (c U (d U e))))', '--bound', '1000,5', '--timeout', '3'];
    const { stdout, exitCode } = await bmcbench([...question, '--engine', 'original']);
    expect(exitCode).toBe(0);
    expect(stdout).toContain('original at bound 1000: not built within 3 s; lower --bound or raise --timeout');
    expect(stdout).toMatch(/^original +5 .*\d$/m);
  });

  it('gives an option to the engines that have it', async () => {
    const explain = (...flags) => cli(['explain', '--ltl', 'G F p', ...flags], { reject: true });
    const rows = async (...flags) =>
      (await explain(...flags)).stdout.match(/^(original|snf)\b.* \d+$/gm).map((row) => row.match(/\d+/g).join());
    const [short, plain] = [await rows(), await rows('--set', 'specialForms=false')];
    expect(plain[0]).not.toBe(short[0]);
    expect(plain.at(-1)).toBe(short.at(-1));
  });

  it('counts what check hands to the solver', async () => {
    const question = [
      'arbiter:3',
      '--property',
      '2',
      '--engine',
      'snf',
      '--set',
      'clauseForm=polarity',
      '--bound',
      '6',
    ];
    const explained = JSON.parse((await cli(['explain', ...question, '--json'])).stdout);
    const checked = JSON.parse((await cli(['check', ...question, '--json'])).stdout);
    expect(explained.sizes).toMatchObject([{ bound: 6, variables: checked.variables, clauses: checked.clauses }]);
  });

  it.each([
    [[], 'give a model'],
    [['--ltl', 'G (a'], 'expected ")"'],
    [['--ltl', 'a', '--engine', 'ic3'], 'not a bounded engine'],
    [['--ltl', 'a', '--bound', '5,x'], 'whole number'],
  ])('refuses %j', async (args, message) => {
    const { stderr, exitCode } = await cli(['explain', ...args]);
    expect(exitCode).toBe(2);
    expect(stderr).toContain(message);
  });
});
