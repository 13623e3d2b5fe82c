import { type Certificate, CertificateBuilder } from '../../model/certificate.js';
import { type Circuit, variableCount } from '../../model/circuit.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import type { Answer } from '../engine.js';
import type { Bdd } from './package/node.js';
import { Path } from './path.js';
import { Progress } from './progress.js';
import { type Direction, Search } from './search.js';
import { System } from './system.js';
import { FORWARD_HEAD_START, findings, type Task } from './task.js';
import { avoidTraps, findTraps, type Trap } from './traps.js';

/** Searching both ways, forward gets this many times the work that backward gets. */
const FORWARD_SHARE = 2;

/**
 * Grows rings around the initial states, around the bad states, or both in turns. Each new ring is compared with the
 * outermost of the other side, so the first meeting is on a shortest counterexample.
 */
export function checkInvariant(circuit: Circuit, bad: Lit, task: Task): Answer {
  return new InvariantCheck(circuit, bad, task).run();
}

class InvariantCheck {
  private readonly traps: readonly Trap[];
  private readonly system: System;
  private readonly progress: Progress;
  private readonly forward: Search;
  /** Absent until the bad states have been built, which can be as hard as any later step. */
  private backward?: Search;
  private readonly spent = { forward: 0, backward: 0 };

  constructor(
    private readonly circuit: Circuit,
    private readonly bad: Lit,
    private readonly task: Task,
  ) {
    // Testing `bad` alone comes first, since the constraints may be as large as the whole relation.
    const conditions = circuit.constraints.length > 0 ? [[bad], [bad, ...circuit.constraints]] : [[bad]];
    this.traps = task.exhaustive ? [] : findTraps(circuit, [bad]);
    this.system = new System(avoidTraps(circuit, this.traps), { conditions }, task);
    this.progress = new Progress(this.system, task.context.report);
    this.forward = new Search(this.system, 'forward', this.system.initial, { keepRings: true });
    this.progress.ring(this.forward);
  }

  run(): Answer {
    const { system, forward, task } = this;
    const scope = system.bdd.roots.open();
    for (; ; scope.keepOnly()) {
      const bound = forward.depth + (this.backward?.depth ?? 0);
      const meeting = this.meeting();
      if (meeting !== FALSE) return this.failure(meeting);
      if (bound >= task.context.maxBound)
        return { verdict: 'unknown', reason: 'bound', exhaustive: true, ...findings(system), bound };
      const search = this.advance();
      if (search.isComplete) return this.proof(search, bound);
      this.progress.ring(search);
    }
  }

  /** The states of the outermost forward ring that are as near to a bad state as the backward search has looked. */
  private meeting(): Bdd {
    const { system, forward, backward } = this;
    if (!backward) return system.conditions.reduce((states, condition) => condition.apply(states), forward.frontier);
    const meet = system.bdd.intersects(forward.frontier, backward.frontier);
    return meet ? system.bdd.and(forward.frontier, backward.frontier) : FALSE;
  }

  /** Takes one step. With a choice, the side that is behind goes next, and gives up if it gets too far ahead. */
  private advance(): Search {
    const { spent } = this;
    const { bdd } = this.system;
    if (this.task.direction !== 'both') return this.step(this.task.direction);
    for (;;) {
      const used = { forward: (spent.forward - FORWARD_HEAD_START) / FORWARD_SHARE, backward: spent.backward };
      const direction = used.forward <= used.backward ? 'forward' : 'backward';
      // What is abandoned is lost, so each try gets more than that side has spent so far.
      const budget =
        FORWARD_HEAD_START + (direction === 'forward' ? 2 * spent.forward : 2 * used.forward - used.backward);
      const before = bdd.work;
      const search = bdd.within(budget, () => this.step(direction));
      spent[direction] += bdd.work - before + 1;
      if (search) return search;
    }
  }

  private step(direction: Direction): Search {
    const { system } = this;
    const search = direction === 'forward' ? this.forward : this.backward;
    search?.advance();
    if (search) return search;
    const badStates = system.conditions[system.conditions.length - 1].apply(TRUE);
    this.backward = new Search(system, 'backward', badStates, { keepRings: true });
    return this.backward;
  }

  private failure(meeting: Bdd): Answer {
    const path = new Path(this.system, this.system.initial);
    path.follow(this.forward.rings, meeting);
    for (const ring of this.backward?.rings.slice(0, -1).reverse() ?? []) path.step(ring);
    const trace = path.toTrace(this.task.context.createSolver, this.circuit, this.bad);
    return { verdict: 'fails', trace, shortest: true, ...findings(this.system) };
  }

  private proof(search: Search, bound: number): Answer {
    const found = findings(this.system, this.traps.length === 0 ? this.forward : undefined);
    const invariant = search.direction === 'forward' ? search.reached : not(search.reached);
    const details = { ...found.details, closedBy: search.direction };
    return { verdict: 'holds', certificate: this.certificate(invariant), ...found, bound, details };
  }

  private certificate(invariant: Bdd): Certificate {
    const { circuit, variables, bdd } = this.system;
    const literals = new Map(Array.from(variables.current, (variable, own) => [variable, 2 * own]));
    const builder = new CertificateBuilder(variableCount(circuit));
    const literal = bdd.inspect.toGates(invariant, builder, (variable) => literals.get(variable) as Lit);
    return builder.build({ invariant: builder.any([literal, ...this.traps.map(({ states }) => builder.all(states))]) });
  }
}
