import type { Operation } from '../../model/dataflow/graph.js';
import { latencyModel } from '../../model/dataflow/read.js';
import { formatUnits, parseUnits } from '../../model/dataflow/units.js';
import type { AnyModel } from '../../model/model.js';
import { Random } from '../../model/random.js';
import type { AnyFamily } from './family.js';

/** An operand comes from this many operations back at most, which gives the graph the depth of a filter. */
const REACH = 12;
const CHOICES = ['mul=1:2:pipelined,*=2', 'mul=2:2,*=2'].map((text) => parseUnits(text));

export const dataflow: AnyFamily = {
  name: 'dataflow',
  kind: 'latency',
  summary: 'a data-flow graph of sums and products, drawn at random, to be scheduled on two choices of units',
  size: { unit: 'operations', min: 2, max: 1000, usual: [12, 24, 48] },
  variants: {},
  claims: () => CHOICES.map((classes) => ({ name: formatUnits(classes), expected: { verdict: 'fails', bound: null } })),
  build(size): AnyModel {
    const random = new Random(size);
    const operations = Array.from({ length: size }, (_, position): Operation => {
      const type = random.pick(['mul', 'add', 'sub']);
      // A product has a constant for one operand, and what lies before the first operation is an input.
      const operands = Array.from({ length: type === 'mul' ? 1 : 2 }, () => position - 1 - random.below(REACH));
      const needs = [...new Set(operands)].filter((operand) => operand >= 0).sort((a, b) => a - b);
      return { name: `${type}${position}`, type, needs, when: [] };
    });
    return latencyModel(operations, CHOICES);
  },
};
