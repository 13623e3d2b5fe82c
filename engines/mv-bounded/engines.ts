import { z } from 'zod';
import { requireElement } from '../../model/multivalued/algebra.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import type { Encoding } from '../bounded/encoding.js';
import { fixpointEncoding } from '../bounded/fixpoint.js';
import { linearEncoding } from '../bounded/linear.js';
import { originalEncoding } from '../bounded/original.js';
import type { BoundedPath } from '../bounded/path.js';
import { snfEncoding } from '../bounded/snf.js';
import { type Answer, defineEngine, type Engine } from '../engine.js';
import { LatticeSearch } from './search.js';
import { direct, reduction, type Slicing } from './slicings.js';
import { mvWitnessOf } from './witness.js';

const ENCODINGS: Readonly<Record<string, Pick<Encoding, 'historyBits'> & Pick<typeof linearEncoding, 'encode'>>> = {
  linear: linearEncoding,
  original: originalEncoding,
  snf: snfEncoding,
  fixpoint: fixpointEncoding,
};

const options = z.strictObject({
  encoding: z.enum(['linear', 'original', 'snf', 'fixpoint']).default('linear').describe('the encoding of LTL'),
  threshold: z.string().default('TRUE').describe('ask only whether the value is at least this element'),
  stop: z.enum(['never', 'first']).default('never').describe('"first" ends the search at its first counterexample'),
});

type MvBounded = Engine<typeof options, MvProblem>;

export const mvDirect: MvBounded = boundedEngine(
  'mv-direct',
  'multi-valued bounded search in which the solver picks the cut (Andrade, Kameyama 2012)',
  direct,
);

export const mvReduction: MvBounded = boundedEngine(
  'mv-reduction',
  'multi-valued bounded search with a copy of the formula for each cut (Andrade, Kameyama 2012)',
  reduction,
);

function boundedEngine(name: string, summary: string, slicing: Slicing): MvBounded {
  return defineEngine<typeof options, MvProblem>({
    name,
    summary,
    kinds: ['mv-ltl'],
    proves: false,
    options,
    elementOptions: ['threshold'],
    run(problem, { encoding: encodingName, threshold, stop }, context): Answer {
      const { algebra, circuit, property } = problem;
      if (property.kind !== 'mv-ltl') throw new Error(`${name} takes LTL on infinite paths only`);
      const encoding = ENCODINGS[encodingName];
      const witness = mvWitnessOf(problem, property.formula);
      const encode = (path: BoundedPath): void => encoding.encode(path, witness.formula, { specialForms: true });
      const tolerated = algebra.not(requireElement(algebra, threshold));
      // On an ordinary circuit with constraints, the ordinary engines count a prefix where we need a lasso.
      const countsAsOthers = algebra.size > 2 || problem.isTotal || circuit.fairness.length > 0;
      const isExact = !encoding.historyBits || witness.formula.pastDepth === 0;
      const missesNone = tolerated === algebra.bottom && countsAsOthers && isExact;
      const settings = { slicing, tolerated, stopsAtFirst: stop === 'first', missesNone };
      return new LatticeSearch({ problem, witness, encode }, settings, context).run();
    },
  });
}
