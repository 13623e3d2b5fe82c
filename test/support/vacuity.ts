/** Random formulas as text, with their vacuous sets by one explicit evaluation for each subset. */
import { atom } from '../../model/formula/formula.js';
import { symbolSignals } from '../../model/signals.js';
import { verdictOf } from '../../suites/random/oracle.js';

const UNARY = {
  ctl: { '!': 'not', EX: 'EX', EF: 'EF', EG: 'EG', AX: 'AX', AF: 'AF', AG: 'AG' },
  ltl: { '!': 'not', X: 'next', F: 'finally', G: 'globally', Y: 'yesterday', O: 'once' },
};
const CONNECTIVES = [
  ...[
    ['&', 'and'],
    ['|', 'or'],
    ['->', 'implies'],
  ].flatMap((pair) => [pair, pair, pair]),
  ['<->', 'iff'],
];
const UNTILS = {
  ctl: [
    ['E', 'EU'],
    ['A', 'AU'],
  ],
  ltl: [
    ['U', 'until'],
    ['V', 'release'],
    ['S', 'since'],
  ],
};

/** `sign` is 1, -1, or 0 for mixed. `formulaWith` takes the constants by occurrence. */
export function randomWritten(random, circuit, logic, count) {
  const signals = symbolSignals(circuit);
  const occurrences = [];
  const grow = (size, sign, depth) => {
    if (depth < 4 && random.chance(0.4)) {
      const [symbol, op] = random.pick(Object.entries(UNARY[logic]));
      const inner = grow(size, op === 'not' ? -sign : sign, depth + 1);
      return { text: `${symbol} (${inner.text})`, formulaWith: (given) => ({ op, operand: inner.formulaWith(given) }) };
    }
    if (size === 1) {
      const { name, bits } = random.pick(signals);
      const index = occurrences.push({ name, sign, literal: bits[0] }) - 1;
      return { text: name, formulaWith: (given) => atom(given.get(index) ?? bits[0]) };
    }
    const [symbol, op] = random.pick([...CONNECTIVES, ...UNTILS[logic]]);
    const leftSize = 1 + random.below(size - 1);
    const left = grow(leftSize, op === 'iff' ? 0 : op === 'implies' ? -sign : sign, depth + 1);
    const right = grow(size - leftSize, op === 'iff' ? 0 : sign, depth + 1);
    return {
      text: /^[AE]U$/.test(op)
        ? `${symbol} [(${left.text}) U (${right.text})]`
        : `(${left.text}) ${symbol} (${right.text})`,
      formulaWith: (given) => ({ op, left: left.formulaWith(given), right: right.formulaWith(given) }),
    };
  };
  return { ...grow(count, 1, 0), occurrences };
}

export function vacuityByEnumeration(circuit, logic, { occurrences, formulaWith }) {
  // Every evaluation must see the same inputs as part of a state.
  const mentioningAll = (formula) =>
    occurrences.reduce(
      (left, { literal }) => ({ op: 'and', left, right: { op: 'implies', left: atom(literal), right: atom(literal) } }),
      formula,
    );
  const verdictWith = (given) => {
    const formula = formulaWith(given);
    return verdictOf({
      circuit,
      property: { kind: logic, formula: logic === 'ctl' ? mentioningAll(formula) : formula },
    });
  };
  const verdict = verdictWith(new Map());
  const open = [...occurrences.keys()].filter((index) => occurrences[index].sign !== 0);
  const sets = Array.from({ length: 2 ** open.length }, (_, bits) => open.filter((_, bit) => (bits >> bit) & 1));
  const against = (index) => [index, Number(occurrences[index].sign > 0 !== (verdict === 'holds'))];
  const vacuous = sets.filter((set) => set.length > 0 && verdictWith(new Map(set.map(against))) === verdict);
  const maximal = vacuous.filter(
    (set) => !vacuous.some((other) => other !== set && set.every((index) => other.includes(index))),
  );
  return {
    verdict,
    open: open.length,
    maximal: maximal.sort(),
    occurrences: occurrences.map(({ name, sign }, index) => ({
      index,
      text: name,
      polarity: sign === 0 ? 'mixed' : sign > 0 ? 'positive' : 'negative',
      vacuous: sign === 0 ? null : maximal.some((set) => set.includes(index)),
    })),
  };
}

/** An SMV model in which `ack` follows `req`, whose next value is given. */
export function handshake(request, specification = 'SPEC AG (req -> AF ack)') {
  return `MODULE main
VAR req : boolean; ack : boolean;
ASSIGN init(req) := FALSE; next(req) := ${request}; init(ack) := FALSE; next(ack) := req;
${specification}
`;
}
