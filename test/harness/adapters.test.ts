import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { CadicalModule } from '../../engines/sat/cadical.js';
import { writeSmv } from '../../harness/problems/circuit/to-smv.js';
import { ABC_TOOLS } from '../../harness/techniques/adapters/abc.js';
import { commandTool } from '../../harness/techniques/adapters/command.js';
import { nusmv } from '../../harness/techniques/adapters/nusmv.js';
import { parseAiger } from '../../model/aiger/read.js';
import { checkTrace } from '../../model/check-trace.js';
import { compileFormula } from '../../model/formula/compile.js';
import { writeFormula } from '../../model/formula/write.js';
import { modelOf } from '../../model/model.js';
import { readSmv } from '../../model/smv/read.js';
import { findDesign } from '../../suites/families/registry.js';
import { shortestCounterexample, verdictOf } from '../../suites/random/oracle.js';
import { randomProblem } from '../../suites/random/problems.js';
import { cli, scratch } from '../support/cli.js';
import { requireTool } from '../support/tools.js';

const solvers = await CadicalModule.load();
const contextWith = (more = {}) => ({
  folder: scratch(),
  maxBound: Infinity,
  seed: 0,
  source: { kind: 'family' },
  createSolver: () => solvers.createSolver(),
  ...more,
});
const printed = (stdout, exitCode = 0) => ({ stdout, stderr: '', exitCode });
/** A counter of two bits, whose only input enables it. It overflows at bound 3. */
const overflow = findDesign('counter').family.build(2, 'bug').properties[0].problem;

afterEach(() => vi.unstubAllEnvs());

describe('ABC', () => {
  it.for(ABC_TOOLS)('$name respects resets and constraints, and its traces replay', (tool, context) => {
    requireTool(context, 'berkeley-abc', 'abc');
    for (let seed = 0; seed < (tool.name === 'abc-pdr' ? 40 : 12); seed++) {
      const problem = randomProblem(seed, 'invariant');
      const job = contextWith({ maxBound: tool.proves ? Infinity : 16 });
      const { command, interpret } = tool.prepare(problem, { flags: '' }, job);
      const answer = interpret(execaSync(command[0], command.slice(1), { cwd: job.folder }));
      const shortest = shortestCounterexample(problem);
      if (shortest !== null) expect(checkTrace(problem, answer.trace), `seed ${seed}`).toBeNull();
      else if (answer.verdict !== 'holds')
        expect(answer).toMatchObject({ reason: 'bound', bound: 16, exhaustive: true });
      if (answer.shortest) expect(answer.trace.inputs).toHaveLength(shortest + 1);
    }
  });

  const ask = (tool, problem, options, maxBound = Infinity) => {
    const job = contextWith({ maxBound });
    const { command, interpret } = tool.prepare(problem, { flags: '', ...options }, job);
    return interpret(execaSync(command[0], command.slice(1), { cwd: job.folder }));
  };
  const withBound = ABC_TOOLS.filter(({ name }) => name !== 'abc-dprove');

  it.for(ABC_TOOLS)('$name gives the same verdicts behind the simplification', (tool, context) => {
    requireTool(context, 'berkeley-abc', 'abc');
    for (let seed = 0; seed < Number(process.env.BMCBENCH_ABC_SEEDS ?? 12); seed++) {
      const problem = randomProblem(seed, 'invariant');
      const answer = ask(tool, problem, { simplify: true }, 40);
      if (shortestCounterexample(problem) !== null)
        expect(checkTrace(problem, answer.trace), `seed ${seed}`).toBeNull();
      else
        expect([answer.verdict, answer.bound], `seed ${seed}`).toEqual(
          tool.proves || answer.verdict === 'holds' ? ['holds', undefined] : ['unknown', 40],
        );
    }
  });

  it.for(withBound)('$name searches exactly as far as the bound', (tool, context) => {
    requireTool(context, 'berkeley-abc', 'abc');
    const atOne = modelOf(parseAiger('aag 2 1 1 0 0 1\n2\n4 2\n4\n')).properties[0].problem;
    for (const [problem, depth] of [
      [atOne, 1],
      [overflow, 3],
    ]) {
      expect(ask(tool, problem, {}, depth).trace.inputs).toHaveLength(depth + 1);
      // Like ic3, pdr may come upon a trace that is longer than its frames.
      const bound = tool.name === 'abc-pdr' ? 0 : depth - 1;
      expect(ask(tool, problem, {}, bound)).toEqual({
        verdict: 'unknown',
        reason: 'bound',
        bound,
        exhaustive: !tool.proves,
      });
    }
  });

  it.for(withBound)(
    '$name may give up at a limit of its own, which is neither an error nor a pass',
    async (tool, context) => {
      requireTool(context, 'berkeley-abc', 'abc');
      const flags = [
        'check',
        'counter-bug:3',
        '--property',
        '0',
        '--engine',
        tool.name,
        '--set',
        'flags=-F 1',
        '--json',
      ];
      expect(ask(tool, overflow, { flags: '-F 1' })).toMatchObject({
        reason: 'bound',
        message: expect.stringContaining('gave up'),
      });
      if (tool.name !== 'abc-pdr') return;
      const { stdout, exitCode } = await cli([...flags, '--max-bound', '5', '--exit-code']);
      expect([JSON.parse(stdout).reason, JSON.parse(stdout).bound, exitCode]).toEqual(['bound', 0, 3]);
    },
  );

  it('says what to do if it is missing', async () => {
    vi.stubEnv('PATH', scratch());
    await expect(ABC_TOOLS[0].version()).rejects.toThrow(/apt install berkeley-abc.*BMCBENCH_ABC/);
  });
});

