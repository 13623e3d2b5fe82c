/** NuSMV's reserved words, and how tightly its operators bind. */

/** The words that start a part of a module, and so end the expression before them. */
export const SECTION_WORDS: ReadonlySet<string> = new Set([
  ...['MODULE', 'ISA', 'VAR', 'IVAR', 'FROZENVAR', 'DEFINE', 'MDEFINE', 'CONSTANTS'],
  ...['ASSIGN', 'INIT', 'TRANS', 'INVAR', 'FAIRNESS', 'JUSTICE', 'COMPASSION'],
  ...['SPEC', 'CTLSPEC', 'LTLSPEC', 'INVARSPEC', 'PSLSPEC', 'COMPUTE', 'PRED', 'MIRROR'],
]);

export interface Grammar {
  /** A higher level binds tighter. `!` and `-` take an operand at the levels `not` and `minus`. */
  readonly infix: ReadonlyMap<string, number>;
  readonly not: number;
  readonly minus: number;
  /** The value of a case in which no condition holds, where that is no error. */
  readonly caseDefault?: bigint;
}

export const CONDITIONAL_LEVEL = 3;
export const UNTIL_LEVEL = 6;
/** Also the reach of a prefix temporal operator: `F c = 3 & p` is `(F (c = 3)) & p`. */
export const COMPARISON_LEVEL = 7;

const LEVELS = [
  ['->'],
  ['<->'],
  ['?'],
  ['|', 'xor', 'xnor'],
  ['&'],
  ['U', 'V', 'R', 'W', 'S', 'T'],
  ['=', '!=', '<', '<=', '>', '>='],
  ['in'],
  ['union'],
  ['..'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', 'mod'],
  ['::'],
];

export const NUSMV_GRAMMAR: Grammar = {
  infix: new Map(LEVELS.flatMap((operators, index) => operators.map((operator) => [operator, index + 1] as const))),
  not: LEVELS.length + 1,
  minus: LEVELS.length + 1,
};

/** CMU SMV and early NuSMV read `!s = idle` as `!(s = idle)`, and `a + b mod 2` as `(a + b) mod 2`. */
export const OLD_GRAMMAR: Grammar = {
  ...NUSMV_GRAMMAR,
  infix: new Map([...NUSMV_GRAMMAR.infix, ['mod', LEVELS.findIndex((level) => level.includes('<<')) + 1]]),
  not: COMPARISON_LEVEL,
  caseDefault: 1n,
};

/** The prefix temporal operators in a word, which may run several together as in `GF` or `AGEF`. */
export function prefixOperators(word: string): string[] {
  if (/^[XFGYZOH]{1,8}$/.test(word)) return [...word];
  return /^([AE][XFG]){1,4}$/.test(word) ? (word.match(/../g) ?? []) : [];
}
