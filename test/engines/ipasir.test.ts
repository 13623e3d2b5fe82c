import { copyFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { expect, test } from 'vitest';
import { loadSolverLibrary } from '../../engines/sat/libraries.js';
import { pigeonhole } from '../../engines/sat/pigeonhole.js';
import { Random } from '../../model/random.js';
import { randomClauses } from '../support/clauses.js';
import { cli, scratch } from '../support/cli.js';
import { requireTool } from '../support/tools.js';

const cadical = (context) => join(realpathSync(requireTool(context, 'cadical3')), '../../lib/libcadical.so');

/** The same solver under another name, so that only IPASIR itself is used. */
function stranger(context, extra = '') {
  const folder = scratch({ 'name.c': `const char *ipasir_signature(void) { return "stranger-1"; }\n${extra}` });
  const library = cadical(context);
  const linked = ['-Wl,--no-as-needed', library, `-Wl,-rpath,${join(library, '..')}`];
  execaSync(requireTool(context, 'gcc'), ['-shared', '-fPIC', 'name.c', '-o', 'stranger.so', ...linked], {
    cwd: folder,
  });
  return join(folder, 'stranger.so');
}

const VARIABLES = 10;
const isTrue = (bits, literal) => ((bits >> ((literal >> 1) - 1)) & 1) !== (literal & 1);
const satisfies = (bits, clauses) => clauses.every((clause) => clause.some((literal) => isTrue(bits, literal)));
const assignments = Array.from({ length: 2 ** VARIABLES }, (_, bits) => bits);
const units = (literals) => literals.map((literal) => [literal]);

test.for([cadical, stranger])(
  'a native solver agrees with enumeration, and stops at a limit (%#)',
  async (find, context) => {
    const library = await loadSolverLibrary(find(context));
    const answers = new Set();
    for (let seed = 0; seed < 30; seed++) {
      const [random, learnt, clauses] = [new Random(seed), [], []];
      const solver = library.createSolver({ onLearn: (clause) => learnt.push(clause) }, seed);
      const numbers = [];
      for (let round = 0; round < 6; round++) {
        // Variables that come after a temporary clause must not be taken for its switch.
        while (numbers.length < 5 + round) numbers.push(solver.newVariable() >> 1);
        for (const clause of randomClauses(random, numbers, 5)) solver.addClause(clauses[clauses.push(clause) - 1]);
        const [assumed, temporaryClause] = randomClauses(random, numbers, 2);
        const all = [...clauses, temporaryClause];
        const answer = solver.solve(assumed, { temporaryClause });
        answers.add(answer);
        const model = numbers.reduce(
          (bits, n) => bits | (Number(answer === 'sat' && solver.value(2 * n)) << (n - 1)),
          0,
        );
        if (answer === 'sat') expect(satisfies(model, [...all, ...units(assumed)])).toBe(true);
        else {
          const core = units(assumed.filter((literal) => solver.failed(literal)));
          expect(assignments.filter((bits) => satisfies(bits, [...all, ...core]))).toEqual([]);
        }
      }
      expect(assignments.filter((bits) => satisfies(bits, clauses) && !satisfies(bits, learnt))).toEqual([]);
    }
    expect([...answers].sort()).toEqual(['sat', 'unsat']);
    const hard = pigeonhole(library.createSolver(), 11);
    expect(hard.solve([], { conflicts: 500 })).toBe('unknown');
    expect(hard.conflicts()).toBeGreaterThan(400);
    expect(hard.conflicts()).toBeLessThan(700);
    library.disposeAll();
  },
);

test("a run keeps two solvers apart by signature, and finds a library from the config's folder", async (context) => {
  const cwd = scratch({
    'c/c.yaml': 'suites: [../m.aag]\nengines: [{ engine: bmc, options: { solver: [wasm, s.so] } }]\n',
    'm.aag': 'aag 1 0 1 0 0 1\n2 3\n2\n',
  });
  copyFileSync(stranger(context), join(cwd, 'c/s.so'));
  expect((await cli(['run', 'c/c.yaml', '--name', 'stored'], { cwd })).exitCode).toBe(0);
  const { stdout } = await cli(['export', '--format', 'csv'], { cwd });
  expect(stdout).toMatch(/,bmc solver=wasm,0,fails,,1,/);
  expect(stdout).toMatch(/,bmc solver=stranger-1,0,fails,,1,/);
  // The stored config finds the library from any folder.
  expect(await cli(['rerun', 'stored'], { cwd })).toMatchObject({ exitCode: 0 });
});

test('check says when the solver was not used, and gives no conflicts where it cannot count them', async (context) => {
  const deaf = stranger(context, 'void ipasir_set_learn() {}');
  const result = async (engine, solver) =>
    JSON.parse(
      (
        await cli([
          'check',
          'arbiter-bug:3',
          '--property',
          '0',
          '--engine',
          engine,
          '--set',
          `solver=${solver}`,
          '--json',
        ])
      ).stdout,
    );
  const { verdict, bound } = await result('bmc', 'wasm');
  expect(await result('bmc', deaf)).toMatchObject({
    verdict,
    bound,
    conflicts: null,
    details: { solver: 'stranger-1' },
  });
  expect((await result('ic3', deaf)).details.solver).toBe('not used');
});

test('what is no solver is refused', async () => {
  const cwd = scratch({ 'text.so': 'no library' });
  for (const [name, cause] of [
    ['wsam', /there is no solver "wsam"/],
    ['text.so', /cannot use this as a solver/],
  ]) {
    const { exitCode, stderr } = await cli(['check', 'arbiter-bug:3', '--set', `solver=${name}`], { cwd });
    expect([exitCode, stderr]).toEqual([2, expect.stringMatching(cause)]);
  }
});
