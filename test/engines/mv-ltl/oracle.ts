/** Multi-valued LTL by its definitions: every path up to a length is listed, and every operator is written out. */

const UNARY = ['!', 'X', 'F', 'G'];
const BINARY = ['&', '|', '->', '<->', 'xor', 'U', 'U', 'V'];
const PAST = { unary: ['Y', 'Z', 'O', 'H'], binary: ['S', 'T'] };

export function randomKripke(random, algebra, { fair, mayStop }) {
  const states = ['s0', 's1', 's2', 's3'].slice(0, 2 + random.below(3));
  const middle = algebra.elements.filter((x) => x !== algebra.bottom && x !== algebra.top);
  const graded = (share) =>
    algebra.names[middle.length > 0 && random.chance(share) ? random.pick(middle) : algebra.top];
  const label = () => (random.chance(0.2) ? algebra.names[algebra.bottom] : graded(0.8));
  const stepShare = random.pick([0, 0.3, 0.6]);
  const degree = () => (mayStop && random.chance(0.2) ? 0 : 1 + random.below(2));
  const some = (count) => random.shuffled(states).slice(0, count);
  return {
    states,
    initial: Object.fromEntries(some(1 + random.below(2)).map((state) => [state, graded(0.2)])),
    transitions: states.flatMap((from) => some(degree()).map((to) => [from, to, graded(stepShare)])),
    labels: Object.fromEntries(['p', 'q'].map((name) => [name, Object.fromEntries(states.map((s) => [s, label()]))])),
    fairness: fair ? Array.from({ length: 1 + random.below(2) }, () => some(2)) : [],
  };
}

/** A tree of arrays: the operator, then its operands. A leaf is a label or an element. */
export function randomFormula(random, algebra, depth, past) {
  if (depth === 0 || random.chance(0.1))
    return random.chance(0.85) ? random.pick(['p', 'q']) : random.pick(algebra.names).replace(/^F$/, 'FALSE');
  const operand = () => randomFormula(random, algebra, depth - 1, past);
  const isPast = past && random.chance(0.4);
  return random.chance(0.5)
    ? [random.pick(isPast ? PAST.unary : UNARY), operand()]
    : [random.pick(isPast ? PAST.binary : BINARY), operand(), operand()];
}

export function written(formula) {
  if (typeof formula === 'string') return formula;
  const [operator, left, right] = formula;
  return right ? `(${written(left)} ${operator} ${written(right)})` : `(${operator} ${written(left)})`;
}

/** The same model with a variable for its state, and graded INIT, TRANS and DEFINE. */
export function asSmv({ states, initial, transitions, labels, fairness }) {
  const cases = (pairs) => `case ${pairs.map(([when, value]) => `${when} : ${value};`).join(' ')} TRUE : FALSE; esac`;
  const byState = (values) => cases(Object.entries(values).map(([state, value]) => [`at = ${state}`, value]));
  return `MODULE main VAR at : {${states}};
    DEFINE p := ${byState(labels.p)}; q := ${byState(labels.q)};
    INIT ${byState(initial)}
    TRANS ${cases(transitions.map(([from, to, value]) => [`at = ${from} & next(at) = ${to}`, value]))}
    ${fairness.map((set) => `FAIRNESS at in {${set}}`).join('\n')}`;
}

class Definitions {
  constructor(algebra, kripke) {
    Object.assign(this, { algebra, kripke });
  }

  element(name) {
    return this.algebra.elementCalled(name) ?? this.algebra.bottom;
  }

  step(from, to) {
    return this.element(this.kripke.transitions.find(([s, t]) => s === from && t === to)?.[2]);
  }

  leaf(name, state) {
    return this.element(this.kripke.labels[name]?.[state] ?? name);
  }

  /** All sequences of 1 to `bound` + 1 states, from an initial one, in which `follows` allows each step. */
  paths(bound, follows) {
    const paths = Object.keys(this.kripke.initial).map((state) => [state]);
    for (const path of paths) {
      if (path.length > bound) break;
      for (const state of this.kripke.states) if (follows(path.at(-1), state)) paths.push([...path, state]);
    }
    return paths;
  }
}

function memoised(compute) {
  const known = new Map();
  return (formula, key, ...more) => {
    const values = known.get(formula) ?? known.set(formula, new Map()).get(formula);
    const id = `${key} ${more}`;
    if (!values.has(id)) values.set(id, compute(formula, key, ...more));
    return values.get(id);
  };
}

/** The meet, over the fair lassos up to the bound, of `worth -> formula`. */
export function valueOnLassos(algebra, kripke, formula, bound) {
  const model = new Definitions(algebra, kripke);
  const isStep = (from, to) => model.step(from, to) !== algebra.bottom;
  let value = algebra.top;
  for (const path of model.paths(bound, isStep)) {
    for (const loop of path.keys()) {
      const isFair = kripke.fairness.every((set) => path.slice(loop).some((state) => set.includes(state)));
      if (!isFair || !isStep(path.at(-1), path[loop])) continue;
      const steps = path.map((state, i) => model.step(state, path[i + 1] ?? path[loop]));
      const worth = algebra.meetAll([model.element(kripke.initial[path[0]]), ...steps]);
      if (!algebra.isAtMost(value, algebra.not(worth)))
        value = algebra.meet(value, algebra.join(algebra.not(worth), onLasso(model, formula, path, loop)));
    }
  }
  return value;
}

export function pastDepth(formula) {
  if (typeof formula === 'string') return 0;
  return Math.max(...formula.slice(1).map(pastDepth)) + Number([...PAST.unary, ...PAST.binary].includes(formula[0]));
}

