import { printable } from '../../results/render/printable.js';
import { renderTerminal } from '../../results/render/terminal.js';
import type { Cell, Table } from '../../results/views/table.js';
import { numberCell } from '../../results/views/table.js';
import type { Explanation, Size } from '../workflows/explain/explanation.js';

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
    ...explanation.sizes.flatMap(({ engine, bound, omitted }) =>
      omitted ? printable(`${engine} at bound ${bound}: ${omitted}`) : [],
    ),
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
