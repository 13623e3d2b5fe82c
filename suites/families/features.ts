/**
 * Two features of a lift, added in both orders, after Chechik, Gurfinkel, Devereux, Lai and Easterbrook 2006. Each
 * feature hides some calls from the controller. A full car attends only to its own buttons, if any is pressed; and a
 * call to the top floor, the executives', hides all others. In the first view the executives have the last word, and
 * in the second the full car. A step's value says which views allow it.
 */
import { defineMvFamily, hasValue, type MvFamily } from './mv-family.js';
import { times } from './parts.js';

/** Each view's letter in a value. */
const VIEWS = ['executive', 'full'];

const served = (button: string, floor: number): string => `AG (${button}${floor} -> AF (floor = ${floor} & open))`;

const PROPERTIES: readonly (readonly [name: string, formula: (top: number) => string, value: string])[] = [
  ['executive-car-served', (top) => served('car', top), 'TT'],
  ['landing-served', () => served('landing', 1), 'FF'],
  ['executive-landing-served', (top) => served('landing', top), 'TF'],
  ['car-served', () => served('car', 1), 'FF'],
  ['can-return', () => 'AG EF (floor = 1 & open)', 'TT'],
];

export const features: MvFamily = defineMvFamily({
  name: 'features',
  summary: 'a lift with two features, added in both orders; a value has a letter for each order',
  size: { unit: 'floors', min: 3, max: 16, usual: [3, 4] },
  variants: {
    executive: 'only the order in which the executive floor has the last word',
    full: 'only the order in which the full car has it',
  },
  algebra: '2x2',
  claims: (_floors, variant) =>
    PROPERTIES.map(([name, , value]) => ({
      name,
      expected: hasValue(variant ? value[VIEWS.indexOf(variant)].repeat(2) : value, 'TT'),
    })),
  async build(floors, variant, settings) {
    const { readMvSmv } = await import('../../model/smv/read.js');
    return readMvSmv(textOf(floors, variant), `features:${floors}`, settings);
  },
});

function textOf(top: number, view: string | undefined): string {
  const each = (line: (floor: number) => string): string[] => times(top, (index) => line(index + 1));
  const button = (name: string, floor: number): string =>
    `init(${name}) := FALSE;  next(${name}) := case floor = ${floor} & open : FALSE; ${name} : TRUE; TRUE : {FALSE, TRUE}; esac;`;
  // The feature that has the last word sees all calls, and the other chooses among those that it leaves.
  const attended = {
    executive: (i: number): string => (i === top ? `call${i}` : `!call${top} & loaded${i}`),
    full: (i: number): string => (i === top ? `loaded${i}` : `!loaded${top} & loaded${i}`),
  };
  return `
MODULE Control(floor, up, open, ${each((i) => `call${i}`)})
DEFINE
  here := ${each((i) => `floor = ${i} & call${i}`).join(' | ')};
  waiting := ${each((i) => `call${i}`).join(' | ')};
  ahead := ${each((i) => `call${i} & (up ? floor < ${i} : floor > ${i})`).join(' | ')};
  allows := next(open) = (here & !open) & next(up) = (up xor (waiting & !ahead))
    & next(floor) = case open | here | !ahead : floor; up : floor + 1; TRUE : floor - 1; esac;

MODULE main
VAR floor : 1..${top};  up : boolean;  open : boolean;  isFull : boolean;
  ${each((i) => `landing${i} : boolean;  car${i} : boolean;`).join('\n')}
  executive : Control(floor, up, open, ${each(attended.executive)});
  full : Control(floor, up, open, ${each(attended.full)});
DEFINE
  ignoresLandings := isFull & (${each((i) => `car${i}`).join(' | ')});
  ${each((i) => `call${i} := car${i} | landing${i};  loaded${i} := car${i} | landing${i} & !ignoresLandings;`).join('\n')}
ASSIGN
  init(floor) := 1;  init(up) := TRUE;  init(open) := FALSE;
  ${each((i) => `${button(`landing${i}`, i)}\n${button(`car${i}`, i)}`).join('\n')}
TRANS ${view ? `${view}.allows` : 'executive.allows & TF | full.allows & FT'}
${PROPERTIES.map(([name, formula]) => `CTLSPEC NAME ${name} := ${formula(top)}`).join('\n')}
`;
}