function onLasso(model, whole, path, loop) {
  const { algebra } = model;
  const period = path.length - loop;
  const settled = path.length + period * pastDepth(whole);
  const stateAt = (time) => path[time < path.length ? time : loop + ((time - loop) % period)];
  const at = memoised((formula, time) => {
    if (time >= settled) return at(formula, time - period);
    if (typeof formula === 'string') return model.leaf(formula, stateAt(time));
    const [operator, p, q] = formula;
    const future = Array.from({ length: settled }, (_, ahead) => time + ahead);
    const history = Array.from({ length: time + 1 }, (_, back) => time - back);
    const until = (times, sign = (x) => x) => {
      let [found, meanwhile] = [algebra.bottom, algebra.top];
      for (const then of times) {
        found = algebra.join(found, algebra.meet(meanwhile, sign(at(q, then))));
        meanwhile = algebra.meet(meanwhile, sign(at(p, then)));
      }
      return sign(found);
    };
    const not = (x) => algebra.not(x);
    const implies = (a, b) => algebra.join(not(at(a, time)), at(b, time));
    const meanings = {
      '!': () => not(at(p, time)),
      '&': () => algebra.meet(at(p, time), at(q, time)),
      '|': () => algebra.join(at(p, time), at(q, time)),
      '->': () => implies(p, q),
      '<->': () => algebra.meet(implies(p, q), implies(q, p)),
      xor: () => not(algebra.meet(implies(p, q), implies(q, p))),
      X: () => at(p, time + 1),
      F: () => algebra.joinAll(future.map((then) => at(p, then))),
      G: () => algebra.meetAll(future.map((then) => at(p, then))),
      U: () => until(future),
      V: () => until(future, not),
      Y: () => (time > 0 ? at(p, time - 1) : algebra.bottom),
      Z: () => (time > 0 ? at(p, time - 1) : algebra.top),
      O: () => algebra.joinAll(history.map((then) => at(p, then))),
      H: () => algebra.meetAll(history.map((then) => at(p, then))),
      S: () => until(history),
      T: () => until(history, not),
    };
    return meanings[operator]();
  });
  return at(whole, 0);
}

/** The negated join of what the negated formula gets on any sequence of states up to the bound, ended or looping. */
export function valueOnMaximalPaths(algebra, kripke, formula, bound) {
  const model = new Definitions(algebra, kripke);
  // The first two steps may be absent ones, which shows that leaving those out later loses nothing.
  const paths = [
    ...model.paths(2, () => true),
    ...model.paths(bound, (from, to) => model.step(from, to) !== algebra.bottom),
  ];
  const given = paths.flatMap((path) =>
    [null, ...path.keys()].map((loop) =>
      algebra.meet(model.element(kripke.initial[path[0]]), negationOnRun(model, formula, path, loop)),
    ),
  );
  return algebra.not(algebra.joinAll(given));
}

function negationOnRun(model, whole, path, loop) {
  const { algebra, kripke } = model;
  const { top, bottom } = algebra;
  const stepsFrom = (state, but) =>
    algebra.joinAll(kripke.states.filter((to) => to !== but).map((to) => model.step(state, to)));
  const after = (i) => (i + 1 < path.length ? i + 1 : loop);
  const next = (i, later) =>
    after(i) === null ? bottom : algebra.meet(model.step(path[i], path[after(i)]), later(after(i)));
  const weakNext = (i, later) => {
    const [halt, to] = [algebra.not(stepsFrom(path[i])), path[after(i)]];
    if (after(i) === null) return halt;
    const max = algebra.join(model.step(path[i], to), algebra.not(stepsFrom(path[i], to)));
    return algebra.join(halt, algebra.meet(max, later(after(i))));
  };
  // Unfolding a law once for each position reaches its fixpoint.
  const until = (p, q, i, left = path.length) =>
    left < 0
      ? bottom
      : algebra.join(
          q(i),
          algebra.meet(
            p(i),
            next(i, (j) => until(p, q, j, left - 1)),
          ),
        );
  const release = (p, q, i, left = path.length) =>
    left < 0
      ? top
      : algebra.meet(
          q(i),
          algebra.join(
            p(i),
            weakNext(i, (j) => release(p, q, j, left - 1)),
          ),
        );
  const at = memoised((formula, i, negated) => {
    if (typeof formula === 'string')
      return negated ? algebra.not(model.leaf(formula, path[i])) : model.leaf(formula, path[i]);
    const [operator, p, q] = formula;
    const of = (operand) => (j) => at(operand, j, negated);
    const [always, never] = negated ? [() => bottom, () => top] : [() => top, () => bottom];
    const [and, or] = negated ? ['join', 'meet'] : ['meet', 'join'];
    const [u, v] = negated ? [release, until] : [until, release];
    const meanings = {
      '!': () => at(p, i, !negated),
      '&': () => algebra[and](of(p)(i), of(q)(i)),
      '|': () => algebra[or](of(p)(i), of(q)(i)),
      '->': () => algebra[or](at(p, i, !negated), of(q)(i)),
      '<->': () => at(['&', ['->', p, q], ['->', q, p]], i, negated),
      xor: () => at(['<->', p, q], i, !negated),
      X: () => (negated ? weakNext : next)(i, of(p)),
      F: () => u(always, of(p), i),
      G: () => v(never, of(p), i),
      U: () => u(of(p), of(q), i),
      V: () => v(of(p), of(q), i),
    };
    return meanings[operator]();
  });
  return at(whole, 0, true);
}
