import { expect, test } from 'vitest';
import { Random } from '../../model/random.js';
import { randomClauses } from '../support/clauses.js';
import { createSolver } from '../support/fixpoints.js';

const VARIABLES = 14;
const everyAssignment = Array.from({ length: 2 ** VARIABLES }, (_, bits) => bits);
const satisfies = (bits, clause) => clause.some((literal) => ((bits >> ((literal >> 1) - 1)) & 1) !== (literal & 1));

test('a plug-in hears only learnt clauses that follow, and may use a variable again after melting it', () => {
  let heard = 0;
  for (let seed = 0; seed < 10; seed++) {
    const learnt = [];
    const solver = createSolver({ options: { lucky: false, walk: false }, onLearn: (clause) => learnt.push(clause) });
    const variables = Array.from({ length: VARIABLES }, () => solver.newVariable());
    const numbers = variables.map((literal) => literal >> 1);
    const clauses = randomClauses(new Random(seed), numbers, 55);
    for (const clause of clauses) solver.addClause(clause);
    const models = everyAssignment.filter((bits) => clauses.every((clause) => satisfies(bits, clause)));
    solver.freeze(variables[0]);
    for (const literal of variables) {
      solver.melt(literal);
      expect(solver.solve([literal])).toBe(models.some((bits) => satisfies(bits, [literal])) ? 'sat' : 'unsat');
    }
    expect(learnt.filter((clause) => !models.every((bits) => satisfies(bits, clause)))).toEqual([]);
    heard += learnt.length;
    solver.dispose();
  }
  expect(heard).toBeGreaterThan(10);
});
