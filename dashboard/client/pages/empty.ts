import { card, code, heading } from '../components/layout.js';
import { type Child, element } from '../dom.js';

const WAYS = [
  [
    'Run the built-in demo suite, in under a minute:',
    'bmcbench run --suite demo --engine original,linear,snf,fixpoint',
  ],
  ['Or your own models:', 'bmcbench run --suite path/to/models --engine bmc,ic3 --timeout 10'],
  ['Or bring results from elsewhere:', 'bmcbench import results.csv'],
];

export function emptyPage(): Child[] {
  return [
    heading(
      'No results yet',
      'This page fills by itself as soon as a run begins. If you gave the server a --db, give the run the same.',
    ),
    card('What to run', [], ...WAYS.flatMap(([way, command]) => [element('p', {}, way), code(command)])),
  ];
}
