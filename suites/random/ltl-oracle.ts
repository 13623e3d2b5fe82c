/**
 * LTL over infinite fair paths, in the manner of Lichtenstein and Pnueli: walk the state graph while guessing what
 * each future operator will find one step on and remembering what each past operator found, then look for a fair path.
 */
import { type Ltl, subformulas } from '../../model/formula/formula.js';
import type { Lit } from '../../model/literal.js';
import { type Edge, fairNodes } from './fair-paths.js';
import { isPast } from './ltl-on-paths.js';
import type { Move, StateGraph } from './state-graph.js';

const FUTURE = new Set<Ltl['op']>(['next', 'finally', 'globally', 'until', 'release']);
const TRUE_BEFORE_THE_START = new Set<Ltl['op']>(['weakYesterday', 'historically', 'trigger']);
const ONE_STEP = new Set<Ltl['op']>(['next', 'yesterday', 'weakYesterday']);
/** In place of the previous step's guess, where there is no previous step. */
const START = -1;

/** A position: a state, with one bit for each future and each past operator. */
type Position = readonly [state: number, guessed: number, remembered: number];

export function ltlHolds(graph: StateGraph, fairness: readonly Lit[], formula: Ltl): boolean {
  const nodes = subformulas(formula);
  const future = nodes.filter(({ op }) => FUTURE.has(op));
  const past = nodes.filter(isPast);
  const numbers = new Map<string, number>();
  const positions: Position[] = [];
  const numberOf = (position: Position): number => {
    const key = position.join();
    if (!numbers.has(key)) numbers.set(key, positions.push(position) - 1);
    return numbers.get(key) as number;
  };

  const atStart = pack(past, ({ op }) => TRUE_BEFORE_THE_START.has(op));
  const starts = graph.initial.map((state) => numberOf([state, START, atStart]));
  const edges: Edge[] = [];
  for (const [from, [state, guessed, remembered]] of positions.entries()) {
    for (const move of graph.moves[state]) {
      for (let guess = 0; guess < 2 ** future.length; guess++) {
        const value = evaluate(nodes, move, (node) =>
          isPast(node) ? isSet(remembered, past.indexOf(node)) : isSet(guess, future.indexOf(node)),
        );
        const passedOn = (node: Ltl): boolean => value(ONE_STEP.has(node.op) ? goalOf(node) : node);
        if (guessed === START ? value(formula) : guessed !== pack(future, passedOn)) continue;
        const meets = [...fairness.map((literal) => move.high.has(literal)), ...future.map((f) => isSettled(f, value))];
        edges.push({ from, to: numberOf([move.to, guess, pack(past, passedOn)]), meets });
      }
    }
  }
  const fair = fairNodes(edges);
  return !starts.some((start) => fair.has(start));
}

type Valuation = (node: Ltl) => boolean;

/** The values in one step, given what each temporal operator finds in the neighbouring step. */
function evaluate(nodes: readonly Ltl[], move: Move, neighbour: Valuation): Valuation {
  const high = new Set<Ltl>();
  const value: Valuation = (node) => high.has(node);
  const compute = (node: Ltl): boolean => {
    switch (node.op) {
      case 'atom':
        return move.high.has(node.literal);
      case 'not':
        return !value(node.operand);
      case 'and':
        return value(node.left) && value(node.right);
      case 'or':
        return value(node.left) || value(node.right);
      case 'implies':
        return !value(node.left) || value(node.right);
      case 'iff':
        return value(node.left) === value(node.right);
      case 'next':
      case 'yesterday':
      case 'weakYesterday':
        return neighbour(node);
      case 'finally':
      case 'once':
        return value(node.operand) || neighbour(node);
      case 'globally':
      case 'historically':
        return value(node.operand) && neighbour(node);
      case 'until':
      case 'since':
        return value(node.right) || (value(node.left) && neighbour(node));
      case 'release':
      case 'trigger':
        return value(node.right) && (value(node.left) || neighbour(node));
    }
  };
  for (const node of nodes) if (compute(node)) high.add(node);
  return value;
}

/** Whether the operator puts nothing off in this step: a true F or U, or a false G or R, must not wait for ever. */
function isSettled(node: Ltl, value: Valuation): boolean {
  const waitsWhile = node.op === 'finally' || node.op === 'until';
  return node.op === 'next' || value(node) !== waitsWhile || value(goalOf(node)) === waitsWhile;
}

function goalOf(node: Ltl): Ltl {
  return 'operand' in node ? node.operand : 'right' in node ? node.right : node;
}

function pack(nodes: readonly Ltl[], value: Valuation): number {
  return nodes.reduce((bits, node, index) => bits | (Number(value(node)) << index), 0);
}

function isSet(bits: number, index: number): boolean {
  return ((bits >> index) & 1) === 1;
}
