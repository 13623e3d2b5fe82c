import type { Circuit } from '../../model/circuit.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import { atomsOf, type Ctl } from '../../model/formula/formula.js';
import { FALSE, TRUE } from '../../model/literal.js';
import { inputsRead } from '../ctl/state-inputs.js';
import type { Answer } from '../engine.js';
import { CtlSets } from './ctl-sets.js';
import { type Claim, refute, shapeOf } from './ctl-witness.js';
import { closeFairLoop } from './fair-cycles.js';
import type { Bdd } from './package/node.js';
import { Path } from './path.js';
import { Progress } from './progress.js';
import type { Search } from './search.js';
import { System } from './system.js';
import { explore, findings, type Task } from './task.js';

/** The sets that decided a formula, and a conjunct of it that is false in a fair initial state, if there is one. */
interface Decision {
  readonly sets: CtlSets;
  readonly broken: Claim | null;
}

/** Decides CTL among the reachable states, or among all states where that is asked for or turns out quicker. */
export function checkCtl(circuit: Circuit, formula: Ctl, task: Task): Answer {
  const atoms = [...new Set(atomsOf(formula))];
  const conditions = atoms.map((literal) => [literal]);
  const system = new System(
    circuit,
    { stateInputs: inputsRead(circuit, atoms), conditions, fairness: circuit.fairness },
    task,
  );
  const progress = new Progress(system, task.context.report);
  const everywhere = new CtlSets(system, TRUE, atoms, progress);
  const amongAll = (reached: Bdd): Decision => decide(formula, everywhere, reached);
  if (task.direction === 'backward') return answerFrom(formula, amongAll(system.initial), task);

  const { forward, early } = explore(system, progress, task, task.direction === 'both' ? [amongAll] : []);
  if (early) return answerFrom(formula, early, task, forward);
  if (!forward.isComplete) return { verdict: 'unknown', reason: 'bound', ...findings(system, forward) };
  everywhere.dispose();
  system.confineTo(forward.reached);
  const reachable = new CtlSets(system, forward.reached, atoms, progress);
  return answerFrom(formula, decide(formula, reachable, forward.reached), task, forward);
}

/** `reached` are reachable states, the initial ones among them. An outermost AG need only search back to those. */
function decide(whole: Ctl, sets: CtlSets, reached: Bdd): Decision {
  const { bdd, initial } = sets.system;
  const against = ({ formula, truth }: Claim): Bdd => sets.where(formula, !truth);
  const isBroken = (claim: Claim): boolean => {
    const shape = shapeOf(claim);
    if (shape.kind !== 'always') return sets.fair(bdd.and(initial, against(claim))) !== FALSE;
    return bdd.intersects(reached, sets.existsUntil(TRUE, against(shape.operand), reached));
  };

  const pending = [{ formula: whole, truth: true }];
  const seen = [new Set<Ctl>(), new Set<Ctl>()];
  for (let claim = pending.pop(); claim; claim = pending.pop()) {
    if (seen[Number(claim.truth)].has(claim.formula)) continue;
    seen[Number(claim.truth)].add(claim.formula);
    const shape = shapeOf(claim);
    if (shape.kind === 'both') pending.push(shape.right, shape.left);
    else if (isBroken(claim)) return { sets, broken: claim };
  }
  return { sets, broken: null };
}

function answerFrom(formula: Ctl, { sets, broken }: Decision, task: Task, forward?: Search): Answer {
  const { system } = sets;
  if (!broken) return { verdict: 'holds', certificate: null, ...findings(system, forward) };
  const failure = { verdict: 'fails', ...findings(system, forward), bound: undefined } as const;
  const linear = toLinearProblem({ circuit: system.circuit, property: { kind: 'ctl', formula } });
  if (!linear) return { ...failure, trace: null };

  const path = new Path(system, sets.fair(system.initial));
  if (shapeOf(broken).kind !== 'always') path.narrow(sets.where(broken.formula, !broken.truth));
  refute(broken, path, sets);
  if (!path.isLasso && linear.circuit.fairness.length > 0) closeFairLoop(path, sets.existsGlobally(TRUE));
  return { ...failure, trace: path.toTrace(task.context.createSolver) };
}
