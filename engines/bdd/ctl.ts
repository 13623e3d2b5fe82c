import type { Circuit } from '../../model/circuit.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import { atomsOf, type Ctl } from '../../model/formula/formula.js';
import { FALSE, TRUE } from '../../model/literal.js';
import { inputsRead } from '../ctl/state-inputs.js';
import type { Answer } from '../engine.js';
import { CtlSets } from './ctl-sets.js';
import { type Claim, refute, shapeOf } from './ctl-witness.js';
import { closeFairLoop } from './fair-cycles.js';
import { Path } from './path.js';
import { Progress } from './progress.js';
import { System } from './system.js';
import { explore, findings, type Task } from './task.js';

/** Decides CTL, among the reachable states unless the search is to go backward only. */
export function checkCtl(circuit: Circuit, formula: Ctl, task: Task): Answer {
  const atoms = [...new Set(atomsOf(formula))];
  const conditions = atoms.map((literal) => [literal]);
  const system = new System(
    circuit,
    { stateInputs: inputsRead(circuit, atoms), conditions, fairness: circuit.fairness },
    task,
  );
  const { bdd } = system;
  const progress = new Progress(system, task.context.report);
  const forward = task.direction === 'backward' ? undefined : explore(system, progress, task);
  if (forward && !forward.isComplete) return { verdict: 'unknown', reason: 'bound', ...findings(system, forward) };
  if (forward) system.confineTo(forward.reached);

  const universe = forward?.reached ?? TRUE;
  const atomSets = atoms.map((atom, index) => [atom, bdd.roots.pin(system.conditions[index].apply(universe))] as const);
  const sets = new CtlSets(system, universe, new Map(atomSets), progress);
  const claim = { formula, truth: true };
  const broken = brokenPart(claim, sets, forward !== undefined);
  if (!broken) return { verdict: 'holds', certificate: null, ...findings(system, forward) };

  const common = { ...findings(system, forward), bound: undefined };
  const linear = toLinearProblem({ circuit, property: { kind: 'ctl', formula } });
  if (!linear) return { verdict: 'fails', trace: null, ...common };
  const path = new Path(system, sets.fair(system.initial));
  if (shapeOf(broken).kind !== 'always') path.narrow(sets.where(broken.formula, !broken.truth));
  refute(broken, path, sets);
  if (!path.isLasso && linear.circuit.fairness.length > 0) closeFairLoop(path, sets.existsGlobally(universe));
  return { verdict: 'fails', trace: path.toTrace(task.context.createSolver), ...common };
}

/**
 * A conjunct of the claim that is false in a fair initial state, if there is one. Where the universe is the reachable
 * states, an outermost AG needs no fixpoint.
 */
function brokenPart(claim: Claim, sets: CtlSets, isReachable: boolean): Claim | null {
  const { bdd, initial } = sets.system;
  const pending = [claim];
  const seen = [new Set<Ctl>(), new Set<Ctl>()];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (seen[Number(part.truth)].has(part.formula)) continue;
    seen[Number(part.truth)].add(part.formula);
    const shape = shapeOf(part);
    if (shape.kind === 'both') {
      pending.push(shape.right, shape.left);
      continue;
    }
    const [{ formula, truth }, states] =
      shape.kind === 'always' && isReachable ? [shape.operand, TRUE] : [part, initial];
    if (sets.fair(bdd.and(states, sets.where(formula, !truth))) !== FALSE) return part;
  }
  return null;
}
