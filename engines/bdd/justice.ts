import type { Circuit } from '../../model/circuit.js';
import { FALSE, TRUE } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';
import type { Answer } from '../engine.js';
import { type JusticeProblem, toJusticeProblem } from '../liveness/tableau.js';
import { closeFairLoop, fairStates } from './fair-cycles.js';
import type { Bdd } from './package/node-table.js';
import { Path } from './path.js';
import { Progress } from './progress.js';
import type { Search } from './search.js';
import { System } from './system.js';
import { explore, findings, type Task } from './task.js';
import { findTraps } from './traps.js';

/** The work after which the states reached so far are first searched for a fair cycle. */
const FIRST_TRY_WORK = 500_000;

/** Decides justice and LTL: looks for a fair cycle among the reachable states of the model with its tableau. */
export function checkJustice(problem: Problem, task: Task): Answer {
  const answer = searchFairCycle(toJusticeProblem(problem), task);
  if (problem.property.kind === 'justice') return answer;
  // The tableau adds states and cuts off others, so the model's own take a search of their own.
  const isCounted = task.exhaustive && answer.reachableStates !== undefined;
  return { ...answer, reachableStates: isCounted ? countReachable(problem.circuit, task) : undefined };
}

function countReachable(circuit: Circuit, task: Task): bigint | undefined {
  const system = new System(circuit, {}, task);
  const forward = explore(system, new Progress(system, () => {}), task);
  return findings(system, forward).reachableStates;
}

function searchFairCycle({ problem, restore }: JusticeProblem, task: Task): Answer {
  const { circuit, property } = problem;
  const fairness = [...new Set([...property.literals, ...circuit.fairness])];
  const system = new System(circuit, { fairness, traps: task.exhaustive ? [] : findTraps(circuit, fairness) }, task);
  const { bdd } = system;
  const progress = new Progress(system, task.context.report);

  // A cycle among the first few rings is a counterexample already, however many more states there are.
  let hull: Bdd = FALSE;
  let tryAtWork = task.exhaustive ? Number.POSITIVE_INFINITY : bdd.work + FIRST_TRY_WORK;
  const findsCycleEarly = (search: Search): boolean => {
    if (bdd.work < tryAtWork) return false;
    hull = bdd.within(bdd.work / 2, () => fairStates(system, search.reached, progress)) ?? FALSE;
    tryAtWork = 2 * bdd.work;
    return hull !== FALSE;
  };
  const forward = task.direction === 'backward' ? undefined : explore(system, progress, task, findsCycleEarly);
  const states = forward?.reached ?? TRUE;
  if (forward?.isComplete) system.confineTo(states);
  if (hull === FALSE) hull = fairStates(system, states, progress);

  const common = findings(system, forward);
  const path = new Path(system, system.initial);
  // Without the reachable states, the hull may be out of reach; but every state on a way into it belongs to it.
  if (!path.narrow(hull)) {
    const isSettled = !forward || forward.isComplete;
    return isSettled
      ? { verdict: 'holds', certificate: null, ...common }
      : { verdict: 'unknown', reason: 'bound', ...common };
  }
  closeFairLoop(path, hull);
  return { verdict: 'fails', trace: restore(path.toTrace(task.context.createSolver)), ...common, bound: undefined };
}
