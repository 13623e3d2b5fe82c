import { describe, expect, it } from 'vitest';
import { CadicalModule } from '../../engines/sat/cadical.js';
import { CLAUSE_FORMS, ClauseWriter } from '../../engines/sat/clause-writer.js';
import { Random } from '../../model/random.js';

const cadical = await CadicalModule.load();

describe('the clause writer', () => {
  it.each([
    ['tseitin', 7],
    ['polarity', 4],
    ['compact', 2],
  ])('writes x -> (a & b) in %s form as %i clauses', (clauseForm, clauses) => {
    const solver = cadical.createSolver();
    const writer = new ClauseWriter(solver, { clauseForm, hashing: true });
    writer.assert(writer.implies(writer.variable(), writer.and(writer.variable(), writer.variable())));
    writer.flush();
    expect(solver.clauses).toBe(clauses);
  });

  it.each(CLAUSE_FORMS)('agrees with truth tables over several flushes in %s form', (clauseForm) => {
    for (let seed = 0; seed < 150; seed++) {
      const random = new Random(seed);
      const solver = cadical.createSolver();
      const writer = new ClauseWriter(solver, { clauseForm, hashing: seed % 2 === 0 });
      const leaves = [0xaaaa, 0xcccc, 0xf0f0, 0xff00].map((table) => ({ literal: writer.variable(), table }));
      const nodes = [...leaves];
      const draw = () => {
        const { literal, table } = random.pick(random.chance(0.6) ? nodes.slice(-3) : nodes);
        return random.chance(0.5) ? { literal, table } : { literal: literal ^ 1, table: table ^ 0xffff };
      };
      let allowed = 0xffff;
      for (let round = 0; round < 3; round++) {
        for (let gate = 0; gate < 12; gate++) {
          const [a, b] = [draw(), draw()];
          nodes.push({ literal: writer.and(a.literal, b.literal), table: a.table & b.table });
        }
        const [asserted, named, condition] = [draw(), draw(), random.pick(leaves)];
        writer.assert(asserted.literal, condition.literal);
        allowed &= asserted.table | ~condition.table;
        const name = writer.name(named.literal);
        writer.flush();
        for (let row = 0; row < 16; row++) {
          const assumptions = leaves.map(({ literal }, bit) => literal ^ ((~row >> bit) & 1));
          expect(solver.solve(assumptions)).toBe((allowed >> row) & 1 ? 'sat' : 'unsat');
          expect(solver.solve([...assumptions, name ^ ((named.table >> row) & 1)])).toBe('unsat');
        }
      }
      solver.dispose();
    }
  });

  it('takes a chain of 200,000 gates', () => {
    const solver = cadical.createSolver();
    const writer = new ClauseWriter(solver);
    let chain = writer.variable();
    for (let i = 0; i < 200_000; i++) chain = writer.and(i % 3 === 0 ? chain ^ 1 : chain, writer.variable());
    writer.assert(chain);
    writer.flush();
    expect(solver.clauses).toBeLessThan(200_000);
    solver.dispose();
  });
});
