import { z } from 'zod';
import type { CutEvidence, Evidence } from '../../model/evidence.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { liftProblem } from '../../model/multivalued/two-valued.js';
import type { Problem } from '../../model/problem.js';
import { boundOf } from '../../model/trace.js';
import { type Answer, type AnyEngine, defineEngine, type EngineContext, type SoFar } from '../engine.js';
import { rangeAnswer } from '../multivalued/answer.js';
import { cutOf } from './cut.js';
import { Knowledge, ORDERS } from './knowledge.js';

interface Tried {
  readonly answer: Answer;
  readonly evidence: CutEvidence | null;
}

const CUT_KINDS = ['invariant', 'ltl', 'ctl', 'mv-invariant', 'mv-ltl', 'mv-ctl'];

/** It can hand the cuts to any of these engines that takes a circuit. */
export function mvCutsOver(all: readonly AnyEngine[]): AnyEngine {
  const engines = all.filter(({ kinds }) => kinds.some((kind) => CUT_KINDS.includes(kind)));
  const names = engines.map(({ name }) => name);
  // Loose, since the inner engine's options stand beside these.
  const options = z.looseObject({
    inner: z
      .string()
      .refine((name) => names.includes(name), `give one of ${names.join(', ')}`)
      .default('bdd')
      .describe('the engine that decides each cut; its own options may be set too'),
    order: z
      .enum(ORDERS)
      .default('bisect')
      .describe('which cut to try next: one in the middle, the lowest or the highest'),
  });
  const innerOf = ({ inner }: Readonly<Record<string, unknown>>): AnyEngine =>
    engines.find(({ name }) => name === inner) as AnyEngine;

  return defineEngine<typeof options, MvProblem>({
    name: 'mv-cuts',
    summary: 'multi-valued CTL, LTL and invariants, as one two-valued problem for each join-irreducible',
    kinds: ['mv-ctl', 'mv-ltl', 'mv-invariant'],
    proves: true,
    options,
    innerOf,
    async run(problem, { inner: name, order, ...given }, context) {
      const { algebra } = problem;
      const inner = innerOf({ inner: name });
      const innerOptions = inner.options.parse(given);
      const knowledge = new Knowledge(algebra);
      const tried = new Map<number, Tried>();
      const soFar = (): SoFar => ({ answer: rangeAnswer(algebra, knowledge.atLeast, knowledge.atMost) });
      for (let cut = knowledge.next(order); cut !== undefined; cut = knowledge.next(order)) {
        const element = algebra.names[algebra.irreducibles[cut]];
        const { problem: twoValued, isPlain } = cutOf(problem, cut);
        const answer = await solve(inner, twoValued, innerOptions, {
          ...context,
          report: (step) =>
            context.report({ ...step, phase: step.phase ? `${element} ${step.phase}` : element }, soFar()),
        });
        knowledge.learn(cut, answer.verdict);
        context.report({ bound: tried.size, phase: 'cuts' }, soFar());
        tried.set(cut, { answer, evidence: isPlain ? evidenceIn(answer, element) : null });
      }
      return answerFrom(problem, knowledge, tried);
    },
  });
}

/** Hands the problem over in the first form that the engine takes. */
function solve(
  engine: AnyEngine,
  problem: Problem,
  options: Record<string, unknown>,
  context: EngineContext,
): Answer | Promise<Answer> {
  for (const formOf of [() => problem, () => liftProblem(problem), () => toLinearOrLifted(engine, problem)]) {
    const form = formOf();
    if (form && engine.kinds.includes(form.property.kind)) return engine.run(form, options, context);
  }
  const why = problem.property.kind === 'ctl' ? ', which is CTL with no linear equivalent' : '';
  const message = `${engine.name} does not take a cut of this property${why}; use inner=bdd`;
  return { verdict: 'unknown', reason: 'unsupported', message };
}

function toLinearOrLifted({ kinds }: AnyEngine, problem: Problem): Problem | MvProblem | null {
  const linear = toLinearProblem(problem);
  return linear && !kinds.includes(linear.property.kind) ? liftProblem(linear) : linear;
}

function evidenceIn(answer: Answer, cut: string): CutEvidence | null {
  if (answer.verdict === 'holds') return answer.certificate && { cut, certificate: answer.certificate };
  return answer.verdict === 'fails' ? answer.trace && { cut, trace: answer.trace } : null;
}

function answerFrom({ algebra, property }: MvProblem, knowledge: Knowledge, tried: ReadonlyMap<number, Tried>): Answer {
  const answers = [...tried.values()].map(({ answer }) => answer);
  const open = answers.find((answer) => answer.verdict === 'unknown');
  const range = rangeAnswer(algebra, knowledge.atLeast, knowledge.atMost, open?.reason);

  const cuts = knowledge.decisive().map((cut) => tried.get(cut)?.evidence ?? null);
  const listing: Evidence | undefined = property.kind === 'mv-ltl' ? undefined : { kind: 'explicit' };
  const evidence: Evidence | undefined = cuts.every((cut) => cut !== null) ? { kind: 'cuts', cuts } : listing;

  const traceBounds =
    evidence?.kind === 'cuts' ? evidence.cuts.flatMap(({ trace }) => (trace ? boundOf(trace) : [])) : [];
  const relationSizes = answers.flatMap(({ details }) => details?.relationNodes ?? []).map(Number);
  return {
    ...range,
    ...(range.verdict === 'unknown' && { message: open?.message }),
    bound: range.verdict === 'fails' ? traceBounds.sort((a, b) => a - b)[0] : (open ?? answers.at(-1))?.bound,
    evidence,
    details: {
      cutsTried: tried.size,
      ...(relationSizes.length > 0 && { relationNodes: Math.max(...relationSizes) }),
      ...(open && range.verdict === 'fails' && range.value === undefined && { openBecause: open.reason }),
    },
  };
}
