/** Makes an induction of any depth a plain one, with latches that remember earlier steps. Each method returns the invariant. */
import type { CircuitBuilder } from '../../../../model/builder.js';
import { firstGate, isUninitialised } from '../../../../model/circuit.js';
import { FALSE, type Lit, not, TRUE } from '../../../../model/literal.js';
import { supportOf } from '../../../../model/support.js';
import type { Obligation } from '../../../judge/certificate.js';
import { type Copy, copyOf, latchOf } from '../../../judge/copy.js';

export class History {
  /** The present step. The builder has the model's inputs and latches under their own literals. */
  private readonly now: Copy;
  /** The inputs and latches that are remembered of a step, and those of the latches that tie it to the next. */
  private readonly leaves: Lit[];
  private readonly carried: Lit[];

  constructor(
    private readonly builder: CircuitBuilder,
    private readonly proof: Obligation,
  ) {
    this.now = copyOf(proof.circuit, builder, (leaf) => leaf);
    ({ leaves: this.leaves, carried: this.carried } = coneOf(proof));
  }

  /**
   * For depth k, after Yu, Biere and Heljanko (2021): the k - 1 steps before this one are kept, each with a bit that says
   * whether there was such a step. They form a good path to the present, which starts in an initial state unless it is
   * full. So the next step is good too: by the induction step if it is full, and else by the base case.
   */
  lastSteps(): Lit {
    const { builder } = this;
    const facts = [this.isGood(this.now)];
    let later = { step: this.now, exists: TRUE };
    for (let age = 1; age < this.proof.induction.depth; age++) {
      const exists = builder.latch();
      builder.setNext(exists, later.exists);
      const step = this.newStep();
      for (const leaf of this.leaves) builder.setNext(step(leaf), later.step(leaf));
      const isLinked = [later.exists, this.isLegal(step), this.leadsTo(step, later.step)];
      const isOldest = builder.and(later.exists, not(exists));
      facts.push(builder.implies(exists, builder.all(isLinked)), builder.implies(isOldest, this.isInitial(later.step)));
      later = { step, exists };
    }
    return builder.all(facts);
  }

  /**
   * For the claim that no path of k transitions leaves an initial state without a loop: a stack holds the whole path so
   * far, and a state that comes back pops the loop that it closes. The stack is then such a path, so it never needs more
   * than k - 1 places, and the base case says that it ends well. The very first step is kept apart, since only all of
   * its values show that a state is initial.
   */
  sinceTheStart(): Lit {
    const { builder, now } = this;
    const { depth } = this.proof.induction;
    if (depth === 0) return FALSE;
    const hasBegun = builder.latch();
    builder.setNext(hasBegun, TRUE);
    const origin = this.heldOrPresent(hasBegun);
    const filled = Array.from({ length: depth - 1 }, () => builder.latch());
    // The path: the steps on the stack, and the present one in every place above them.
    const path = [...filled.map((isFilled) => this.heldOrPresent(isFilled)), now];
    const next = copyOf(this.proof.circuit, builder, (latch) => now(this.nextOf(latch)));

    const facts = [this.isGood(now), this.isLegal(origin), this.isInitial(origin), this.agree(origin, path[0])];
    let isNew = TRUE;
    for (const [place, isFilled] of filled.entries()) {
      const [step, below] = [path[place], filled[place - 1] ?? TRUE];
      isNew = builder.and(isNew, not(this.repeats(step, next)));
      builder.setNext(isFilled, builder.and(below, isNew));
      const differences = path.slice(0, place + 1).map((earlier) => not(this.repeats(earlier, path[place + 1])));
      const isLinked = [below, hasBegun, this.isLegal(step), this.leadsTo(step, path[place + 1]), ...differences];
      facts.push(builder.implies(isFilled, builder.all(isLinked)));
    }
    return builder.all(facts);
  }

  private newStep(): Copy {
    const latches = new Map(this.leaves.map((leaf) => [leaf, this.builder.latch()]));
    return copyOf(this.proof.circuit, this.builder, (leaf) => latches.get(leaf) as Lit);
  }

  /** A step that follows the present one until `isHeld`, and then keeps the values of the step before that. */
  private heldOrPresent(isHeld: Lit): Copy {
    const { builder } = this;
    const stored = this.newStep();
    const step = copyOf(this.proof.circuit, builder, (leaf) => builder.ite(isHeld, stored(leaf), leaf));
    for (const leaf of this.leaves) builder.setNext(stored(leaf), step(leaf));
    return step;
  }

  private isGood(step: Copy): Lit {
    return this.builder.and(step(this.proof.lemma), step(this.proof.claim));
  }

  private isLegal(step: Copy): Lit {
    return this.builder.all([...this.proof.circuit.constraints.map(step), this.isGood(step)]);
  }

  private isInitial(step: Copy): Lit {
    const { circuit } = this.proof;
    const resets = this.leaves.flatMap((leaf) => {
      const latch = latchOf(circuit, leaf);
      return latch < 0 || isUninitialised(circuit, latch) ? [] : [not(leaf) ^ circuit.reset[latch]];
    });
    return this.builder.all([...resets, ...circuit.initialConstraints].map(step));
  }

  private leadsTo(step: Copy, later: Copy): Lit {
    return this.agree(later, (latch) => step(this.nextOf(latch)));
  }

  private agree(one: Copy, other: Copy): Lit {
    return this.builder.all(this.carried.map((latch) => this.builder.iff(one(latch), other(latch))));
  }

  /** Without `state` the proof is about all paths, and so no loop is cut out. */
  private repeats(one: Copy, other: Copy): Lit {
    return this.proof.induction.state ? this.agree(one, other) : FALSE;
  }

  private nextOf(latch: Lit): Lit {
    return this.proof.circuit.next[latchOf(this.proof.circuit, latch)];
  }
}

/** All that the proof can see of a step. */
function coneOf({ circuit, lemma, claim, induction: { state } }: Obligation): { leaves: Lit[]; carried: Lit[] } {
  const visible = state && new Set(state);
  const isCarried = (leaf: Lit): boolean => latchOf(circuit, leaf) >= 0 && (visible?.has(leaf) ?? true);
  const read = supportOf(circuit, [
    lemma,
    claim,
    ...circuit.constraints,
    ...circuit.initialConstraints,
    ...(state ?? []),
  ]);
  for (const variable of read) {
    const gate = variable - firstGate(circuit);
    if (gate >= 0) read.add(circuit.left[gate] >> 1).add(circuit.right[gate] >> 1);
    else if (isCarried(2 * variable)) read.add(circuit.next[latchOf(circuit, 2 * variable)] >> 1);
  }
  const variables = [...read].filter((variable) => variable > 0 && variable < firstGate(circuit));
  const leaves = variables.sort((a, b) => a - b).map((variable) => 2 * variable);
  return { leaves, carried: leaves.filter(isCarried) };
}
