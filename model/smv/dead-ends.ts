/**
 * Whether a path can get stuck: is there a state in which no input meets the constraints? We look for a state that
 * none of the inputs tried so far gets out of, then for an input that does, and so on (circuit cofactoring: Ganai,
 * Gupta and Ashar 2004).
 */
import type { CircuitBuilder } from '../builder.js';
import { coneOf, substitute } from '../cones.js';
import { FALSE, type Lit, not, TRUE, variableOf } from '../literal.js';
import type { Prover } from './prover.js';

/** The effort, in gates visited, after which the answer is "perhaps". A round costs at least `ROUND_EFFORT`. */
const EFFORT = 100_000;
const ROUND_EFFORT = 150;

interface Transitions {
  /** From each latch to its next value. */
  readonly next: ReadonlyMap<Lit, Lit>;
  readonly initial: readonly Lit[];
  readonly constraints: readonly Lit[];
}

/** A set of states: where `when` holds, the state whose latches have these values. */
interface States {
  readonly when: readonly Lit[];
  bitOf(latch: Lit): Lit;
}

/** False only if every reachable state has a successor. */
export function mayDeadEnd(builder: CircuitBuilder, prover: Prover, transitions: Transitions): boolean {
  const { next, initial, constraints } = transitions;
  if (constraints.some((literal) => variableOf(literal) > EFFORT)) return true;
  let effort = EFFORT;

  const mayBlock = (allowed: Lit, states: States): boolean => {
    const cone = coneOf(builder, [allowed]);
    const latches = cone.filter((node) => next.has(node));
    const stateCone = coneOf(builder, [...states.when, ...latches.map(states.bitOf)]);
    for (let isStuck = builder.all(states.when); isStuck !== FALSE; ) {
      effort -= ROUND_EFFORT + cone.length + stateCone.length;
      const answer = effort < 0 ? 'unknown' : prover.isPossible([isStuck]);
      if (answer !== 'yes') return answer === 'unknown';
      const inExample = substitute(builder, stateCone, (node) => prover.valueOf(node));
      const state = latches.map((latch) => (inExample(states.bitOf(latch)) === TRUE ? latch : not(latch)));
      if (prover.isPossible([allowed, ...state]) !== 'yes') return true;
      const withInput = substitute(builder, cone, (node) =>
        next.has(node) ? states.bitOf(node) : prover.valueOf(node),
      );
      isStuck = builder.and(isStuck, not(withInput(allowed)));
    }
    return false;
  };

  const everyState: States = { when: [], bitOf: (latch) => latch };
  const initialStates: States = { ...everyState, when: initial };
  const successors: States = { when: constraints, bitOf: (latch) => next.get(latch) as Lit };
  return independentGroups(builder, transitions).some(
    (allowed) => mayBlock(allowed, everyState) && (mayBlock(allowed, initialStates) || mayBlock(allowed, successors)),
  );
}

/** Conjunctions of the constraints that share no input with each other, so that each can be met on its own. */
function independentGroups(builder: CircuitBuilder, { next, constraints }: Transitions): Lit[] {
  // A union-find structure over the nodes that depend on an input.
  const parents = new Map<Lit, Lit>();
  const rootOf = (node: Lit): Lit => {
    let root = node;
    while ((parents.get(root) ?? root) !== root) root = parents.get(root) as Lit;
    if (root !== node) parents.set(node, root);
    return root;
  };
  for (const node of coneOf(builder, constraints)) {
    const operands = builder.operandsOf(node).map((operand) => operand & ~1);
    const roots = operands.filter((operand) => parents.has(operand)).map(rootOf);
    if (operands.length === 0 ? next.has(node) : roots.length === 0) continue;
    for (const member of [node, ...roots]) parents.set(member, Math.min(node, ...roots));
  }
  const groups = new Map<Lit, Lit>();
  for (const constraint of constraints) {
    const root = rootOf(constraint & ~1);
    groups.set(root, builder.and(groups.get(root) ?? TRUE, constraint));
  }
  return [...groups.values()];
}
