import type { Circuit } from '../../model/circuit.js';
import { FALSE, TRUE } from '../../model/literal.js';
import type { Problem, Property } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';
import { applyCoi } from '../cone-option.js';
import type { Answer } from '../engine.js';
import { toJusticeProblem } from '../liveness/tableau.js';
import { closeFairLoop, fairStates } from './fair-cycles.js';
import type { Bdd } from './package/node.js';
import { Path } from './path.js';
import { Progress } from './progress.js';
import type { Search } from './search.js';
import { turnSwitchesOn } from './switches.js';
import { System } from './system.js';
import { explore, findings, type Task } from './task.js';
import { avoidTraps, findTraps } from './traps.js';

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
  return findings(system, explore(system, new Progress(system, () => {}), task).forward).reachableStates;
}

function searchFairPath(circuit: Circuit, task: Task): Answer {
  const system = new System(circuit, { fairness: circuit.fairness }, task);
  const progress = new Progress(system, task.context.report);
  const amongAll = (): Bdd => fairStates(system, TRUE, progress);
  if (task.direction === 'backward') return answerFrom(system, amongAll(), task);

  // A cycle among the first few rings is a counterexample already, however many more states there are.
  const amongReached = (reached: Bdd): Bdd | null => {
    const hull = fairStates(system, reached, progress);
    return hull === FALSE ? null : hull;
  };
  const shortCuts = task.direction === 'both' ? [amongReached, amongAll] : [amongReached];
  const { forward, early } = explore(system, progress, task, shortCuts);
  if (forward.isComplete) system.confineTo(forward.reached);
  const hull =
    early ?? (forward.isComplete ? fairStates(system, forward.reached, progress) : amongReached(forward.reached));
  if (hull === null) return { verdict: 'unknown', reason: 'bound', ...findings(system, forward) };
  return answerFrom(system, hull, task, forward);
}

/** Every state on a way into the hull belongs to it, so there is a fair path just if it holds an initial state. */
function answerFrom(system: System, hull: Bdd, task: Task, forward?: Search): Answer {
  const path = new Path(system, system.initial);
  if (!path.narrow(hull)) return { verdict: 'holds', certificate: null, ...findings(system, forward) };
  closeFairLoop(path, hull);
  return {
    verdict: 'fails',
    trace: path.toTrace(task.context.createSolver),
    ...findings(system, forward),
    bound: undefined,
  };
}