describe('a command', () => {
  const WITNESS = '1\nb0\n00\n1\n1\n1\n0\n.\n';
  const prepare = (declaration, job = contextWith()) =>
    commandTool({ command: ['tool'], ...declaration }).prepare(overflow, {}, job);

  it.each([
    ['amid other output', `tool 1.0\n0\nreading\nu0\nu1\n${WITNESS}done\n`],
    ['with CR LF', WITNESS.replaceAll('\n', '\r\n')],
    ['that runs on past the bad state', WITNESS.replace('0\n.', '1\nx\n.')],
    ['in the format of 2007', '1\n1\n1\n1\n0\n'],
  ])('reads a witness %s', (_, stdout) =>
    expect(checkTrace(overflow, prepare().interpret(printed(stdout)).trace)).toBeNull(),
  );

  it.each([
    ['0\nb0\n.\n', { verdict: 'holds' }],
    ['c comment\n0\n', { verdict: 'holds' }],
    ['1\n', { verdict: 'fails', trace: null }],
    ['u0\n2\n', { verdict: 'unknown', reason: 'bound' }],
  ])('reads %j', (stdout, answer) => expect(prepare().interpret(printed(stdout))).toMatchObject(answer));

  it.each([
    ...['', 'errors found:\n0\n', 'cannot read\n0\n', '0\nerrors found\n', '0\n1\n2\n'].map((stdout) => [
      stdout,
      'printed no verdict',
    ]),
    ['1\nb0\n00\n1\n', 'the witness ends without its closing'],
  ])('takes no verdict from %j', (stdout, message) =>
    expect(() => prepare().interpret(printed(stdout))).toThrow(message),
  );

  it('takes verdicts from exit statuses and patterns, and the witness from a file', () => {
    const job = contextWith({ maxBound: 7 });
    const verdicts = { fails: 10, holds: '^SAFE$' };
    const { command, interpret } = prepare({ command: ['tool', '-k={bound}', '{witness}'], verdicts }, job);
    expect(command).toEqual(['tool', '-k=7', join(job.folder, 'witness.txt'), join(job.folder, 'model.aig')]);
    expect(interpret(printed('SAFE\n'))).toMatchObject({ verdict: 'holds' });
    expect(() => interpret(printed('SAFE\n', 10))).toThrow(/fits both/);
    writeFileSync(command[2], WITNESS);
    expect(checkTrace(overflow, interpret(printed('UNSAFE\n', 10)).trace)).toBeNull();
  });

  it('runs from a config without a shell, and is judged', async () => {
    const folder = scratch({
      'tools/say.mjs': "console.log(process.argv[2].replaceAll(';', '\\n'));",
      'bench.yaml': JSON.stringify({
        engines: [
          { name: 'honest', command: [process.execPath, 'tools/say.mjs', WITNESS.replaceAll('\n', ';')] },
          { name: 'liar', command: [process.execPath, 'tools/say.mjs', '1;b0;00;0;.'] },
        ],
      }),
    });
    const check = (name) =>
      cli([
        'check',
        'counter-bug:2',
        '--property',
        '0',
        '--config',
        join(folder, 'bench.yaml'),
        '--engine',
        name,
        '--json',
      ]);
    expect(JSON.parse((await check('honest')).stdout)).toMatchObject({ verdict: 'fails', bound: 3, evidence: 'trace' });
    expect((await check('liar')).exitCode).toBe(1);
  });
});

