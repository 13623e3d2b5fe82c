/** What the bounded encodings make of one property. */

import { runInNewContext } from 'node:vm';
import { fixpointForm } from '../../../engines/bounded/fixpoint.js';
import { Notation } from '../../../engines/bounded/notation.js';
import { separatedNormalForm } from '../../../engines/bounded/rules.js';
import { sizesAt } from '../../../engines/bounded/sizes.js';
import { witnessOf } from '../../../engines/bounded/witness.js';
import type { Engine } from '../../../engines/engine.js';
import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import type { ModelProperty } from '../../../model/model.js';

export interface Setting {
  readonly label: string;
  readonly engine: Engine;
  readonly options: Record<string, unknown>;
}

export interface Size {
  readonly engine: string;
  readonly bound: number;
  readonly variables?: number;
  readonly clauses?: number;
  readonly propertyVariables?: number;
  readonly propertyClauses?: number;
  /** Why there are no numbers. */
  readonly omitted?: string;
}

export type Explanation = { readonly property: string } & (
  | { readonly unsupported: string }
  | {
      readonly witness: string;
      /** By the name of the encoding that has them. */
      readonly rules: Readonly<Record<string, readonly string[]>>;
      readonly sizes: readonly Size[];
    }
);

const RULE_FORMS = { snf: separatedNormalForm, fixpoint: fixpointForm };

export async function explanationOf(
  asked: ModelProperty,
  settings: readonly Setting[],
  bounds: readonly number[],
  seconds: number,
): Promise<Explanation> {
  const property = asked.name;
  if ('fault' in asked) return { property, unsupported: asked.fault.message };
  const problem = toLinearProblem(asked.problem);
  if (!problem) return { property, unsupported: 'this CTL formula has no equivalent in LTL, so no bounded encoding' };

  const sizes: Size[] = [];
  for (const { label, engine, options } of settings.filter(({ engine }) =>
    engine.kinds.includes(problem.property.kind),
  )) {
    // An encoding only grows with the bound, so past one that was too large, none is tried.
    let tooLarge = { from: Infinity, why: '' };
    for (const bound of bounds) {
      const step =
        bound < tooLarge.from ? await within(seconds, () => sizesAt(engine, problem, options, bound)) : tooLarge.why;
      if (typeof step === 'string') {
        tooLarge = { from: Math.min(bound, tooLarge.from), why: step };
        sizes.push({ engine: label, bound, omitted: step });
        continue;
      }
      const { variables, clauses, propertyVariables, propertyClauses } = step ?? {};
      sizes.push({ engine: label, bound, variables, clauses, propertyVariables, propertyClauses });
    }
  }
  const notation = new Notation(problem.circuit);
  const witness = witnessOf(problem);
  const rules = Object.entries(RULE_FORMS)
    .filter(([name]) => settings.some(({ engine }) => engine.name === name))
    .map(([name, form]) => [name, notation.rules(form(witness))]);
  return { property, witness: notation.formula(witness), rules: Object.fromEntries(rules), sizes };
}

/** The result, or why there is none. An encoding never yields to a timer, so only `vm` can stop it. */
async function within<Value>(seconds: number, work: () => Promise<Value>): Promise<Value | string> {
  try {
    return await runInNewContext('work()', { work }, { timeout: Math.min(Math.ceil(1000 * seconds), 2 ** 31) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
      return `not built within ${seconds} s; lower --bound or raise --timeout`;
    if (error instanceof RangeError && /allocation|maximum size|array length/i.test(error.message))
      return 'too large for memory; lower --bound';
    throw error;
  }
}
