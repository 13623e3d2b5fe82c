/** Most questions about a model involve a few bits only, and a truth table answers those faster than a solver starts. */
import type { CircuitBuilder } from './builder.js';
import { FALSE, isNegated, type Lit, variableOf } from './literal.js';

const MOST_BITS = 10;
const MOST_NODES = 400;
const ROWS = 1 << MOST_BITS;
const EVERY_ROW = (1n << BigInt(ROWS)) - 1n;
/** The rows in which each bit is 1: a run of 2^bit zeros and one of as many ones, over and over. */
const COLUMNS = Array.from({ length: MOST_BITS }, (_, bit) => {
  const run = 1n << BigInt(bit);
  return (EVERY_ROW / ((1n << run) + 1n)) << run;
});

/** Whether the literal is false wherever the facts about its variables hold. False also if the table is too large. */
export function isFalseInEveryRow(builder: CircuitBuilder, root: Lit, facts: ReadonlyMap<number, Lit>): boolean {
  const tables = new Map<number, bigint>([[variableOf(FALSE), 0n]]);
  const required = [root];
  let bits = 0;
  let nodes = 0;
  const tableOf = (literal: Lit): bigint | undefined => {
    const variable = variableOf(literal);
    const table = tables.get(variable) ?? compute(variable);
    if (table === undefined) return undefined;
    tables.set(variable, table);
    return isNegated(literal) ? EVERY_ROW ^ table : table;
  };
  const compute = (variable: number): bigint | undefined => {
    if (++nodes > MOST_NODES) return undefined;
    const operands = builder.operandsOf(2 * variable);
    if (operands.length === 0) {
      const fact = facts.get(variable);
      if (fact !== undefined) required.push(fact);
      return COLUMNS[bits++];
    }
    const left = tableOf(operands[0]);
    const right = left === undefined ? undefined : tableOf(operands[1]);
    return left === undefined || right === undefined ? undefined : left & right;
  };

  let rows = EVERY_ROW;
  for (const literal of required) {
    const table = tableOf(literal);
    if (table === undefined) return false;
    rows &= table;
  }
  return rows === 0n;
}
