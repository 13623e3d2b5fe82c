/** For a kind of problem that compiles to a circuit with a bad state, so that every engine for invariants takes it. */
import type { Answer } from '../../engines/engine.js';
import { checkTrace } from '../../model/check-trace.js';
import type { Problem } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';
import { type Checkers, evidenceOf, type Ruling } from '../judge/check.js';
import { ruleOnProof } from './circuit/certificates/proof.js';
import type { Translation } from './kind.js';

type Failure = Extract<Answer, { verdict: 'fails' }>;

export interface Compiled {
  readonly problem: Problem;
  /** A counterexample of the circuit as evidence of the kind's own, with what else follows from it. */
  explain(trace: Trace, answer: Failure): Pick<Answer, 'evidence' | 'value'>;
}

/**
 * A proof stays about the circuit, which the judge compiles again. A trace is turned into the kind's own evidence, so
 * that the judge checks it without the circuit. One that is no path of the circuit is left for the judge to reject.
 */
export function viaCircuit<Asked extends object>(
  compile: (problem: Asked) => Compiled,
): { translations(problem: Asked): Translation[]; checkers: Checkers<Asked> } {
  const known = new WeakMap<Asked, Compiled>();
  const compiled = (asked: Asked): Compiled => {
    if (!known.has(asked)) known.set(asked, compile(asked));
    return known.get(asked) as Compiled;
  };
  return {
    translations(asked): Translation[] {
      const { problem, explain } = compiled(asked);
      const restore = (answer: Answer): Answer => {
        const evidence = evidenceOf(answer);
        if (answer.verdict !== 'fails' || evidence?.kind !== 'trace' || checkTrace(problem, evidence.trace))
          return answer;
        return { ...answer, trace: null, ...explain(evidence.trace, answer) };
      };
      return [{ problem, restore }];
    },
    checkers: {
      trace: (asked, { trace }): Ruling => ({
        status: 'rejected',
        why: checkTrace(compiled(asked).problem, trace) ?? 'it is a path of a circuit, which the engine was not given',
      }),
      invariant: (asked, proof, { createSolver }) => ruleOnProof(compiled(asked).problem, proof, createSolver),
    },
  };
}

export function rulingFor(fault: string | null): Ruling {
  return fault === null ? { status: 'accepted' } : { status: 'rejected', why: fault };
}
