/** Temporal induction (Sheeran, Singh, Stålmarck 2000), made incremental as by Eén and Sörensson (2003). */
import type { Certificate, Induction } from '../../model/certificate.js';
import { latchLiteral } from '../../model/circuit.js';
import { TRUE } from '../../model/literal.js';
import { coneOfInfluence } from '../../model/transform/cone.js';
import type { EngineContext } from '../engine.js';
import type { Outcome } from '../prover/prove.js';
import type { Safety } from '../prover/reduction.js';
import { type PathSettings, Paths } from './paths.js';
import { type Series, type Turns, takeTurns, WAITING } from './turns.js';

interface InductionSettings extends Pick<PathSettings, 'uniqueness' | 'incremental'> {
  readonly schedule: 'dual' | 'zigzag';
  readonly forward: boolean;
}

/** Forward termination seldom comes first, and its satisfiable queries are dear. */
export const SHARES = { base: 1, step: 1, forward: 0.2 };

export class InductionSearch {
  private readonly state: Int32Array;
  private readonly opened: Paths[] = [];
  /** No counterexample has this bound or a smaller one. */
  private refuted = -1;

  constructor(
    private readonly safety: Safety,
    private readonly settings: InductionSettings,
    private readonly context: EngineContext,
  ) {
    const cone = coneOfInfluence({ circuit: safety.circuit, property: { kind: 'invariant', bad: safety.bad } });
    const { circuit } = cone.problem;
    this.state = circuit.next.map((_, latch) => cone.liftLiteral(latchLiteral(circuit, latch)));
  }

  run(workLimit = Number.POSITIVE_INFINITY): Outcome {
    const { schedule, forward } = this.settings;
    const closers = forward ? (['step', 'forward'] as const) : (['step'] as const);
    const series: Series<Outcome>[] =
      schedule === 'zigzag'
        ? [{ turns: this.zigzag(closers), share: 1 }]
        : [
            { turns: this.findBug(), share: SHARES.base },
            ...closers.map((question) => ({ turns: this.close(question), share: SHARES[question] })),
          ];
    try {
      const outcome = takeTurns(series, workLimit) ?? { verdict: 'unknown', reason: 'bound' };
      return outcome.verdict === 'unknown' ? { ...outcome, bound: this.refuted } : outcome;
    } finally {
      for (const paths of this.opened) paths.dispose();
    }
  }

  private *zigzag(closers: readonly ('step' | 'forward')[]): Turns<Outcome | null> {
    const paths = this.open('free', this.settings.uniqueness);
    for (let depth = 0; depth <= this.context.maxBound; depth++) {
      if (yield* paths.exists('base', depth)) return { verdict: 'fails', trace: paths.trace(depth), shortest: true };
      this.refuted = depth;
      for (const question of closers)
        if (!(yield* paths.exists(question, depth))) return this.proof(paths, question, depth);
    }
    return null;
  }

  private *findBug(): Turns<Outcome | null> {
    const paths = this.open('initial', 'none');
    for (let depth = 0; depth <= this.context.maxBound; depth++) {
      if (yield* paths.exists('base', depth)) return { verdict: 'fails', trace: paths.trace(depth), shortest: true };
      this.refuted = depth;
    }
    return null;
  }

  private *close(question: 'step' | 'forward'): Turns<Outcome | null> {
    const paths = this.open(question === 'step' ? 'free' : 'initial', this.settings.uniqueness);
    for (let depth = 0; depth <= this.context.maxBound; depth++) {
      while (this.refuted < depth) yield WAITING;
      if (!(yield* paths.exists(question, depth))) return this.proof(paths, question, depth);
    }
    return null;
  }

  private open(start: PathSettings['start'], uniqueness: PathSettings['uniqueness']): Paths {
    const settings = { start, uniqueness, state: this.state, incremental: this.settings.incremental };
    const paths = new Paths(this.safety, settings, this.context);
    this.opened.push(paths);
    return paths;
  }

  private proof({ pairs }: Paths, question: 'step' | 'forward', depth: number): Outcome {
    const forward = question === 'forward';
    const closedBy = forward ? 'forward' : (['tautology', 'invariance'][depth] ?? 'induction');
    return {
      verdict: 'holds',
      certificate: certificateByInduction({ depth, forward, ...(pairs.length > 0 && { state: this.state }) }),
      bound: depth,
      details: { closedBy, depth, uniquenessPairs: pairs.length },
    };
  }
}

/** The property needs no strengthening: it is its own invariant. */
export function certificateByInduction(induction: Induction): Certificate {
  return { left: new Int32Array(), right: new Int32Array(), invariant: TRUE, induction };
}
