/**
 * Checks a witness circuit W for a model M by the five obligations of Certifaiger (Froleyks, Yu, Preiner, Biere, Heljanko
 * 2025). The first three say that W simulates M and is no more lenient, the last two that W's own property is inductive.
 * All are stated on copies of the two circuits in one set of gates, so whatever W has taken over from M needs no search.
 */
import type { SolverFactory } from '../../engines/sat/solver.js';
import type { WitnessCircuit } from '../../model/aiger/witness-circuit.js';
import { CircuitBuilder } from '../../model/builder.js';
import { type Circuit, latchLiteral } from '../../model/circuit.js';
import { type Lit, not, TRUE } from '../../model/literal.js';
import { type Copy, copyOf, latchOf } from './copy.js';
import { Path } from './path.js';
import { isFreeAtStart, resetOrder, Sharing } from './sharing.js';

export type ObligationName = 'Stratified' | 'Reset' | 'Transition' | 'Safety' | 'Base' | 'Inductive' | 'Mapping';

export type WitnessRuling =
  | { readonly valid: false; readonly obligation: ObligationName; readonly why: string }
  /** `trusted`: what the competition's rules take for granted, and could not be proved here. */
  | { readonly valid: true; readonly trusted?: string };

interface Obligation {
  readonly name: ObligationName;
  readonly premises: readonly Lit[];
  readonly goals: readonly Goal[];
}

interface Goal {
  readonly literal: Lit;
  readonly complaint: string;
}

/** Both circuits in one step. */
interface Step {
  readonly m: Copy;
  readonly w: Copy;
}

/** A circuit's bad signals: its outputs, if it has neither bad nor justice signals. */
export function badSignalsOf({ bad, justice, outputs }: Circuit): readonly Lit[] {
  return bad.length > 0 || justice.length > 0 ? bad : outputs;
}

/** The model is plain AIGER, without initial constraints. The claim is that none of its bad signals is ever set. */
export function checkWitnessCircuit(
  model: Circuit,
  witness: WitnessCircuit,
  createSolver: SolverFactory,
): WitnessRuling {
  const order = resetOrder(witness.circuit);
  if (typeof order === 'number')
    return {
      valid: false,
      obligation: 'Stratified',
      why: `the reset of the witness's latch l${order} depends on itself`,
    };
  const sharing = new Sharing(model, witness);
  const stated = new Obligations(model, witness.circuit, sharing);
  const five = [stated.reset(), stated.transition(), stated.safety(), stated.base(order), stated.inductive()];
  const mapping = sharing.assumed.length > 0 && badSignalsOf(model).length > 0 ? stated.mapping() : [];
  const built = stated.gates.build();

  for (const { name, premises, goals } of [...five, ...mapping]) {
    const solver = createSolver();
    try {
      const path = new Path(solver, built.circuit, 'anywhere', TRUE);
      const open = goals.filter(({ literal }) => literal !== TRUE);
      for (const premise of open.length > 0 ? premises : []) path.require(built.translate(premise));
      const missed = open.find(({ literal }) => !path.implies(built.translate(literal)));
      if (!missed) continue;
      if (name !== 'Mapping' || !sharing.leavesChoices)
        return { valid: false, obligation: name, why: missed.complaint };
      return unlessModelFails(model, createSolver);
    } finally {
      solver.dispose();
    }
  }
  return { valid: true };
}

/** Few, since a valid witness must not run out of time over them. */
const STEPS_SEARCHED = 10;

/** A mapping that could not be proved stands, as in the competition, unless the model is plainly seen to fail. */
function unlessModelFails(model: Circuit, createSolver: SolverFactory): WitnessRuling {
  const solver = createSolver();
  try {
    const path = new Path(solver, model, 'initial', TRUE);
    for (let step = 0; step < STEPS_SEARCHED; step++) {
      if (step > 0) path.extend();
      const bad = badSignalsOf(model).findIndex((literal) => !path.implies(not(literal)));
      if (bad < 0) continue;
      const why = `it rules out a run that sets the model's bad signal ${bad} in step ${step}`;
      return { valid: false, obligation: 'Mapping', why };
    }
    return { valid: true, trusted: 'that the gates in its MAPPING can follow every run of the model' };
  } finally {
    solver.dispose();
  }
}

class Obligations {
  readonly gates = new CircuitBuilder();
  /** Any step, and the one after it. */
  private readonly s: Step;
  private readonly t: Step;

  constructor(
    private readonly model: Circuit,
    private readonly witness: Circuit,
    private readonly sharing: Sharing,
  ) {
    this.s = this.step(() => undefined);
    this.t = this.step((latch) => (sharing.modelLatches.has(latch) ? this.s.m(model.next[latch]) : undefined));
  }

  reset(): Obligation {
    const { model, witness, sharing } = this;
    const first = this.step((latch) => (sharing.modelLatches.has(latch) ? this.resetOfModel(latch) : undefined));
    const latches = [...sharing.witnessLatches].map((latch) => ({
      literal: this.follows(latch, first.w, first.w(witness.reset[latch])),
      complaint: `the witness's latch l${latch} does not start as the model's does`,
    }));
    return {
      name: 'Reset',
      premises: [...this.equalities(first), ...model.constraints.map(first.m)],
      goals: [...latches, ...this.constraintsKept(first, 'at the start')],
    };
  }

