/**
 * A telephone as its caller and its callee describe it, after Chechik, Gurfinkel, Devereux, Lai and Easterbrook 2006.
 * A value has a letter for each of them, which is M where that one has nothing to say. The model is ours.
 */
import type { Kripke } from '../../model/multivalued/kripke-file.js';
import { defineMvFamily, hasValue, type MvFamily } from './mv-family.js';

const PROPERTIES = [
  'AG (connected -> EX !offhook)',
  'AG (!connected -> !E [!offhook U connected & !offhook])',
  'AG (offhook & connected -> AX (!offhook -> !connected))',
];

const STEPS = {
  idle: { idle: 'TT', dialling: 'TM', ringing: 'MT' },
  dialling: { idle: 'TT', calling: 'TM' },
  calling: { idle: 'TM', talking: 'TM' },
  ringing: { idle: 'MT', talking: 'MT' },
  // A caller who hangs up ends the call. A callee who does is still connected, and may take it up again.
  talking: { talking: 'TT', dialling: 'TT', idle: 'TF', held: 'MT' },
  held: { talking: 'MT', idle: 'MT' },
};

const LABELS = {
  offhook: { dialling: 'TT', calling: 'TT', talking: 'TT' },
  connected: { calling: 'FM', ringing: 'MT', talking: 'TT', held: 'MT' },
};

export const phone: MvFamily = phoneFamily({
  name: 'phone',
  summary: "a caller's and a callee's partial views of a telephone, merged",
  algebra: '3x3',
  merge: (pair) => pair,
  values: ['MM', 'MF', 'MF'],
});

export const agreedPhone: MvFamily = phoneFamily({
  name: 'phone-agreed',
  summary: "the same, where a view that has nothing to say takes the other's word",
  algebra: '2x2',
  merge: (pair) => (pair.includes('M') ? pair.replace('M', '').repeat(2) : pair),
  values: ['TT', 'FF', 'FF'],
});

interface Merger extends Pick<MvFamily, 'name' | 'summary' | 'algebra'> {
  merge(pair: string): string;
  readonly values: readonly string[];
}

function phoneFamily({ merge, values, ...family }: Merger): MvFamily {
  const merged = (pairs: Readonly<Record<string, string>>): [string, string][] =>
    Object.entries(pairs).map(([state, pair]) => [state, merge(pair)]);
  return defineMvFamily({
    ...family,
    size: { unit: 'telephones', min: 1, max: 1, usual: [1] },
    variants: {},
    claims: () => PROPERTIES.map((name, index) => ({ name, expected: hasValue(values[index], 'TT') })),
    async build(_size, _variant, settings) {
      const { kripkeModel } = await import('../../model/multivalued/kripke.js');
      const kripke: Kripke = {
        states: Object.keys(STEPS),
        initial: { idle: 'TT' },
        transitions: Object.entries(STEPS).flatMap(([from, to]) => merged(to).map((step) => [from, ...step] as const)),
        labels: Object.fromEntries(Object.entries(LABELS).map(([name, at]) => [name, Object.fromEntries(merged(at))])),
        ctl: PROPERTIES,
      };
      return kripkeModel(kripke, family.name, settings);
    },
  });
}
