import type { Answer } from '../../../engines/engine.js';
import type { SolverFactory } from '../../../engines/sat/solver.js';
import { writeWitness } from '../../../model/aiger/witness.js';
import { checkTrace } from '../../../model/check-trace.js';
import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import type { Model } from '../../../model/model.js';
import type { Problem } from '../../../model/problem.js';
import type { Trace } from '../../../model/trace.js';
import type { Evidence, StoredTrace } from '../../../results/records/records.js';
import { checkCertificate } from '../../judge/certificate.js';
import { mayDeadEnd } from '../question.js';
import { waveformOf } from './waveform.js';

export interface Finding {
  /** What was checked and accepted. */
  readonly evidence: Evidence;
  /** Why the evidence was rejected. */
  readonly wrong?: string;
  /** Why evidence that was offered could be neither accepted nor rejected. */
  readonly unchecked?: string;
  readonly trace?: StoredTrace;
  /** The trace is a prefix on a model whose paths can end, so the property may still hold on all infinite paths. */
  readonly mayDeadEnd?: boolean;
}

export function hasEvidence(answer: Answer): boolean {
  return Boolean(answer.verdict === 'fails' ? answer.trace : answer.verdict === 'holds' && answer.certificate);
}

/** Checks an answer's evidence against the user's own model. A CTL property is checked by its linear equivalent. */
export function examineEvidence(
  model: Model,
  index: number,
  asked: Problem,
  answer: Answer,
  createSolver: SolverFactory,
): Finding {
  const problem = toLinearProblem(asked);
  if (!problem)
    return { evidence: 'none', unchecked: 'this CTL formula has no linear equivalent to check evidence against' };
  if (answer.verdict === 'holds' && answer.certificate) {
    const fault = checkCertificate(problem, answer.certificate, createSolver);
    return fault ? { evidence: 'none', wrong: `its proof does not check: ${fault}` } : { evidence: 'invariant' };
  }
  if (answer.verdict !== 'fails' || !answer.trace) return { evidence: 'none' };
  const { trace } = answer;
  const fault = checkTrace(problem, trace);
  if (fault) return { evidence: 'none', wrong: `its trace does not replay: ${fault}` };
  return {
    evidence: 'trace',
    trace: {
      witness: writeWitness({ verdict: 'fails', properties: [witnessLabel(model, index, trace)], trace }),
      waveform: waveformOf(problem, trace),
    },
    mayDeadEnd: trace.loop === null && mayDeadEnd(problem),
  };
}

function witnessLabel(model: Model, index: number, trace: Trace): string {
  const kinds = model.properties.map((entry) => ('problem' in entry ? entry.problem.property.kind : entry.fault.kind));
  return labelAmong(kinds, index, trace.loop !== null);
}

/** AIGER numbers bad states and justice properties apart. A formula has no label there, so its trace's shape decides. */
export function labelAmong(kinds: readonly (string | null)[], index: number, isLasso = false): string {
  const kind = kinds[index];
  if (kind !== 'invariant' && kind !== 'justice') return `${isLasso ? 'j' : 'b'}${index}`;
  return `${kind === 'justice' ? 'j' : 'b'}${kinds.slice(0, index).filter((other) => other === kind).length}`;
}
