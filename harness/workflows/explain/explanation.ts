/** What the bounded encodings make of one property. */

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
): Promise<Explanation> {
  const property = asked.name;
  if ('fault' in asked) return { property, unsupported: asked.fault.message };
  const problem = toLinearProblem(asked.problem);
  if (!problem) return { property, unsupported: 'this CTL formula has no equivalent in LTL, so no bounded encoding' };

  const sizes: Size[] = [];
  for (const { label, engine, options } of settings.filter(({ engine }) =>
    engine.kinds.includes(problem.property.kind),
  )) {
    for (const bound of bounds) {
      const step = await sizesAt(engine, problem, options, bound);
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
