import { type Circuit, firstLatch, inputLiteral, latchLiteral } from '../../model/circuit.js';
import { type Lit, not, TRUE } from '../../model/literal.js';
import type { Trace } from '../../model/trace.js';
import type { SolverFactory } from '../sat/solver.js';
import { Unroller } from '../sat/unroller.js';
import { ABSENT } from '../sat/unrolling.js';
import type { Bdd } from './package/node.js';
import { Search } from './search.js';
import { ANY_TRANSITION, type Label, type System } from './system.js';

interface Visit {
  /** By BDD variable. */
  readonly values: Uint8Array;
  /** What must be true in this step besides the constraints. */
  via: Lit;
}

/** A path under construction. Its last state stays a set of candidates for as long as possible. */
export class Path {
  private readonly visits: Visit[] = [];
  private loop: number | null = null;
  private candidates: Bdd;

  constructor(
    readonly system: System,
    start: Bdd,
  ) {
    this.candidates = system.bdd.roots.pin(start);
  }

  /** The states in which the path may end so far. */
  get end(): Bdd {
    return this.candidates;
  }

  /** The number of transitions so far. */
  get length(): number {
    return this.visits.length;
  }

  get isLasso(): boolean {
    return this.loop !== null;
  }

  /** Keeps only the candidates in `states`, if there are any, and says whether there were. */
  narrow(states: Bdd): boolean {
    const { bdd } = this.system;
    const possible = bdd.intersects(this.candidates, states);
    if (possible) this.setEnd(bdd.and(this.candidates, states));
    return possible;
  }

  /** Decides on one of the candidates. */
  settle(): void {
    this.setEnd(this.system.pickState(this.candidates).set);
  }

  /** One transition into `states`, which every candidate must be able to make. */
  step(states: Bdd, via: Label = ANY_TRANSITION): void {
    const { system } = this;
    const scope = system.bdd.roots.open();
    const { set, values } = system.pickState(this.candidates);
    this.visits.push({ values, via: via.literal });
    this.setEnd(system.bdd.and(system.image(set, via), states));
    scope.keepOnly();
  }

  /**
   * Goes on to `target` by a shortest way inside `within`. If there is none, it goes as far as it can instead, and
   * returns false.
   */
  seek(target: Bdd, within: Bdd): boolean {
    const { bdd } = this.system;
    const scope = bdd.roots.open();
    const search = new Search(this.system, 'forward', this.candidates, { within, keepRings: true });
    while (!bdd.intersects(search.frontier, target) && search.advance());
    this.follow(search.rings, search.isComplete ? TRUE : target);
    search.dispose();
    scope.keepOnly();
    return !search.isComplete;
  }

  /** Goes through the rings of a forward search from the candidates, to a state of the last ring that is in `target`. */
  follow(rings: readonly Bdd[], target: Bdd): void {
    const { system } = this;
    const scope = system.bdd.roots.open();
    this.setEnd(system.bdd.and(rings[rings.length - 1], target));
    if (rings.length > 1) this.settle();
    const backwards: Visit[] = [];
    for (let ring = rings.length - 2, later = this.candidates; ring >= 0; ring--) {
      const { set, values } = system.pickState(system.predecessors(later, rings[ring]));
      backwards.push({ values, via: TRUE });
      later = set;
      scope.keepOnly(set);
    }
    for (const visit of backwards.reverse()) this.visits.push(visit);
    scope.keepOnly();
  }

  /** Declares that the path has come back to the state of an earlier step. */
  closeAt(step: number): void {
    this.loop = step;
  }

  /**
   * The BDDs have chosen the states, with the inputs quantified away; a solver finds those again, a step at a time.
   * `circuit` may allow more than the system does. `last` is what must be true in the last step of a finite path.
   */
  toTrace(createSolver: SolverFactory, circuit: Circuit = this.system.circuit, last: Lit = TRUE): Trace {
    const { variables, bdd } = this.system;
    const visits = [...this.visits, { values: bdd.inspect.pick(this.candidates), via: last }];
    const solver = createSolver();
    const frame = new Unroller(circuit, solver, 'free');
    frame.constrain(0);
    const latches = Array.from(circuit.next, (_, latch) => latchLiteral(circuit, latch) >> 1);
    const fix = (literal: Lit, variable: number, { values }: Visit): Lit =>
      values[variables.current[variable]] ? frame.at(literal, 0) : not(frame.at(literal, 0));

    const inputs = visits.slice(0, this.isLasso ? -1 : undefined).map((visit, step) => {
      const successor = visits.at(step + 1);
      const assumptions = [
        ...[...latches, ...variables.stateInputs].map((variable) => fix(2 * variable, variable, visit)),
        ...(successor ? latches.map((variable, latch) => fix(circuit.next[latch], variable, successor)) : []),
        frame.at(visit.via, 0),
      ];
      if (solver.solve(assumptions) !== 'sat') throw new Error(`no input makes step ${step} of the BDD engine's path`);
      return Uint8Array.from({ length: circuit.inputCount }, (_, input) => {
        const copy = frame.peek(inputLiteral(input), 0);
        return Number(copy !== ABSENT && solver.value(copy));
      });
    });
    solver.dispose();
    const initial = Uint8Array.from(
      variables.current.subarray(firstLatch(circuit)),
      (variable) => visits[0].values[variable],
    );
    return { initial, inputs, loop: this.loop };
  }

  private setEnd(states: Bdd): void {
    const { roots } = this.system.bdd;
    roots.unpin(this.candidates);
    this.candidates = roots.pin(states);
  }
}
