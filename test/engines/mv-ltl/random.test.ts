import { expect, it } from 'vitest';
import { mvDirect, mvReduction } from '../../../engines/mv-bounded/engines.js';
import { mvBuchi } from '../../../engines/mv-buchi/engine.js';
import { algebraCalled } from '../../../model/multivalued/algebras.js';
import { kripkeModel } from '../../../model/multivalued/kripke.js';
import { Random } from '../../../model/random.js';
import { readMvSmv } from '../../../model/smv/read.js';
import { run } from '../mv/support.js';
import {
  asSmv,
  pastDepth,
  randomFormula,
  randomKripke,
  valueOnLassos,
  valueOnMaximalPaths,
  written,
} from './oracle.js';
import { solve } from './support.js';

const CASES = Number(process.env.BMCBENCH_MV_CASES ?? 24);
const ALGEBRAS = ['3', '4', '5', '2x2', '3x3', '2x3', '2^3', 'Belnap', '6C', 'steering', 'steering', '2'];
const ENCODINGS = ['linear', 'original', 'snf', 'fixpoint'];
const BOUND = 4;

/** Every third model goes through SMV, where it is not known to be total. */
async function caseOf(seed, paths) {
  const random = new Random(seed);
  const algebra = algebraCalled(ALGEBRAS[seed % ALGEBRAS.length]);
  const isMaximal = paths === 'maximal';
  const hasPast = !isMaximal && random.chance(0.2);
  const kripke = randomKripke(random, algebra, { fair: !isMaximal && random.chance(0.5), mayStop: isMaximal });
  const formula = randomFormula(random, algebra, 3, hasPast);
  const settings = { algebra: algebra.name, paths };
  const model = random.chance(1 / 3)
    ? await readMvSmv(asSmv(kripke), 'm', settings)
    : kripkeModel(kripke, 'm', settings);
  const label = `seed ${seed} over ${algebra.name}: ${written(formula)} on ${JSON.stringify(kripke)}`;
  return { algebra, kripke, formula, label, problem: model.compileFormula(written(formula), 'ltl') };
}

/** Far enough to take in the engine's own paths, so that the listing must reach its value too. */
const depthFor = ({ traces }) => Math.max(6, ...traces.map(({ inputs }) => inputs.length - 1));

function expectMostGraded(values) {
  if (process.env.BMCBENCH_MV_CASES) console.log(`${values.filter(Boolean).length} of ${values.length} lie between`);
  expect(values.filter(Boolean).length).toBeGreaterThan(values.length / 2);
}

it('on infinite paths, every engine and all encodings give what the definitions give', async () => {
  const graded = [];
  for (let seed = 0; seed < CASES; seed++) {
    const { algebra, kripke, formula, label, problem } = await caseOf(seed, 'infinite');
    const automaton = solve(mvBuchi, problem);
    const hasPast = pastDepth(formula) > 0;
    expect(automaton.reason, label).toBe(hasPast ? 'unsupported' : undefined);
    const value = valueOnLassos(algebra, kripke, formula, depthFor(automaton));
    graded.push(value !== algebra.top && value !== algebra.bottom);
    const rulingFor = (atMost) => (atMost === algebra.top ? null : 'accepted');
    if (!hasPast) expect(automaton, label).toMatchObject({ value: algebra.names[value], ruling: rulingFor(value) });

    for (const inner of seed % 4 === 0 ? ['bdd', 'ic3'] : ['bdd'])
      expect((await run('mv-cuts', problem, { inner })).value, `${inner}, ${label}`).toBe(algebra.names[value]);

    const onLassos = valueOnLassos(algebra, kripke, formula, BOUND);
    const countsPrefixes = problem.isTotal && kripke.fairness.length === 0;
    const naive = algebra.elementCalled((await run('mv-cuts', problem, { inner: 'bmc' }, BOUND)).atMost);
    expect(algebra.isAtMost(value, naive) && algebra.isAtMost(naive, onLassos), `bmc, ${label}`).toBe(true);
    for (const encoding of ENCODINGS) {
      const [direct, reduction] = [mvDirect, mvReduction].map((engine) =>
        solve(engine, problem, { encoding }, { maxBound: BOUND }),
      );
      const atMost = algebra.elementCalled(direct.atMost);
      const where = `${encoding}, ${label}`;
      expect(direct.ruling, where).toBe(rulingFor(atMost));
      expect(reduction, where).toMatchObject({ atMost: direct.atMost, bound: direct.bound, ruling: direct.ruling });
      expect(algebra.isAtMost(value, atMost), where).toBe(true);
      // With history bits a lasso may need more laps, and a prefix may show more than the lassos of its length.
      if (hasPast && ['snf', 'fixpoint'].includes(encoding)) continue;
      expect(countsPrefixes ? algebra.join(atMost, onLassos) : atMost, where).toBe(onLassos);
    }
  }
  expectMostGraded(graded);
});

it('on maximal paths, the automaton gives what the definitions give', async () => {
  const graded = [];
  for (let seed = 0; seed < CASES; seed++) {
    const { algebra, kripke, formula, label, problem } = await caseOf(seed, 'maximal');
    const answer = solve(mvBuchi, problem);
    const value = valueOnMaximalPaths(algebra, kripke, formula, depthFor(answer));
    graded.push(value !== algebra.top && value !== algebra.bottom);
    expect(answer, label).toMatchObject({
      value: algebra.names[value],
      ruling: value === algebra.top ? null : 'accepted',
    });
  }
  expectMostGraded(graded);
});
