/**
 * Finds constant and equal signals (van Eijk 1998): guesses them by simulation, then drops guesses until the rest
 * can be proved together. Each round assumes all guesses in the logic that it checks, which makes most checks trivial
 * (speculative reduction; Mony, Baumgartner, Paruthi, Kanzelman 2005). Constraints are ignored, which is sound.
 */
import { CircuitBuilder } from '../../model/builder.js';
import { type Circuit, firstGate, firstLatch, isUninitialised, variableCount } from '../../model/circuit.js';
import { FALSE, type Lit, mapLiteral, not } from '../../model/literal.js';
import { definePlainly } from '../cdcl/definitions.js';
import { FrameSolver } from '../cdcl/frame-solver.js';
import { Classes } from './classes.js';

/** Gates that are equal in all states, or else latches or any signals that are equal in the reachable ones. */
export type Scope = 'combinational' | 'latches' | 'signals';

/** Where a round checks the guesses: in any state, in an initial one, or one step after they were true. */
type Case = 'any' | 'base' | 'step';

/** Simulation ends once so many steps in a row have told nothing apart. */
const QUIET_STEPS = { atFirst: 64, afterCounterexample: 2 };
const CONFLICTS_PER_CHECK = 300;
/** Work is counted in gates visited, never in time, so that a result can be reproduced. This is about a second. */
const WORK_LIMIT = 7e7;
const WORK_TO_BUILD_A_GATE = 60;
const WORK_PER_TICK = 3;

/** By variable: an earlier literal that it equals, or its own. If the work runs out, nothing is found. */
export function findEquivalences(circuit: Circuit, scope: Scope): Int32Array {
  const search = new EquivalenceSearch(circuit, scope);
  const cases: Case[] = scope === 'combinational' ? ['any'] : ['base', 'step'];
  const { equals } = search.classes;
  return cases.every((each) => search.settle(each)) ? equals : equals.map((_, variable) => 2 * variable);
}

/** The question whether a variable can differ from the literal that it was taken to equal. */
interface Check {
  readonly variable: number;
  readonly own: Lit;
  readonly guessed: Lit;
}

class EquivalenceSearch {
  readonly classes: Classes;
  private work = 0;

  constructor(
    private readonly circuit: Circuit,
    scope: Scope,
  ) {
    this.classes = new Classes(circuit, scope === 'latches' ? firstGate(circuit) : variableCount(circuit));
    this.simulate(QUIET_STEPS.atFirst, scope !== 'combinational');
  }

  /** Refines the classes until they hold in this case; false if the work runs out first. */
  settle(kind: Case): boolean {
    const leastWork = WORK_TO_BUILD_A_GATE * variableCount(this.circuit);
    while (this.work + leastWork < WORK_LIMIT) if (this.round(kind)) return true;
    return false;
  }

  private simulate(quietSteps: number, sequential: boolean): void {
    for (let quiet = 0; quiet < quietSteps && this.work < WORK_LIMIT; ) {
      quiet = this.classes.split() ? 0 : quiet + 1;
      if (sequential) this.classes.advance();
      else this.classes.randomise(false);
      this.work += variableCount(this.circuit);
    }
  }

  /** True if every guess was proved. */
  private round(kind: Case): boolean {
    const assumed = this.classes.equals.slice();
    const { circuit, checks } = this.buildChecks(kind, assumed);
    this.work += WORK_TO_BUILD_A_GATE * variableCount(circuit);
    if (checks.length === 0) return true;

    const roots = [...circuit.constraints, ...checks.flatMap(({ own, guessed }) => [own, guessed])];
    const solver = new FrameSolver(circuit, definePlainly(circuit, roots));
    let allProved = true;
    for (const { variable, own, guessed } of checks) {
      if (this.work > WORK_LIMIT) return false;
      if (this.classes.equals[variable] !== assumed[variable]) continue;
      const before = solver.ticks;
      const differs = canDiffer(solver, own, guessed);
      this.work += WORK_PER_TICK * (solver.ticks - before);
      if (differs === false) continue;
      allProved = false;
      if (differs) this.replay(kind, solver.lifted().inputs, assumed);
      else this.classes.isolate(variable);
    }
    return allProved;
  }

  /** A combinational circuit whose inputs are the inputs and latches of the first step, then the second's inputs. */
  private buildChecks(kind: Case, assumed: Int32Array): { circuit: Circuit; checks: Check[] } {
    const { circuit } = this;
    const builder = new CircuitBuilder();
    const leaves = new Int32Array(firstGate(circuit)).map((_, variable) => (variable === 0 ? FALSE : builder.input()));
    const laterInputs = Array.from({ length: circuit.inputCount }, () => builder.input());
    const images = new Int32Array(assumed.length);
    const buildStep = (end: number): Check[] => {
      const checks: Check[] = [];
      for (let variable = 1, gate = 1 - leaves.length; variable < end; variable++, gate++) {
        const own =
          gate < 0
            ? leaves[variable]
            : builder.and(mapLiteral(images, circuit.left[gate]), mapLiteral(images, circuit.right[gate]));
        images[variable] = assumed[variable] === 2 * variable ? own : mapLiteral(images, assumed[variable]);
        if (images[variable] !== own) checks.push({ variable, own, guessed: images[variable] });
      }
      return checks;
    };

    if (kind === 'step') {
      for (const { variable, own, guessed } of buildStep(assumed.length)) {
        if (variable >= leaves.length) builder.constraints.push(builder.iff(own, guessed));
      }
      leaves.set(laterInputs, 1);
      leaves.set(
        circuit.next.map((next) => mapLiteral(images, next)),
        firstLatch(circuit),
      );
    } else if (kind === 'base') {
      for (const [latch, reset] of circuit.reset.entries()) {
        if (!isUninitialised(circuit, latch)) leaves[firstLatch(circuit) + latch] = reset;
      }
    }
    const checks = buildStep(1 + (this.classes.members.at(-1) ?? 0));
    return { circuit: builder.build().circuit, checks };
  }

  /** Simulates a counterexample, with random values for all that it leaves open. */
  private replay(kind: Case, literals: readonly Lit[], assumed: Int32Array): void {
    const { classes } = this;
    const leaves = firstGate(this.circuit);
    const impose = (literal: Lit): void => {
      classes.words[literal >> 1] = literal & 1 ? 0 : -1;
    };
    classes.randomise(kind === 'base');
    for (const literal of literals) if (literal >> 1 < leaves) impose(literal);
    if (kind === 'step') {
      for (let variable = 1; variable < leaves; variable++) classes.words[variable] = classes.wordOf(assumed[variable]);
      classes.evaluate();
      classes.advance();
      for (const literal of literals) if (literal >> 1 >= leaves) impose(literal - 2 * (leaves - 1));
    }
    this.simulate(kind === 'any' ? 1 : QUIET_STEPS.afterCounterexample, kind !== 'any');
  }
}

/** Null if the solver gave up. */
function canDiffer(solver: FrameSolver, a: Lit, b: Lit): boolean | null {
  solver.focus(Int32Array.of(a, b), 2);
  for (const pair of [Int32Array.of(a, not(b)), Int32Array.of(not(a), b)]) {
    const result = solver.solveWithin(CONFLICTS_PER_CHECK, 1, pair, 2, null);
    if (result !== false) return result;
  }
  return false;
}
