/** The record of a search for the commits behind some changes. */

/** Something that is worse at one commit than at another. */
export interface Worsening {
  /** A kind of finding. */
  readonly kind: string;
  readonly engine: string | null;
  readonly suite: string | null;
  /** Null for a whole engine. */
  readonly instance: string | null;
  readonly property: string | null;
  readonly subject: string;
  readonly text: string;
  /** After over before; null for an answer. */
  readonly ratio: number | null;
  /** Tells apart changes of one kind: how a lost job ended, or which counter grew. */
  readonly symptom: string | null;
  /** Set where it takes several pairs to see. */
  readonly quantity: 'time' | 'memory' | 'depth' | null;
  /** The keys of the results that are measured to see it, and the seconds that one pair of each takes. */
  readonly results: readonly string[];
  readonly seconds: number;
}

export interface Culprit extends Omit<Worsening, 'symptom' | 'quantity' | 'results' | 'seconds'> {
  /** Whole hashes, oldest first. Several if there is a choice. */
  readonly commits: readonly string[];
  /** Why there is a choice. */
  readonly doubt: 'unbuilt' | 'budget' | 'unconfirmed' | null;
  /** The subjects of further changes of this kind that the same commit made to this engine. */
  readonly also: readonly string[];
}

/** One measured question. */
export interface BisectionStep {
  readonly key: string;
  readonly base: string;
  readonly head: string;
  /** What was looked for; null for any change. */
  readonly subject: string | null;
  /** How many results were measured; null for all. */
  readonly results: number | null;
  /** What was found; whether the head has the change; or null if it could not tell. */
  readonly answer: readonly Worsening[] | boolean | null;
  /** The name of the head's probe. */
  readonly run: string;
}

export interface Bisection {
  /** The same for the same question, so that asking it again resumes it. */
  readonly key: string;
  readonly date: string;
  readonly status: 'running' | 'finished' | 'interrupted';
  readonly steps: readonly BisectionStep[];
  readonly unbuilt: readonly { readonly commit: string; readonly cause: string; readonly log: string }[];
  readonly culprits: readonly Culprit[];
  /** What was asked about but could not be searched for, in sentences. */
  readonly notes: readonly string[];
  /** How many of the regressions that were asked about have no culprit. */
  readonly unexplained: number;
}