describe('NuSMV', () => {
  it.each(['invariant', 'justice', 'ltl', 'ctl'])('gets SMV that means the same, for %s', async (kind) => {
    for (let seed = 0; seed < 40; seed++) {
      const problem = randomProblem(seed, kind, { past: true });
      const [read] = (await readSmv(writeSmv(problem).text, 'model.smv')).properties;
      expect(verdictOf(read.problem), `seed ${seed}`).toBe(verdictOf(problem));
    }
  });

  it('gets text that does not double with each nested W, and means the same', async () => {
    const model = modelOf(parseAiger('aag 2 2 0 0 0\n2\n4\n'));
    for (const nest of [(inner) => `i0 W (X ${inner})`, (inner) => `(X ${inner}) W i0`]) {
      const nested = (depth) => (depth === 0 ? 'i1' : `(${nest(nested(depth - 1))})`);
      expect(writeSmv(compileFormula(model, nested(40), 'ltl')).text.length).toBeLessThan(2000);
      const written = writeFormula(
        compileFormula(model, nested(2), 'ltl').property.formula,
        (literal) => `i${literal / 2 - 1}`,
      );
      expect(verdictOf(compileFormula(model, `(${written}) <-> ${nested(2)}`, 'ltl'))).toBe('holds');
    }
  });

  // These outputs are written after NuSMV's source: mcInvar.c, wffRewrite.c and TraceExplainer.c.
  const FIRST = '-> State: 1.1 <-\n n = 0\n -> Input: 1.2 <-\n up = TRUE\n';
  it.each([
    [
      'a case over several lines',
      'INVARSPEC case n = 1 : FALSE; TRUE : TRUE; esac',
      `invariant case\nn = 1 : FALSE;\nTRUE : TRUE;\nesac  is false\n${FIRST} -> State: 1.2 <-\n n = 1`,
      2,
    ],
    [
      'an invariant that reads an input',
      'INVARSPEC !(up & n = 1)',
      `invariant !(up & n = 1)  is false\n${FIRST} -> State: 1.2 <-\n n = 1\n -> Input: 1.3 <-\n -> State: 1.3 <-\n n = 2`,
      2,
    ],
    [
      'one that fails on a step back to the same state',
      'INVARSPEC n = 1 -> up',
      `invariant (n = 1 -> up)  is false\n${FIRST} -- Loop starts here\n -> State: 1.2 <-\n n = 1\n -> Input: 1.3 <-\n up = FALSE\n -> State: 1.3 <-`,
      2,
    ],
    [
      'one that reads next()',
      'INVARSPEC next(n) = n',
      `invariant next(n) = n  is false\n${FIRST} -> State: 1.2 <-\n n = 1`,
      1,
    ],
    [
      'a formula that reads an input',
      'LTLSPEC G F up',
      `specification  G ( F up)  is false\n${FIRST} -> State: 1.2 <-\n n = 1\n -> Input: 1.3 <-\n up = FALSE\n -- Loop starts here\n -> State: 1.3 <-\n -> Input: 1.4 <-\n -- Loop starts here\n -> State: 1.4 <-\n -> Input: 1.5 <-\n -> State: 1.5 <-`,
      4,
    ],
  ])('is understood on %s', async (_, specification, output, length) => {
    vi.stubEnv('BMCBENCH_NUSMV', process.execPath);
    const text = `MODULE main IVAR up : boolean; VAR n : 0..3;
      ASSIGN init(n) := 0; next(n) := up & n < 3 ? n + 1 : n; ${specification}`;
    const [{ problem }] = (await readSmv(text, 'm.smv')).properties;
    const job = contextWith({ source: { kind: 'file', path: 'm.smv' }, propertyIndex: 0 });
    const { trace } = nusmv.prepare(problem, { flags: '' }, job).interpret(printed(`-- ${output}`));
    expect([checkTrace(problem, trace), trace.inputs.length]).toEqual([null, length]);
  });

  it('has its trace completed from named values of every type', async () => {
    vi.stubEnv('BMCBENCH_NUSMV', process.execPath);
    const text = `MODULE main IVAR up : boolean; VAR n : -2..1; s : {idle, busy}; w : signed word[3];
      ASSIGN init(n) := -2; next(n) := up & n < 1 ? n + 1 : n; next(s) := {idle, busy}; next(w) := w;
      LTLSPEC F G s = idle`;
    const source = { kind: 'file', path: join(scratch({ 'm.smv': text }), 'm.smv') };
    const [{ problem }] = (await readSmv(readFileSync(source.path, 'utf8'), 'm.smv')).properties;
    const { command, interpret } = nusmv.prepare(problem, { flags: '-coi' }, contextWith({ source, propertyIndex: 0 }));
    expect(command.slice(1)).toEqual(['-coi', '-n', '0', source.path]);

    const output = `-- specification F G s = idle is false
      -> State: 1.1 <-\n n = -2\n s = idle\n w = -0sd3_2
      -> Input: 1.2 <-\n up = TRUE
      -- Loop starts here
      -> State: 1.2 <-\n n = -1\n s = busy
      -> Input: 1.3 <-\n up = FALSE
      -> State: 1.3 <-`;
    const { trace } = interpret(printed(output));
    expect([checkTrace(problem, trace), trace.inputs.length, trace.loop]).toEqual([null, 2, 1]);
    expect(interpret(printed(output.replace('n = -1', 'n = 1')))).toMatchObject({
      trace: null,
      details: { trace: expect.any(String) },
    });
  });
});
