import { InputError } from '../../../model/errors.js';
import { suspectsOf } from '../../../results/regression/confirm.js';
import type { GateReport } from '../../../results/regression/finding.js';
import type { GateOptions } from '../../../results/regression/gate.js';
import { matcher } from '../../../results/regression/settings.js';
import type { Store } from '../../../results/store/store.js';
import { passesFilter } from '../../../suites/filter.js';
import { type GateRequest, questionOf } from './question.js';
import type { Measuring } from './remeasure.js';

export interface RegressRequest extends GateRequest {
  /** As for `run`. */
  readonly match?: readonly string[];
  /** Whole names, or patterns. */
  readonly suite?: string;
  readonly instance?: string;
  readonly property?: string;
  readonly engine?: string;
  /** Measure the suspects again, in the same build. */
  readonly confirm?: boolean;
  /** Measure the chosen results again, in today's build. */
  readonly again?: boolean;
}

/** Runs the part that measures, which the user may interrupt. */
type WhileMeasuring = (work: (measuring: Measuring) => Promise<GateReport | null>) => Promise<GateReport | null>;

/** Null if it was interrupted. */
export async function regress(
  store: Store,
  request: RegressRequest,
  whileMeasuring: WhileMeasuring,
): Promise<GateReport | null> {
  const question = await questionOf(store, request);
  const only = selectionOf(store, request);
  const stored = question.ask({ only });
  if (only && stored.coverage.compared === 0 && Object.keys(stored.coverage.notCompared).length === 0) {
    throw new InputError(
      `no result of the run "${question.run.name}" fits the choice; check --match, --suite, --instance, --property and --engine`,
    );
  }
  if (!request.again && !(request.confirm && suspectsOf(stored).length > 0)) return stored;
  // The runner is loaded only when it is needed, which keeps the usual start-up short.
  const { confirmSuspects, measureToday } = await import('./remeasure.js');
  return whileMeasuring((measuring) =>
    (request.again ? measureToday : confirmSuspects)({ store, question, stored, only }, measuring),
  );
}

function selectionOf(store: Store, request: RegressRequest): GateOptions['only'] {
  const { match, suite, instance, property, engine } = request;
  if ([match, suite, instance, property, engine].every((given) => given === undefined)) return undefined;
  const [inSuite, isInstance, isProperty, isEngine] = [suite, instance, property, engine].map((pattern) =>
    pattern === '' ? (name: string | null): boolean => name === '' : matcher(pattern),
  );
  const isMatched = (instanceId: number): boolean => {
    const { name = '', propertyName } = store.instance(instanceId) ?? {};
    return passesFilter(
      { match },
      { model: name, property: propertyName ? { name: propertyName, kind: null, expected: null } : null },
    );
  };
  return (scope, instanceId) =>
    inSuite(scope.suite) &&
    isInstance(scope.instance) &&
    isProperty(scope.property) &&
    isEngine(scope.engine) &&
    (match === undefined || isMatched(instanceId));
}