  transition(): Obligation {
    const { model, witness, sharing, s, t } = this;
    const latches = [...sharing.witnessLatches].map((latch) => ({
      literal: this.follows(latch, t.w, s.w(witness.next[latch])),
      complaint: `the witness's latch l${latch} does not move as the model's does`,
    }));
    return {
      name: 'Transition',
      premises: [...this.bothConstrained(s), ...this.equalities(t), ...model.constraints.map(t.m)],
      goals: [...latches, ...this.constraintsKept(t, 'after a step')],
    };
  }

  safety(): Obligation {
    const goals = badSignalsOf(this.model).map((bad, index) => ({
      literal: not(this.s.m(bad)),
      complaint: `the model's bad signal ${index} can be set while none of the witness's is`,
    }));
    return { name: 'Safety', premises: [...this.bothConstrained(this.s), ...this.isSafe(this.s.w)], goals };
  }

  /** `order` has each latch after those that its reset reads. */
  base(order: readonly number[]): Obligation {
    const { witness, gates } = this;
    const values = new Map<Lit, Lit>();
    const first = copyOf(witness, gates, (leaf) => values.get(leaf) ?? gates.input());
    for (const latch of order)
      if (!isFreeAtStart(witness, latch)) values.set(latchLiteral(witness, latch), first(witness.reset[latch]));
    const complaint = 'the witness can start with a bad signal set';
    const goals = this.isSafe(first).map((literal) => ({ literal, complaint }));
    return { name: 'Base', premises: witness.constraints.map(first), goals };
  }

  inductive(): Obligation {
    const { witness, gates, s } = this;
    const premises = [...witness.constraints.map(s.w), ...this.isSafe(s.w)];
    const next = copyOf(witness, gates, (leaf) => {
      const latch = latchOf(witness, leaf);
      return latch < 0 ? gates.input() : s.w(witness.next[latch]);
    });
    const complaint = 'a step of the witness leads from a good state to one with a bad signal set';
    const goals = this.isSafe(next).map((literal) => ({ literal, complaint }));
    return { name: 'Inductive', premises: [...premises, ...witness.constraints.map(next)], goals };
  }

  /**
   * The five obligations take each shared pair to be equal. If the witness's side is a gate, a constant or taken already,
   * that can rule out runs of the model, the failing ones too. So these equalities are proved here, by induction.
   */
  mapping(): Obligation[] {
    const { model, witness, sharing, s } = this;
    const own = [...witness.next.keys()].filter((latch) => !sharing.witnessLatches.has(latch));
    const first = this.step((latch) => this.resetOfModel(latch));
    const t = this.step((latch) => s.m(model.next[latch]));
    const obligation = (step: Step, premises: Lit[]): Obligation => ({
      name: 'Mapping',
      premises: [...premises, ...model.constraints.map(step.m)],
      goals: this.equalities(step).map((literal, index) => ({
        literal,
        complaint: `the witness cannot follow the model's literal ${sharing.assumed[index].model} on every run`,
      })),
    });
    const areReset = own.map((latch) => this.follows(latch, first.w, first.w(witness.reset[latch])));
    const haveMoved = own.map((latch) => this.follows(latch, t.w, s.w(witness.next[latch])));
    return [
      obligation(first, areReset),
      obligation(t, [...this.bothConstrained(s), ...this.isSafe(s.w), ...haveMoved]),
    ];
  }

  /** Whatever `modelLatch` leaves open in the model is free, and so is all of the witness that is not shared. */
  private step(modelLatch: (latch: number) => Lit | undefined): Step {
    const { model, witness, gates, sharing } = this;
    const m = copyOf(model, gates, (leaf) => {
      const latch = latchOf(model, leaf);
      return (latch < 0 ? undefined : modelLatch(latch)) ?? gates.input();
    });
    const w = copyOf(witness, gates, (leaf) => {
      const shared = sharing.leaves.get(leaf);
      return shared === undefined ? gates.input() : m(shared);
    });
    return { m, w };
  }

  private resetOfModel(latch: number): Lit | undefined {
    return isFreeAtStart(this.model, latch) ? undefined : this.model.reset[latch];
  }

  private follows(latch: number, w: Copy, value: Lit): Lit {
    return this.gates.iff(w(latchLiteral(this.witness, latch)), value);
  }

  private equalities({ m, w }: Step): Lit[] {
    return this.sharing.assumed.map(({ witness, model }) => this.gates.iff(w(witness), m(model)));
  }

  private bothConstrained(step: Step): Lit[] {
    return [...this.equalities(step), ...this.model.constraints.map(step.m), ...this.witness.constraints.map(step.w)];
  }

  private constraintsKept({ w }: Step, when: string): Goal[] {
    return this.witness.constraints.map((constraint, index) => ({
      literal: w(constraint),
      complaint: `the witness's constraint ${index} can be false ${when}, where those of the model hold`,
    }));
  }

  private isSafe(w: Copy): Lit[] {
    return badSignalsOf(this.witness).map((bad) => not(w(bad)));
  }
}
