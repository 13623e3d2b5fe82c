import { z } from 'zod';
import type { Algebra } from '../../model/multivalued/algebra.js';
import { builtInAlgebra, isBuiltInName } from '../../model/multivalued/built-in.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { Random } from '../../model/random.js';
import { type Answer, defineEngine, type EngineContext } from '../engine.js';
import { Sampler } from './disagreements.js';
import { type BinaryRelation, relationOf, sift, sizeOf, withManyWayNodes, withTwoWayNodes } from './embedding.js';

/** A step is reported for every so many disagreements. */
const STRIDE = 5;

const options = z.strictObject({
  algebra: z
    .string()
    .refine(isBuiltInName, 'give a built-in algebra, such as 3 or 2x2')
    .default('3')
    .describe('the built-in algebra in which the two-valued relation is embedded'),
  disagreements: z
    .number()
    .int()
    .min(0)
    .default(0)
    .describe('paths that get another value, for mdd against mbtdd; with none, bdd is measured against mbtdd'),
  samples: z
    .number()
    .int()
    .positive()
    .default(100)
    .describe('seeded sets of disagreements over which sizes are averaged'),
  value: z.string().default('any').describe('the element that each disagreement has; "any" draws one'),
});

type Details = NonNullable<Answer['details']>;

export const mvSize = defineEngine<typeof options, MvProblem>({
  name: 'mv-size',
  summary: "decides nothing, but measures a two-valued model's relation in the diagrams of a larger algebra",
  kinds: ['mv-ctl', 'mv-ltl', 'mv-invariant'],
  proves: false,
  endsByItself: true,
  decidesNothing: true,
  options,
  run(problem, { algebra: name, disagreements, samples, value }, context) {
    const algebra = builtInAlgebra(name) as Algebra;
    const between = algebra.elements.filter((element) => element !== algebra.bottom && element !== algebra.top);
    const values = between.filter((element) => value === 'any' || algebra.names[element] === value);
    if (problem.algebra.size > 2)
      return unsupported('mv-size embeds two-valued models; for this one, set uniform=true for mv');
    if (disagreements > 0 && values.length === 0)
      return unsupported(
        `the algebra ${name} has no element ${value === 'any' ? '' : `${value} `}between bottom and top`,
      );

    const relation = relationOf(problem);
    const sizes =
      disagreements === 0
        ? measureBranching(relation, algebra, context)
        : measureTerminals(relation, algebra, { disagreements, samples, values }, context);
    const details = { elements: algebra.size, cuts: algebra.irreducibles.length, ...sizes };
    return { verdict: 'unknown', reason: 'bound', message: 'only the relation was measured', details };
  },
});

function unsupported(message: string): Answer {
  return { verdict: 'unknown', reason: 'unsupported', message };
}

/** The order is first tuned for the two-valued relation, as those of the paper's models were. */
function measureBranching(relation: BinaryRelation, algebra: Algebra, { report }: EngineContext): Details {
  const measured = (phase: string, nodes: number): number => {
    report({ bound: 0, phase, nodes });
    return nodes;
  };
  sift(relation);
  const { manager, root } = withManyWayNodes(relation, algebra);
  const mbtddNodes = measured('mbtdd', manager.inspect.size(root));
  const vector = withTwoWayNodes(relation, algebra);
  const bddNodes = measured('bdd', sizeOf(vector));
  sift(vector);
  return { mbtddNodes, bddNodes, siftedNodes: measured('sifted', sizeOf(vector)) };
}

/** Beside the last means, the details have those at each quarter of the way. */
function measureTerminals(
  relation: BinaryRelation,
  algebra: Algebra,
  { disagreements, samples, values }: { disagreements: number; samples: number; values: readonly number[] },
  { report, seed }: EngineContext,
): Details {
  const { manager, root } = withManyWayNodes(relation, algebra);
  const sampler = new Sampler(manager, algebra, root);
  const random = new Random(seed);
  const all = Array.from({ length: samples }, () => sampler.sample(disagreements, values, random));
  const details: Record<string, number | string> = {};
  for (const phase of ['mdd', 'mbtdd'] as const) {
    const meanAt = (count: number): number => all.reduce((sum, sizes) => sum + sizes[count][phase], 0) / samples;
    for (let bound = 0; bound < disagreements + STRIDE; bound += STRIDE) {
      const count = Math.min(bound, disagreements);
      report({ bound: count, phase, nodes: Math.round(meanAt(count)) });
    }
    details[`${phase}Nodes`] = meanAt(disagreements);
    details[`${phase}Quarters`] = [0, 1, 2, 3, 4].map((q) => meanAt(Math.round((q * disagreements) / 4))).join(' ');
  }
  return details;
}
