/** Incremental bounded search: the fastest way to a bug. */
import { propertyLiterals } from '../../model/problem.js';
import { bmcOptions } from '../bounded/options.js';
import { searchBounds } from '../bounded/search.js';
import { defineEngine } from '../engine.js';
import { Unroller } from '../sat/unroller.js';
import { IncrementalWitness } from './incremental-witness.js';

export const bmc = defineEngine({
  name: 'bmc',
  summary: 'incremental bounded search, the fastest way to a shortest counterexample',
  kinds: ['invariant', 'justice', 'ltl'],
  proves: false,
  searchesDeep: true,
  options: bmcOptions,
  run: (problem, options, context) =>
    searchBounds(
      problem,
      {
        ...options,
        clauseForm: 'compact',
        hashing: true,
        // A single bound has no refuted ones below it.
        badState: context.singleBound ? 'anywhere' : 'last',
        historyBits: false,
        unroll: ({ circuit, property }, solver) =>
          new Unroller(circuit, solver, 'initial', [...propertyLiterals(property), ...circuit.fairness]),
        encoder: (witness) => {
          const encoding = new IncrementalWitness(witness);
          return (path) => encoding.extendTo(path);
        },
      },
      context,
    ),
});
