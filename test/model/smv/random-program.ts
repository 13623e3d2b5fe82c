/**
 * Random SMV programs. Each expression is its text together with a function of (state, next state), so the
 * interpreter needs nothing from the reader. Inputs and the running process are part of `state` during a step.
 */

const TYPES = [
  { text: 'boolean', sort: 'boolean', values: [false, true] },
  { text: 'boolean', sort: 'boolean', values: [false, true] },
  { text: '0..2', sort: 'integer', values: [0, 1, 2] },
  { text: '-2..2', sort: 'integer', values: [-2, -1, 0, 1, 2] },
  { text: '{4, 1, 2}', sort: 'integer', values: [4, 1, 2] },
  { text: '3..3', sort: 'integer', values: [3] },
  { text: '{red, green, blue}', sort: 'symbol', values: ['red', 'green', 'blue'] },
  { text: '{blue, red}', sort: 'symbol', values: ['blue', 'red'] },
  { text: '{green, 0, 3}', sort: 'mixed', values: ['green', 0, 3] },
  { text: 'unsigned word[2]', sort: 'word', values: [0n, 1n, 2n, 3n] },
];

const term = (text, at) => ({ text, at });

export function literalOf(value) {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return typeof value === 'bigint' ? `0ud2_${value}` : String(value);
}

const constant = (value) => term(literalOf(value), () => value);
const now = ({ name, type }) => ({ type, ...term(name, (state) => state[name]) });
const later = ({ name, type }) => ({ type, ...term(`next(${name})`, (_, next) => next[name]) });
const infix = (a, operator, b, apply) =>
  term(`(${a.text} ${operator} ${b.text})`, (s, t) => apply(a.at(s, t), b.at(s, t)));

const OPERATIONS = {
  integer: { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b + 0 },
  word: { '+': (a, b) => (a + b) & 3n, '*': (a, b) => (a * b) & 3n, xor: (a, b) => a ^ b },
  boolean: { '&': (a, b) => a && b, '|': (a, b) => a || b, '->': (a, b) => !a || b, xor: (a, b) => a !== b },
};
const ORDERS = { '<': (a, b) => a < b, '>=': (a, b) => a >= b };
const EQUALITIES = { '=': (a, b) => a === b, '!=': (a, b) => a !== b };

class Terms {
  constructor(random, atoms) {
    this.random = random;
    this.atoms = atoms;
  }

  value(type, depth) {
    const { random } = this;
    const operations = OPERATIONS[type.sort];
    if (depth > 0 && operations && random.chance(0.5)) {
      const [operator, apply] = random.pick(Object.entries(operations));
      return infix(this.value(type, depth - 1), operator, this.value(type, depth - 1), apply);
    }
    if (depth > 0 && random.chance(0.2)) {
      const [c, a, b] = [this.condition(depth - 1), this.value(type, depth - 1), this.value(type, depth - 1)];
      return term(`(${c.text} ? ${a.text} : ${b.text})`, (s, t) => (c.at(s, t) ? a : b).at(s, t));
    }
    const fitting = this.atoms.filter((atom) => atom.type.sort === type.sort);
    return fitting.length > 0 && random.chance(0.7) ? random.pick(fitting) : constant(random.pick(type.values));
  }

  condition(depth) {
    const { random, atoms } = this;
    if (atoms.length === 0) return constant(random.chance(0.5));
    if (depth > 0 && random.chance(0.5)) {
      const [operator, apply] = random.pick(Object.entries(OPERATIONS.boolean));
      return infix(this.condition(depth - 1), operator, this.condition(depth - 1), apply);
    }
    const atom = random.pick(atoms);
    const isOrdered = ['integer', 'word'].includes(atom.type.sort);
    const [operator, apply] = random.pick(Object.entries({ ...EQUALITIES, ...(isOrdered ? ORDERS : {}) }));
    return infix(atom, operator, this.value(atom.type, depth), apply);
  }

  /** The right side of an assignment. Its function gives the allowed values, with `undefined` if a case runs out. */
  choices(type, depth) {
    const { random } = this;
    const kind = depth === 0 ? 'single' : random.pick(['single', 'case', 'case', 'set', 'union', 'range']);
    if (kind === 'case') {
      const branch = (condition) => [condition, this.choices(type, depth - 1)];
      const branches = [branch(this.condition(1)), branch(this.condition(0))];
      if (random.chance(0.97)) branches.push(branch(constant(true)));
      const text = `case ${branches.map(([c, result]) => `${c.text} : ${result.text};`).join(' ')} esac`;
      return term(text, (s, t) => branches.find(([c]) => c.at(s, t))?.[1].at(s, t) ?? [undefined]);
    }
    if (kind === 'set' || kind === 'union') {
      const parts = Array.from({ length: 2 + random.below(2) }, () => this.choices(type, depth - 1));
      const texts = parts.map(({ text }) => text);
      const text = kind === 'set' ? `{${texts.join(', ')}}` : `(${texts.join(' union ')})`;
      return term(text, (s, t) => parts.flatMap((part) => part.at(s, t)));
    }
    if (kind === 'range' && type.values.includes(1) && type.values.includes(2)) return term('(1..2)', () => [1, 2]);
    const value = this.value(type, 1);
    if (random.chance(0.05)) return term(value.text, (s, t) => [value.at(s, t)]);
    const fallback = random.pick(type.values);
    return term(
      `(${value.text} in {${type.values.map(literalOf)}} ? ${value.text} : ${literalOf(fallback)})`,
      (s, t) => [type.values.includes(value.at(s, t)) ? value.at(s, t) : fallback],
    );
  }

