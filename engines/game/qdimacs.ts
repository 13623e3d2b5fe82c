import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import { ClauseWriter } from '../sat/clause-writer.js';
import { formatLiteral } from '../sat/dimacs.js';
import type { Plays } from './position.js';

/** The formula that is true exactly if the attacker wins within `bound`+1 rounds, in whole lines. */
export function* qdimacsOf(plays: Plays, bound: number): Iterable<string> {
  const { attacker } = plays.arena.rules;
  const blocks: { quantifier: 'a' | 'e'; variables: Lit[] }[] = [];
  const clauses: string[] = [];
  let [variables, quantifier]: [number, 'a' | 'e'] = [0, 'e'];
  const writer = new ClauseWriter(
    {
      newVariable(): Lit {
        if (blocks.at(-1)?.quantifier !== quantifier) blocks.push({ quantifier, variables: [] });
        blocks[blocks.length - 1].variables.push(2 * ++variables);
        return 2 * variables;
      },
      addClause: (literals) => void clauses.push(`${literals.map(formatLiteral).join(' ')} 0\n`),
      value: () => false,
    },
    { clauseForm: 'tseitin', hashing: true },
  );
  let position = plays.start(bound + 1);
  while (position.open !== FALSE) {
    quantifier = plays.moverAt(position) === attacker ? 'e' : 'a';
    position = plays.after(
      writer,
      position,
      plays.moveAt(position, () => writer.variable()),
    );
  }
  // The format allows neither an empty clause nor none at all, and wants the innermost block existential.
  quantifier = 'e';
  const wins = writer.variable();
  const { won } = position;
  const implied = won === FALSE || won === TRUE ? [wins ^ 1 ^ won] : [wins ^ 1, writer.name(won)];
  writer.flush();
  clauses.push(`${formatLiteral(wins)} 0\n`, `${implied.map(formatLiteral).join(' ')} 0\n`);

  yield `c true if the ${attacker} wins by round ${bound}, counted from 0\n`;
  yield `p cnf ${variables} ${clauses.length}\n`;
  for (const block of blocks) yield `${block.quantifier} ${block.variables.map(formatLiteral).join(' ')} 0\n`;
  yield* clauses;
}
