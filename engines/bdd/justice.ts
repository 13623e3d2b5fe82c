import type { Circuit } from '../../model/circuit.js';
import { FALSE, TRUE } from '../../model/literal.js';
import type { Problem, Property } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';
import { applyCoi } from '../cone-option.js';
import type { Answer } from '../engine.js';
import { toJusticeProblem } from '../liveness/tableau.js';
import { closeFairLoop, fairStates } from './fair-cycles.js';
import type { Bdd } from './package/node-table.js';
import { Path } from './path.js';
import { Progress } from './progress.js';
import type { Search } from './search.js';
import { turnSwitchesOn } from './switches.js';
import { System } from './system.js';
import { explore, findings, type Task } from './task.js';
import { avoidTraps, findTraps } from './traps.js';

/** The work after which the states reached so far are first searched for a fair cycle. */
const FIRST_TRY_WORK = 500_000;

const ANY_FAIR_PATH: Property = { kind: 'justice', literals: [] };

/** Decides justice and LTL: looks for a fair cycle among the reachable states of the model with its tableau. */
export function checkJustice(given: Problem, task: Task): Answer {
  const { problem, restore } = toJusticeProblem(given);
  const fairness = [...new Set([...problem.property.literals, ...problem.circuit.fairness])];
  const product = { ...problem.circuit, fairness };
  const traps = task.exhaustive ? [] : findTraps(product, fairness);
  const pruned = task.exhaustive
    ? { circuit: product, restore: (lasso: Trace) => lasso }
    : turnSwitchesOn(avoidTraps(product, traps));
  const cone = applyCoi({ circuit: pruned.circuit, property: ANY_FAIR_PATH }, task.exhaustive ? 'none' : 'classic');
  const found = searchFairPath(cone.problem.circuit, task);

  const answer = { ...found, reachableStates: task.exhaustive ? countFor(given, found, task) : undefined };
  if (answer.verdict !== 'fails') return answer;
  const lasso = answer.trace && cone.liftTrace(answer.trace);
  return { ...answer, trace: lasso && restore(pruned.restore(lasso)) };
}

/** A tableau adds states and cuts off others, so the model's own then take a search of their own. */
function countFor({ circuit, property }: Problem, { reachableStates }: Answer, task: Task): bigint | undefined {
  if (property.kind === 'justice' || reachableStates === undefined) return reachableStates;
  const system = new System(circuit, {}, task);
  return findings(system, explore(system, new Progress(system, () => {}), task)).reachableStates;
}

function searchFairPath(circuit: Circuit, task: Task): Answer {
  const system = new System(circuit, { fairness: circuit.fairness }, task);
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
  return { verdict: 'fails', trace: path.toTrace(task.context.createSolver), ...common, bound: undefined };
}
