/** Incremental bounded search: the fastest way to a bug. */
import { propertyLiterals } from '../../model/problem.js';
import type { Stage } from '../bounded/bound-solver.js';
import { bmcOptions } from '../bounded/options.js';
import { searchBounds } from '../bounded/search.js';
import { defineEngine } from '../engine.js';
import { Unroller } from '../sat/unroller.js';
import { IncrementalWitness } from './incremental-witness.js';

/**
 * Most bounds are refuted in a few conflicts, so what CaDiCaL does once a call, for each conflict, or to all clauses at
 * intervals costs more than it saves. The phase is false because a cell is false where all its leaves are.
 */
const LIGHT_SOLVER = {
  options: {
    lucky: false,
    walk: false,
    inprocessing: false,
    compact: false,
    stabilize: false,
    rephase: false,
    shrink: 0,
    otfs: false,
    eagersubsume: false,
    bumpreason: false,
    phase: false,
  },
};
/** About what simplifying a circuit of a few thousand gates takes. A bug that is found sooner does not wait for it. */
const WORK_BEFORE_SIMPLIFYING = 3000;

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
        stages: stagesFor(options.simplify),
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

function stagesFor(simplify: boolean): Stage[] {
  const plain = { merges: [], solver: LIGHT_SOLVER };
  if (!simplify) return [plain];
  return [
    { ...plain, work: WORK_BEFORE_SIMPLIFYING },
    { merges: ['latches', 'signals'], solver: LIGHT_SOLVER },
  ];
}