  ctl(depth) {
    if (depth === 0) return { op: 'atom', ...this.condition(1) };
    const op = this.random.pick(['EX', 'AX', 'EF', 'AF', 'EG', 'AG', 'EU', '&']);
    const [a, b] = [this.ctl(depth - 1), this.ctl(0)];
    const text = { EU: `E [${a.text} U ${b.text}]`, '&': `(${a.text} & ${b.text})` }[op] ?? `(${op} ${a.text})`;
    return { op, a, b, text };
  }
}

export function randomProgram(random) {
  const some = (probability, make) => (random.chance(probability) ? [make()] : []);
  const variables = Array.from({ length: 2 + random.below(2) }, (_, i) => ({
    name: `v${i}`,
    type: random.pick(TYPES),
  }));
  const inputs = some(0.4, () => ({ name: 'in-0', type: random.pick(TYPES.slice(0, 3)) }));
  const processes = random.chance(0.3) ? ['main', 'p', 'q'] : ['main'];
  const state = variables.map(now);
  const step = [...state, ...inputs.map(now)];
  const defined = new Terms(random, state).value(variables[0].type, 2);
  const onStates = new Terms(random, [...state, { type: variables[0].type, ...term('d', defined.at) }]);

  for (const [index, variable] of variables.entries()) {
    const earlier = variables.slice(0, index);
    const fromEarlier = () => new Terms(random, earlier.map(now)).choices(variable.type, random.below(3));
    const style = random.pick(['next', 'next', 'next', 'next', 'always', 'free', 'frozen']);
    variable.isFrozen = style === 'frozen';
    if (style === 'always') variable.always = fromEarlier();
    else if (random.chance(0.8)) variable.init = fromEarlier();
    const movers = style === 'next' ? random.shuffled(processes).slice(random.below(processes.length)) : [];
    const onSteps = new Terms(random, [...step, ...earlier.map(later)]);
    variable.next = new Map(movers.map((process) => [process, onSteps.choices(variable.type, 2)]));
  }
  const program = {
    variables,
    inputs,
    processes,
    init: some(0.2, () => onStates.condition(1)),
    invar: some(0.2, () => onStates.condition(1)),
    trans: some(0.35, () => new Terms(random, [...step, ...variables.map(later)]).condition(1)),
    justice: [
      ...some(0.25, () => new Terms(random, step).condition(1)),
      ...processes.slice(1).flatMap((name) => some(0.5, () => term(`${name}.running`, (s) => s.process === name))),
    ],
    compassion: some(0.15, () => [onStates.condition(0), onStates.condition(0)]),
    ctl: onStates.ctl(2),
    goal: onStates.condition(1),
  };
  return { ...program, text: textOf(program, defined) };
}

function textOf({ variables, inputs, processes, init, invar, trans, justice, compassion, ctl, goal }, defined) {
  const names = [...variables, ...inputs].map(({ name }) => name);
  const moves = (process) =>
    variables.flatMap(({ name, next }) =>
      next.has(process) ? `ASSIGN next(${name}) := ${next.get(process).text};` : [],
    );
  return [
    'MODULE main',
    ...variables.map(({ name, type, isFrozen }) => `${isFrozen ? 'FROZENVAR' : 'VAR'} ${name} : ${type.text};`),
    ...inputs.map(({ name, type }) => `IVAR ${name} : ${type.text};`),
    ...processes.slice(1).map((name) => `VAR ${name} : process mover-${name}(${names});`),
    `DEFINE d := ${defined.text}; CONSTANTS red, green, blue;`,
    ...variables.flatMap(({ name, init }) => (init ? `ASSIGN init(${name}) := ${init.text};` : [])),
    ...variables.flatMap(({ name, always }) => (always ? `ASSIGN ${name} := ${always.text};` : [])),
    ...moves('main'),
    ...Object.entries({ INIT: init, INVAR: invar, TRANS: trans, JUSTICE: justice }).flatMap(([section, terms]) =>
      terms.map(({ text }) => `${section} ${text}`),
    ),
    ...compassion.map(([p, q]) => `COMPASSION (${p.text}, ${q.text})`),
    `INVARSPEC ${goal.text}`,
    `LTLSPEC G ${goal.text}`,
    `LTLSPEC G F ${goal.text}`,
    `SPEC ${ctl.text}`,
    ...processes.slice(1).flatMap((name) => [`MODULE mover-${name}(${names})`, ...moves(name)]),
  ].join('\n');
}
