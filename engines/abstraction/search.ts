/** An adaptation of PureSAT (Li, Wang, Somenzi 2003) that reads unsatisfiable cores where the paper reads proofs. */
import { latchLiteral } from '../../model/circuit.js';
import type { EngineContext } from '../engine.js';
import { Paths, type Question } from '../induction/paths.js';
import { certificateByInduction, SHARES } from '../induction/search.js';
import { type Turns, takeTurns, WAITING } from '../induction/turns.js';
import type { Outcome } from '../prover/prove.js';
import type { Safety } from '../prover/reduction.js';
import { cutLatches, latchesReadBy } from './cut.js';
import { Refiner } from './refiner.js';

/** The circuit with all but some latches turned into inputs. States differ over these latches and no others. */
interface Abstraction {
  readonly visible: ReadonlySet<number>;
  readonly safety: Safety;
}

export class AbstractionSearch {
  private abstraction: Abstraction;
  private readonly refiner: Refiner;
  private readonly paths = new Map<Question, { readonly paths: Paths; readonly of: Abstraction }>();
  /** The abstraction has no counterexample with this bound or a smaller one. */
  private refuted = -1;
  private refinements = 0;

  constructor(
    private readonly safety: Safety,
    private readonly minimise: boolean,
    private readonly context: EngineContext,
  ) {
    const { circuit, bad } = safety;
    // A hidden latch in an initial constraint would make "initial" a matter of inputs, and cutting out loops unsound.
    this.abstraction = this.abstractTo(latchesReadBy(circuit, [bad, ...circuit.initialConstraints]));
    this.refiner = new Refiner(safety, context.createSolver());
  }

  run(): Outcome {
    const series = [
      { turns: this.findBug(), share: SHARES.base },
      { turns: this.close('step'), share: SHARES.step },
      { turns: this.close('forward'), share: SHARES.forward },
    ];
    try {
      const outcome = takeTurns(series, Number.POSITIVE_INFINITY);
      return outcome ?? { verdict: 'unknown', reason: 'bound', bound: this.refuted, details: this.details() };
    } finally {
      this.refiner.solver.dispose();
      for (const { paths } of this.paths.values()) paths.dispose();
    }
  }

  private *findBug(): Turns<Outcome | null> {
    const { refiner } = this;
    for (let length = 0; length <= this.context.maxBound; length++) {
      if (yield* this.exists('base', length)) {
        const { visible } = this.abstraction;
        refiner.clock.solveSeconds = 0;
        const finding = yield* refiner.examine(length, visible, this.minimise);
        if (Array.isArray(finding)) {
          this.abstraction = this.abstractTo([...visible, ...finding]);
          this.refinements++;
        }
        const { variables, clauses } = refiner.solver;
        const counters = { visibleLatches: this.abstraction.visible.size };
        this.context.report({ bound: length, phase: 'refine', variables, clauses, ...refiner.clock, counters });
        if (!Array.isArray(finding))
          return { verdict: 'fails', trace: finding, shortest: true, details: this.details() };
      }
      this.refuted = length;
    }
    return null;
  }

  private *close(question: 'step' | 'forward'): Turns<Outcome | null> {
    for (let depth = 0; depth <= this.context.maxBound; depth++) {
      while (this.refuted < depth) yield WAITING;
      // The abstraction may be refined during the query. The older one has no counterexample up to `depth` either.
      const { visible } = this.abstraction;
      if (yield* this.exists(question, depth)) continue;
      const state = Int32Array.from(visible, (latch) => latchLiteral(this.safety.circuit, latch));
      const forward = question === 'forward';
      return {
        verdict: 'holds',
        certificate: certificateByInduction({ depth, forward, state }),
        bound: depth,
        details: {
          closedBy: forward ? 'forward' : 'induction',
          depth,
          ...this.details(),
          visibleLatches: visible.size,
        },
      };
    }
    return null;
  }

  /** Each abstraction gets fresh solvers: that two states differ over fewer latches is too much to ask of more. */
  private exists(question: Question, length: number): Turns<boolean> {
    const { abstraction } = this;
    let current = this.paths.get(question);
    if (current?.of !== abstraction) {
      current?.paths.dispose();
      const settings = {
        start: question === 'step' ? 'free' : 'initial',
        uniqueness: question === 'base' ? 'none' : 'dynamic',
        state: Int32Array.from(abstraction.visible, (latch) => latchLiteral(abstraction.safety.circuit, latch)),
        incremental: true,
      } as const;
      current = { paths: new Paths(abstraction.safety, settings, this.context), of: abstraction };
      this.paths.set(question, current);
    }
    return current.paths.exists(question, length, { visibleLatches: abstraction.visible.size });
  }

  private abstractTo(latches: readonly number[]): Abstraction {
    const visible = new Set(latches);
    const safety = cutLatches(this.safety, (builder, literal, latch) =>
      visible.has(latch) ? literal : builder.input(),
    );
    return { visible, safety };
  }

  private details(): Record<string, number> {
    const { latchCount } = this.safety.circuit;
    return { visibleLatches: this.abstraction.visible.size, latches: latchCount, refinements: this.refinements };
  }
}
