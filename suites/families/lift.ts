/** The lift of Plath and Ryan, with the three-valued buttons of Chechik, Devereux, Easterbrook and Gurfinkel 2003. */
import { defineMvFamily, hasValue, type MvFamily } from './mv-family.js';
import { times } from './parts.js';

const PROPERTIES = [
  ['door-opens', 'AG (!open -> AF open)', 'F'],
  ['landing-served', 'AG (landing2.button -> AF (floor = 2 & open))', 'T'],
  ['car-served', 'AG (car3.button -> AF (floor = 3 & open))', 'T'],
  ['stops-going-down', 'EF (floor = 2 & !car2.pressed & !up & open)', 'T'],
  ['button-held', 'AG (car2.pressed -> car2.button)', 'M'],
] as const;

export const lift: MvFamily = defineMvFamily({
  name: 'lift',
  summary: 'a lift whose buttons are M where it does not matter whether they are pushed',
  size: { unit: 'floors', min: 3, max: 32, usual: [3, 4, 5] },
  variants: {},
  algebra: '3',
  claims: () => PROPERTIES.map(([name, , value]) => ({ name, expected: hasValue(value) })),
  async build(floors, _variant, settings) {
    const { readMvSmv } = await import('../../model/smv/read.js');
    return readMvSmv(textOf(floors), `lift:${floors}`, settings);
  },
});

function textOf(floors: number): string {
  const each = (line: (floor: number) => string): string[] => times(floors, (index) => line(index + 1));
  return `
MODULE Button(reset)
VAR pressed : boolean;  button : {T, M, F};
ASSIGN
  button := case reset | pressed : M; TRUE : {T, F}; esac;
  init(pressed) := FALSE;
  next(pressed) := case reset : FALSE; button = T : TRUE; TRUE : pressed; esac;

MODULE main
VAR floor : 1..${floors};  up : boolean;
  ${each((i) => `landing${i} : Button(floor = ${i} & open);  car${i} : Button(floor = ${i} & open);`).join('\n')}
DEFINE
  ${each((i) => `call${i} := landing${i}.pressed | car${i}.pressed;`).join('\n')}
  open := ${each((i) => `floor = ${i} & call${i}`).join(' | ')};
  waiting := ${each((i) => `call${i}`).join(' | ')};
  ahead := ${each((i) => `call${i} & (up ? floor < ${i} : floor > ${i})`).join(' | ')};
ASSIGN
  init(floor) := 1;
  next(floor) := case open | !ahead : floor; up : floor + 1; TRUE : floor - 1; esac;
  init(up) := TRUE;
  next(up) := up xor (waiting & !ahead);
${PROPERTIES.map(([name, formula]) => `CTLSPEC NAME ${name} := ${formula}`).join('\n')}
`;
}
