import { InputError } from '../../../model/errors.js';
import { ASPECT_OF, type Finding, type FindingKind } from '../../../results/regression/finding.js';
import { matcher } from '../../../results/regression/settings.js';
import { addAcceptance } from '../../../results/store/acceptances.js';
import type { Store } from '../../../results/store/store.js';
import { type GateRequest, questionOf } from './question.js';

export interface AcceptRequest extends GateRequest {
  readonly reason: string;
  readonly suite?: string;
  readonly instance?: string;
  readonly engine?: string;
  readonly kind?: readonly FindingKind[];
}

/** Records the chosen findings as the new level, and returns them. */
export async function acceptFindings(store: Store, request: AcceptRequest): Promise<Finding[]> {
  const reason = request.reason.trim();
  if (reason === '') throw new InputError('--reason is empty; say why the change is wanted');
  const { run, ask } = await questionOf(store, request);
  if (run.role === 'probe')
    throw new InputError(`the run "${run.name}" is a probe, and sets no level; accept the finding in an ordinary run`);
  const chosen = ask().findings.filter(chooser(request));
  if (chosen.length === 0) {
    throw new InputError(
      `the run "${run.name}" has no such finding that can be accepted; "bmcbench regress" lists its findings`,
    );
  }
  const date = new Date().toISOString();
  store.transaction(() => {
    for (const { kind, suite, instance, property, engine } of chosen) {
      const aspect = ASPECT_OF[kind];
      if (aspect) addAcceptance(store, { runId: run.id, aspect, suite, instance, property, engine, reason, date });
    }
  });
  return chosen;
}

function chooser(request: AcceptRequest): (finding: Finding) => boolean {
  const [inSuite, isInstance, isEngine] = [request.suite, request.instance, request.engine].map(matcher);
  return ({ status, kind, suite, instance, engine }) =>
    ['regression', 'inconclusive', 'accepted'].includes(status) &&
    kind in ASPECT_OF &&
    (request.kind?.includes(kind) ?? true) &&
    inSuite(suite) &&
    isInstance(instance) &&
    isEngine(engine);
}
