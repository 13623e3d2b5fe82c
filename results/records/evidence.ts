/** The kinds of evidence that a job can have, with the words for each. The judge has a checker for every one. */
import type { Verdict } from './conclusion.js';

interface EvidenceDefinition {
  /** The verdicts that it can show. */
  readonly backs: readonly Verdict[];
  /** Completes "holds; …". */
  readonly accepted: string;
  /** Why the answer is wrong. */
  readonly rejected: string;
  /** Completes "the … of ic3". */
  readonly noun: string;
  /** What is shown of it is one run of many, whose length is not the answer's bound. */
  readonly showsExample?: boolean;
}

const DEFINITIONS = {
  trace: {
    backs: ['fails'],
    accepted: 'the trace was replayed',
    rejected: 'its trace does not replay',
    noun: 'replayed trace',
  },
  invariant: {
    backs: ['holds'],
    accepted: 'the proof was checked',
    rejected: 'its proof does not check',
    noun: 'checked proof',
  },
  cuts: {
    backs: ['holds', 'fails'],
    accepted: 'the proofs and traces of its cuts were checked',
    rejected: 'the evidence for its cuts does not check',
    noun: 'checked cuts',
  },
  explicit: {
    backs: ['holds', 'fails'],
    accepted: 'it was evaluated again, state by state',
    rejected: 'an evaluation state by state disagrees',
    noun: 'explicitly checked answer',
  },
  strategy: {
    backs: ['holds', 'fails'],
    accepted: 'the strategy was checked',
    rejected: 'its strategy does not win',
    noun: 'checked strategy',
    showsExample: true,
  },
} as const satisfies Record<string, EvidenceDefinition>;

export type CheckedKind = keyof typeof DEFINITIONS;
export const EVIDENCE: Readonly<Record<CheckedKind, EvidenceDefinition>> = DEFINITIONS;
export type EvidenceKind = CheckedKind | 'none';
export const EVIDENCE_KINDS = [...Object.keys(EVIDENCE), 'none'] as readonly EvidenceKind[];

/** Whether the judge checked and accepted something. */
export function isChecked(evidence: EvidenceKind | null | undefined): evidence is CheckedKind {
  return evidence !== null && evidence !== undefined && evidence !== 'none';
}
