import type { Instance, StoredJob } from '../records/records.js';
import { Mapping } from './mapping.js';
import type { Store } from './store.js';

/** Series by their names. Null stands for all. */
export interface Scope {
  readonly suite: string | null;
  readonly instance: string | null;
  readonly property: string | null;
  readonly engine: string | null;
}

/** `answer` is the verdict, or the lack of one; `size` is the counters and the bound. */
export const ASPECTS = ['answer', 'size', 'time', 'memory'] as const;
export type Aspect = (typeof ASPECTS)[number];

/** Says that from one run on, a new level is the right one. */
export interface Acceptance extends Scope {
  readonly aspect: Aspect;
  readonly reason: string;
  /** When it was accepted, in ISO 8601. */
  readonly date: string;
}

export type StoredAcceptance = Acceptance & { readonly runId: number };

const ACCEPTANCES = new Mapping<StoredAcceptance>('acceptances', {
  runId: 'plain',
  aspect: 'plain',
  suite: 'plain',
  instance: 'plain',
  property: 'plain',
  engine: 'plain',
  reason: 'plain',
  date: 'plain',
});

/** Returns false, and changes nothing, if the run has an acceptance of the same scope and aspect already. */
export function addAcceptance(store: Store, acceptance: StoredAcceptance): boolean {
  const row = ACCEPTANCES.encode(acceptance);
  const same = `run_id = @runId AND aspect = @aspect AND suite IS @suite AND instance IS @instance
    AND property IS @property AND engine IS @engine`;
  if (store.prepare(`SELECT 1 FROM acceptances WHERE ${same}`).get(row)) return false;
  store.prepare(ACCEPTANCES.insertion).run(row);
  return true;
}

/** Of one run, or of all. */
export function acceptancesOf(store: Store, runId?: number): StoredAcceptance[] {
  return store
    .prepare<StoredAcceptance>(
      `SELECT ${ACCEPTANCES.selection} FROM acceptances WHERE coalesce(run_id = ?, 1) ORDER BY id`,
    )
    .all(runId ?? null);
}

/** Whether everything in `inner` is in `outer`. */
export function covers(outer: Scope, inner: Scope): boolean {
  return (
    (outer.instance === null || outer.instance === inner.instance) &&
    (outer.engine === null || outer.engine === inner.engine) &&
    (outer.suite === null || outer.suite === inner.suite) &&
    (outer.property === null || outer.property === inner.property)
  );
}

export function scopeOf({ instance, engine }: StoredJob): Scope {
  return scopeOn(instance, engine.label);
}

/** The scope of one engine on an instance, or with null that of every engine. */
export function scopeOn<Label extends string | null>(
  { suite, name, property }: Instance,
  engine: Label,
): Scope & { readonly engine: Label } {
  return { suite, instance: name, property, engine };
}

export function scopeKey({ suite, instance, property, engine }: Scope): string {
  return JSON.stringify([suite, instance, property, engine]);
}
