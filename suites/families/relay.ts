/** Andrade and Kameyama's (2012) message relay, in which a message is unlikely to be held up or lost. */
import { type Kripke, kripkeModel } from '../../model/multivalued/kripke.js';
import { defineMvFamily, hasValue, type MvFamily } from './mv-family.js';

const PROPERTIES = [
  { name: 'G (received -> F sent)', expected: hasValue('S', 'T', 3) },
  { name: 'G (error -> F (!error & !received & !sent))', expected: hasValue('S', 'T', 3) },
  { name: 'G (sent -> received)', expected: hasValue('T') },
];

const RELAY: Kripke = {
  states: ['idle', 'rx', 'held', 'tx', 'delay', 'lost'],
  initial: { idle: 'T' },
  transitions: [
    ['idle', 'idle', 'T'],
    ['idle', 'rx', 'T'],
    ['rx', 'held', 'T'],
    ['held', 'tx', 'T'],
    ['held', 'delay', 'N'],
    ['held', 'lost', 'N'],
    ['tx', 'idle', 'T'],
    ['delay', 'delay', 'T'],
    ['delay', 'tx', 'S'],
    ['lost', 'lost', 'T'],
    ['lost', 'idle', 'S'],
  ],
  labels: { received: { held: 'T', delay: 'T', tx: 'T' }, sent: { tx: 'T' }, error: { lost: 'T' } },
  ltl: PROPERTIES.map(({ name }) => name),
};

export const relay: MvFamily = defineMvFamily({
  name: 'relay',
  summary: 'a message relay over 6C, whose delays and losses are unlikely steps',
  algebra: '6C',
  size: { unit: 'relay', min: 1, max: 1, usual: [1] },
  variants: {},
  claims: () => PROPERTIES,
  build: (_size, _variant, settings) => kripkeModel(RELAY, 'relay', settings),
});
