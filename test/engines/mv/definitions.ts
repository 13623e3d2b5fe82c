/** Random explicit models and CTL formulas, and their values by the equations, word for word and with no short cut. */

export function randomModel(random, algebra, isFair) {
  const { names, bottom, top, elements } = algebra;
  const between = elements.filter((x) => x !== bottom && x !== top);
  const some = () => names[random.chance(0.65) && between.length > 0 ? random.pick(between) : top];
  const states = Array.from({ length: 2 + random.below(6) }, (_, i) => `s${i}`);
  const few = (most) => random.shuffled(states).slice(0, 1 + random.below(most));
  const label = () => Object.fromEntries(states.filter(() => random.chance(0.85)).map((s) => [s, some()]));
  return {
    algebra: algebra.name,
    states,
    initial: Object.fromEntries(few(2).map((s) => [s, random.chance(0.7) ? names[top] : some()])),
    transitions: states.flatMap((s) => few(3).map((t) => [s, t, random.chance(0.5) ? names[top] : some()])),
    labels: { a: label(), b: label(), c: label() },
    ...(isFair && { fairness: Array.from({ length: 1 + random.below(2) }, () => few(states.length)) }),
  };
}

/** A tree of [operator, ...operands]. With `quantifiers` of one letter, negations stand on atoms only. */
export function randomFormula(random, size, quantifiers = 'AE') {
  if (size <= 0) return random.chance(0.3) ? ['!', [random.pick('abc')]] : [random.pick('abc')];
  const temporal = [...quantifiers].flatMap((q) => [...'XFGU'].map((t) => q + t));
  const op = random.pick([...temporal, ...(quantifiers.length > 1 ? ['!', '&', '|', '->', '<->'] : ['&', '|'])]);
  if (/^(!|.[XFG])$/.test(op)) return [op, randomFormula(random, size - 1, quantifiers)];
  const left = random.below(size);
  return [op, randomFormula(random, left, quantifiers), randomFormula(random, size - 1 - left, quantifiers)];
}

export function textOf([op, ...operands]) {
  const [p, q] = operands.map((operand) => `(${textOf(operand)})`);
  if (!q) return p ? `${op} ${p}` : op;
  return op.endsWith('U') ? `${op[0]} [${p} U ${q}]` : `${p} ${op} ${q}`;
}

export function valueByDefinition({ states, initial, transitions, labels, fairness = [] }, algebra, formula) {
  const element = (name) => (name === undefined ? algebra.bottom : algebra.elementCalled(name));
  const set = (values) => states.map((s) => element(values[s]));
  const [none, all] = [algebra.bottom, algebra.top].map((value) => states.map(() => value));
  const and = (...sets) => states.map((_, s) => algebra.meetAll(sets.map((z) => z[s])));
  const or = (...sets) => states.map((_, s) => algebra.joinAll(sets.map((z) => z[s])));
  const not = (z) => z.map((value) => algebra.not(value));
  const step = (s, t) => element(transitions.find(([from, to]) => from === s && to === t)?.[2]);
  const pre = (z) => states.map((s) => algebra.joinAll(states.map((t, i) => algebra.meet(step(s, t), z[i]))));
  const fixpoint = (z, next) => (String(next(z)) === String(z) ? z : fixpoint(next(z), next));
  const until = (p, q) => fixpoint(none, (z) => or(q, and(p, pre(z))));
  const constraints = fairness.map((members) =>
    states.map((s) => (members.includes(s) ? algebra.top : algebra.bottom)),
  );
  const EG = (p) =>
    fixpoint(all, (z) =>
      constraints.length === 0 ? and(p, pre(z)) : and(p, ...constraints.map((c) => pre(until(p, and(p, z, c))))),
    );
  const fair = constraints.length === 0 ? all : EG(all);
  const EX = (p) => pre(and(p, fair));
  const EU = (p, q) => until(p, and(q, fair));
  const operators = {
    '!': not,
    '&': and,
    '|': or,
    '->': (p, q) => or(not(p), q),
    '<->': (p, q) => and(or(not(p), q), or(not(q), p)),
    EX,
    EU,
    EG,
    EF: (p) => EU(all, p),
    AX: (p) => not(EX(not(p))),
    AF: (p) => not(EG(not(p))),
    AG: (p) => not(EU(all, not(p))),
    AU: (p, q) => and(not(EU(not(q), and(not(p), not(q)))), not(EG(not(q)))),
  };
  const evaluate = ([op, ...operands]) => operators[op]?.(...operands.map(evaluate)) ?? set(labels[op]);
  return algebra.names[algebra.meetAll(or(not(and(set(initial), fair)), evaluate(formula)))];
}
