/**
 * A property's value is the negation of how far it is broken. We search forward for how surely each state is reached,
 * and evaluate among the states that may be. An outermost AG then needs no fixpoint of its own: it is broken as far as
 * some state is reached, is fair, and breaks its operand.
 */
import { atom, type Ctl } from '../../model/formula/formula.js';
import { not, TRUE } from '../../model/literal.js';
import type { Element } from '../../model/multivalued/algebra.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { FORWARD_HEAD_START } from '../bdd/task.js';
import { cpuSeconds } from '../clock.js';
import { inputsRead } from '../ctl/state-inputs.js';
import type { EngineContext } from '../engine.js';
import type { Backend } from './backend.js';
import { Fixpoints, type OnIteration } from './fixpoints.js';
import type { MvSet } from './sets.js';
import { type Observations, SymbolicModel } from './symbolic-model.js';

/** What a try among all states may spend, as a part of all the work so far. */
const BACKWARD_SHARE = 0.4;

export interface Outcome {
  /** Null if the largest bound came first. */
  readonly value: Element | null;
  readonly depth: number;
  readonly relationNodes: number | null;
}

export function check(problem: MvProblem, backend: Backend, uniform: boolean, context: EngineContext): Outcome {
  const { algebra } = problem;
  const { diagrams, sets } = backend;
  const { formula, ...observations } = questionOf(problem);
  const model = new SymbolicModel(backend, problem, observations, uniform);
  const relationNodes = model.whole && backend.size(model.whole);
  const onIteration = reporter(backend, context);
  const amongAll = new Fixpoints(model, TRUE, onIteration);

  const scope = diagrams.roots.open();
  const start = diagrams.work;
  let [reached, depth, tryAt] = [model.initial, 0, FORWARD_HEAD_START];
  for (let gained = reached; ; depth++) {
    onIteration('forward', gained);
    // The reachable states may be far harder than the property. Trying without them whenever the work has doubled
    // costs a constant factor at worst.
    if (diagrams.work - start >= tryAt) {
      const early = diagrams.within(BACKWARD_SHARE * diagrams.work, () =>
        brokenness(formula, model, amongAll, reached),
      );
      if (early !== null) return { value: algebra.not(early), depth, relationNodes };
      tryAt = 2 * (diagrams.work - start);
    }
    gained = sets.gain(model.image(gained), reached);
    if (sets.isBottom(gained)) break;
    if (depth >= context.maxBound) return { value: null, depth, relationNodes };
    reached = sets.join(reached, gained);
    scope.keepOnly(reached, gained);
  }
  amongAll.dispose();
  const reachable = sets.possible(reached);
  model.confineTo(reachable);
  const broken = brokenness(formula, model, new Fixpoints(model, reachable, onIteration), reached, true);
  return { value: algebra.not(broken), depth, relationNodes };
}

/** `reached` has the initial values, and at most what paths give each state; exactly that if it `isComplete`. */
function brokenness(whole: Ctl, model: SymbolicModel, values: Fixpoints, reached: MvSet, isComplete = false): Element {
  const { algebra } = model.system;
  const { sets } = model.backend;
  let broken = algebra.bottom;
  const add = (set: MvSet): boolean => {
    broken = algebra.join(broken, sets.greatest(set));
    return broken === algebra.top;
  };
  const conjuncts = new Set([whole]);
  for (const formula of conjuncts) {
    if (broken === algebra.top) break;
    if (formula.op === 'and') conjuncts.add(formula.left).add(formula.right);
    else if (formula.op !== 'AG') add(values.fair(sets.meet(model.initial, sets.not(values.of(formula)))));
    else {
      const bad = values.fair(sets.not(values.of(formula.operand)));
      if (isComplete) add(sets.meet(reached, bad));
      else values.until(values.everywhere, bad, (gained) => add(sets.meet(reached, gained)));
    }
  }
  return broken;
}

/** An invariant is AG over finite paths, of "no input breaks the atom". Its problem must have no fairness. */
function questionOf({ algebra, circuit, step, atoms, property }: MvProblem): Observations & { formula: Ctl } {
  if (property.kind === 'mv-ctl') {
    const conditions = atoms.map((cuts) => cuts.map((literal) => [literal]));
    return { formula: property.formula, conditions, stateInputs: inputsRead(circuit, atoms.flat()) };
  }
  const takesLastStep = property.kind === 'mv-invariant' && property.takesLastStep;
  const bad = algebra.dualCuts.map((dual, cut) => [
    not(atoms[0][dual]),
    ...(takesLastStep ? [...circuit.constraints, step[cut]] : []),
  ]);
  return { formula: { op: 'AG', operand: { op: 'not', operand: atom(0) } }, conditions: [bad], stateInputs: [] };
}

/** Reports iterations as steps, numbered within their phase. */
function reporter(backend: Backend, { report }: EngineContext): OnIteration {
  const iterations = new Map<string, number>();
  let last = cpuSeconds();
  return (phase, found) => {
    const bound = iterations.get(phase) ?? 0;
    iterations.set(phase, bound + 1);
    const now = cpuSeconds();
    const frontierNodes = found.reduce((sum, f) => sum + backend.diagrams.inspect.size(f), 0);
    report({ bound, phase, solveSeconds: now - last, nodes: backend.liveNodes(), counters: { frontierNodes } });
    last = now;
  };
}
