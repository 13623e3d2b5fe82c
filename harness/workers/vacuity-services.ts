/** What the untimed worker does for a vacuity report. */
import { cpuSeconds } from '../../engines/clock.js';
import type { Answer } from '../../engines/engine.js';
import type { AnyModel } from '../../model/model.js';
import type { Problem } from '../../model/problem.js';
import type { Outline } from '../../model/vacuity/outline.js';
import type { Template, WrittenProperty } from '../../model/vacuity/written.js';
import type { ModelSource } from '../../suites/suite.js';
import type { TimedCheck } from '../judge/check.js';
import {
  type Challenge,
  challengeProblem,
  hasOtherStates,
  type KnownTrace,
  refutation,
} from '../problems/circuit/challenges.js';
import { formsOf } from '../problems/kinds.js';
import { problemOf, type Question, translationFor } from '../problems/question.js';

/** A challenge that is ready for an engine, or that an earlier trace has refuted. */
export type Posed = { readonly kinds: readonly string[]; readonly seconds: number } & (
  | { readonly question: Question }
  | { readonly replayed: TimedCheck }
);

export interface Dissected {
  readonly outline: Outline;
  /** Why no challenge can be put, if that is so. */
  readonly obstacle: string | null;
  /** Whether the challenges have the inputs and latches of the property, so that its trace is a path of theirs. */
  readonly sharesTraces: boolean;
}

type PoseRequest = { question: Question; challenge: Challenge; traces: readonly KnownTrace[] };

// A type and no interface, so that it counts as a table of services.
type VacuityServices = {
  /** Null for a property that has no formula. */
  outline(question: Question): Promise<Dissected | null>;
  template(question: Question): Promise<Template | undefined>;
  pose(request: PoseRequest): Promise<Posed>;
  /** Checks the verdict on a CTL challenge by listing the states. */
  evaluate(request: { question: Question; challenge: Challenge; holds: boolean }): Promise<TimedCheck>;
};

export function vacuityServices(
  modelOf: (source: ModelSource) => Promise<AnyModel>,
  judge: (request: { question: Question; answer: Answer }) => Promise<TimedCheck>,
): VacuityServices {
  let last: { model: AnyModel; index: number; written: WrittenProperty | undefined } | undefined;
  /** Finding that out takes seconds, and a model may have hundreds of properties. */
  const tooLarge = new WeakSet<AnyModel>();
  const writtenOf = async (question: Question): Promise<WrittenProperty | undefined> => {
    const [model, index] = [await modelOf(question.source), question.index];
    if (last?.model !== model || last.index !== index) {
      // Fails if the model has changed.
      problemOf(model, question);
      last = { model, index, written: await model.properties[index].written?.() };
    }
    return last.written;
  };

  return {
    async outline(question): Promise<Dissected | null> {
      const written = await writtenOf(question);
      if (!written) return null;
      const problem = translationFor(['ctl', 'ltl', 'invariant'], problemOf(await modelOf(question.source), question))
        .problem as Problem;
      const obstacle = hasOtherStates(problem, written)
        ? 'the formula names an input in a part that is constant; take that part out'
        : null;
      return { outline: written.outline, obstacle, sharesTraces: written.template !== undefined };
    },
    template: async (question) => (await writtenOf(question))?.template,
    async evaluate({ question, challenge, holds }): Promise<TimedCheck> {
      const model = await modelOf(question.source);
      if (tooLarge.has(model)) return { status: 'no-evidence', seconds: 0 };
      const stated = challengeProblem((await writtenOf(question)) as WrittenProperty, challenge);
      const claim = holds
        ? ({ verdict: 'holds', certificate: null } as const)
        : ({ verdict: 'fails', trace: null } as const);
      const answer = { ...claim, evidence: { kind: 'explicit' } } as const;
      const check = await judge({ question: { ...question, stated }, answer });
      if (check.status === 'not-checkable') tooLarge.add(model);
      return check;
    },
    async pose(request): Promise<Posed> {
      const before = cpuSeconds();
      const stated = challengeProblem((await writtenOf(request.question)) as WrittenProperty, request.challenge);
      const question = { ...request.question, stated };
      const kinds = [...new Set(formsOf(stated).map(({ problem }) => problem.property.kind))];
      const trace = refutation(stated, request.traces);
      const replayed = trace && (await judge({ question, answer: { verdict: 'fails', trace } }));
      return {
        kinds,
        ...(replayed?.status === 'accepted' ? { replayed } : { question }),
        seconds: cpuSeconds() - before,
      };
    },
  };
}
