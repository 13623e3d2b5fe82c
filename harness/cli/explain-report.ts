/** What `explain` finds out about one property, as data and as text. */
import { fixpointForm } from '../../engines/bounded/fixpoint.js';
import { Notation } from '../../engines/bounded/notation.js';
import { separatedNormalForm } from '../../engines/bounded/rules.js';
import { sizesAt } from '../../engines/bounded/sizes.js';
import { witnessOf } from '../../engines/bounded/witness.js';
import type { Engine } from '../../engines/engine.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import type { ModelProperty } from '../../model/model.js';
import { printable } from '../../results/render/printable.js';
import { renderTerminal } from '../../results/render/terminal.js';
import type { Cell, Table } from '../../results/views/table.js';
import { numberCell } from '../../results/views/table.js';

export interface Setting {
  readonly label: string;
  readonly engine: Engine;
  readonly options: Record<string, unknown>;
}

interface Size {
  readonly engine: string;
  readonly bound: number;
  readonly variables?: number;
  readonly clauses?: number;
  readonly propertyVariables?: number;
  readonly propertyClauses?: number;
}

type Explanation = { readonly property: string } & (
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

export function readableExplanation(explanation: Explanation): string {
  const section = (title: string, lines: readonly string[]): string =>
    [title, ...lines.map((line) => `  ${printable(line)}`), ''].join('\n');
  if ('unsupported' in explanation) return section('Property', [explanation.property, explanation.unsupported]);
  return [
    section('Property', [explanation.property]),
    section('Witness formula: what a counterexample satisfies, in negation normal form', [explanation.witness]),
    ...Object.entries(explanation.rules).map(([name, lines]) =>
      section(`Rules of ${name}, true in every state`, lines),
    ),
    renderTerminal(sizeTable(explanation.sizes)),
  ].join('\n');
}

function sizeTable(sizes: readonly Size[]): Table {
  const parts = (total?: number, property?: number): Cell[] => {
    const model = total === undefined || property === undefined ? undefined : total - property;
    return [model, property, total].map((count) => numberCell(count));
  };
  return {
    title: 'Sizes',
    keyColumns: 2,
    columns: [
      { title: 'Engine' },
      { title: 'Bound', numeric: true },
      ...['Variables', 'Clauses'].flatMap((group) =>
        ['Model', 'Property', 'Total'].map((title) => ({ group, title, numeric: true })),
      ),
    ],
    rows: sizes.map((size) => [
      { text: size.engine },
      numberCell(size.bound),
      ...parts(size.variables, size.propertyVariables),
      ...parts(size.clauses, size.propertyClauses),
    ]),
  };
}
