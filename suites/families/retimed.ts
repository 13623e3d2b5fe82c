/** Two circuits that differ in where their latches stand, for Khasidashvili and Hanna 2003. */
import { CircuitBuilder } from '../../model/builder.js';
import type { NamedModel } from '../../model/equivalence/ports.js';
import { equivalenceOf } from '../../model/equivalence/read.js';
import type { Lit } from '../../model/literal.js';
import { type AnyModel, modelOf } from '../../model/model.js';
import { type AnyFamily, failsAt, HOLDS } from './family.js';

export const retimed: AnyFamily = {
  kind: 'equivalence',
  name: 'retimed',
  summary: 'an equivalence: a AND b delayed by n latches, against a and b each delayed and then joined',
  size: { unit: 'latches', min: 1, max: 4096, usual: [4, 16, 64] },
  variants: { bug: 'joins with OR' },
  claims: (size, variant) => [{ name: 'out', expected: variant === 'bug' ? failsAt(size) : HOLDS }],
  build(size, variant): AnyModel {
    const delayed = (builder: CircuitBuilder, source: Lit, name: string): Lit => {
      const stages = builder.latchWord(size, 0, name);
      builder.setNextWord(stages, [source, ...stages]);
      return stages[size - 1];
    };
    const join = variant === 'bug' ? 'or' : 'and';
    return equivalenceOf(
      circuitOf((builder, a, b) => delayed(builder, builder.and(a, b), 'both')),
      circuitOf((builder, a, b) => builder[join](delayed(builder, a, 'a'), delayed(builder, b, 'b'))),
      'three-valued',
    );
  },
};

function circuitOf(output: (builder: CircuitBuilder, a: Lit, b: Lit) => Lit): NamedModel {
  const builder = new CircuitBuilder();
  builder.output(output(builder, builder.input('a'), builder.input('b')), 'out');
  return { model: modelOf(builder.build().circuit), file: 'retimed' };
}
