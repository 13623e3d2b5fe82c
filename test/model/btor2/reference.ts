/** Random BTOR2 models of one-bit words and arrays, and what they mean, worked out with no code of the product. */

const [BIT, INDEX, ARRAY] = [1, 2, 3];

/** Only the addresses 0 and 1 are used, however wide the index is, so that all states can be listed. */
export function randomModel(random, indexWidth, comparesArrays) {
  const nodes = [];
  const add = (op, sort, ...operands) => {
    nodes.push({ id: nodes.length + 4, op, sort, operands });
    return nodes.length + 3;
  };
  const any = (sort) => {
    const { id } = random.pick(nodes.filter((node) => node.sort === sort).slice(random.chance(0.5) ? -3 : 0));
    return sort === BIT && random.chance(0.4) ? -id : id;
  };
  const zero = add('zero', BIT);
  add('input', BIT);
  // A shift register that fills with ones, so that some bad states lie a few steps away.
  const delays = [add('state', BIT), add('state', BIT)];
  const states = [BIT, ARRAY, random.pick([BIT, ARRAY])].map((sort) => ({ id: add('state', sort), sort }));
  if (random.chance(0.2)) add('input', ARRAY);
  const index = () => add('uext', INDEX, any(BIT));
  const makers = [
    () => add(random.pick(['and', 'xor']), BIT, any(BIT), any(BIT)),
    () => add('read', BIT, any(ARRAY), index()),
    () => add('read', BIT, any(ARRAY), index()),
    () => add('write', ARRAY, any(ARRAY), index(), any(BIT)),
    () => add('ite', ARRAY, any(BIT), any(ARRAY), any(ARRAY)),
    (array = any(ARRAY)) => add('ite', ARRAY, any(BIT), add('write', ARRAY, array, index(), any(BIT)), array),
    ...(comparesArrays ? [() => add(random.pick(['eq', 'neq']), BIT, any(ARRAY), any(ARRAY))] : []),
  ];
  for (let count = 0; count < 8; count++) random.pick(makers)();

  const init = new Map(delays.map((id) => [id, zero]));
  const next = new Map(delays.map((id, i) => [id, delays[i - 1] ?? -zero]));
  for (const { id, sort } of states) {
    if (random.chance(0.65)) init.set(id, random.chance(0.6) ? zero : any(random.pick([BIT, sort])));
    if (random.chance(0.85)) next.set(id, any(sort));
  }
  const bad = add('and', BIT, add('and', BIT, any(BIT), any(BIT)), random.pick([any(BIT), ...delays]));
  const constraint = random.chance(0.3) ? any(BIT) : -zero;
  const sortOf = (id) => nodes[id - 4].sort;
  const lines = [
    ...['sort bitvec 1', `sort bitvec ${indexWidth}`, `sort array ${INDEX} ${BIT}`],
    ...nodes.map(({ op, sort, operands }) => [op, sort, ...operands, op === 'uext' ? indexWidth - 1 : ''].join(' ')),
    ...Array.from(init, ([id, value]) => `init ${sortOf(id)} ${id} ${value}`),
    ...Array.from(next, ([id, value]) => `next ${sortOf(id)} ${id} ${value}`),
    ...[`bad ${bad}`, `constraint ${constraint}`],
  ];
  const text = lines.map((line, i) => `${i + 1} ${line}`).join('\n');
  // An array is a text of its cells: those at 0 and 1, and if there are more, one for all the others.
  return { text, nodes, init, next, bad, constraint, cellCount: indexWidth > 1 ? 3 : 2 };
}

/** One step, from the values of the inputs and states. Null if it breaks an `init` or the constraint. */
function stepOf({ nodes, init, next, bad, constraint }, variables, isFirst) {
  const values = new Map(variables);
  const of = (id) => (id < 0 ? 1 - values.get(-id) : values.get(id));
  for (const { id, op, operands } of nodes) {
    const [a, b, c] = operands.map(of);
    if (op === 'zero') values.set(id, 0);
    else if (op === 'uext') values.set(id, a);
    else if (op === 'and' || op === 'xor') values.set(id, op === 'and' ? a & b : a ^ b);
    else if (op === 'eq' || op === 'neq') values.set(id, Number((a === b) === (op === 'eq')));
    else if (op === 'ite') values.set(id, a ? b : c);
    else if (op === 'read') values.set(id, Number(a[b]));
    else if (op === 'write') values.set(id, a.slice(0, b) + c + a.slice(b + 1));
  }
  const isInitial = ([id, value]) => String(of(id)) === String(of(value)).padEnd(String(of(id)).length, of(value));
  if (!of(constraint) || (isFirst && ![...init].every(isInitial))) return null;
  return { isBad: of(bad) === 1, later: Array.from(next, ([id, value]) => [id, of(value)]) };
}

const variablesOf = ({ nodes }) => nodes.filter(({ op }) => op === 'input' || op === 'state');

/** By breadth-first search; null if no bad state is reached. */
export function shortestBound(model) {
  const arrays = Array.from({ length: 2 ** model.cellCount }, (_, n) => n.toString(2).padStart(model.cellCount, '0'));
  const completions = (fixed) =>
    variablesOf(model)
      .filter(({ id }) => !fixed.some(([other]) => other === id))
      .reduce(
        (all, { id, sort }) => all.flatMap((some) => (sort === BIT ? [0, 1] : arrays).map((v) => [...some, [id, v]])),
        [fixed],
      );
  const seen = new Set();
  const zeros = [...model.init].filter(([id, value]) => value === 4 && model.nodes[id - 4].sort === BIT);
  for (let bound = 0, frontier = [zeros.map(([id]) => [id, 0])]; frontier.length > 0; bound++) {
    const steps = frontier.flatMap(completions).flatMap((variables) => stepOf(model, variables, bound === 0) ?? []);
    if (steps.some(({ isBad }) => isBad)) return bound;
    frontier = steps.map(({ later }) => later).filter((later) => !seen.has(String(later)) && seen.add(String(later)));
  }
  return null;
}

/** Whether the witness leads to the bad state, with any values for the states that it leaves to `init`. */
export function witnessFails(model, witness) {
  const addresses = [...new Set([0n, 1n, ...Array.from(witness.matchAll(/\[(\d+)\]/g), (m) => BigInt(`0b${m[1]}`))])];
  const cellCount = addresses.length + model.cellCount - 2;
  const frames = [];
  let part = null;
  for (const line of witness.split('\n').slice(2, -2)) {
    const [first, ...rest] = line.split(' ');
    if (/^[#@]/.test(first)) {
      frames[Number(first.slice(1))] ??= new Map();
      const frame = frames.at(-1);
      part = { frame, members: variablesOf(model).filter(({ op }) => op === (first[0] === '#' ? 'state' : 'input')) };
      continue;
    }
    const { id, sort } = part.members[Number(first)];
    const cells = [...(part.frame.get(id) ?? '0'.repeat(cellCount))];
    if (sort === ARRAY) cells[addresses.indexOf(BigInt(`0b${rest[0].slice(1, -1)}`))] = rest[1];
    part.frame.set(id, sort === BIT ? Number(rest[0]) : cells.join(''));
  }
  const blank = variablesOf(model).map(({ id, sort }) => [id, sort === BIT ? 0 : '0'.repeat(cellCount)]);
  const fails = (step, given) => {
    const result = stepOf(model, [...blank, ...frames[step], ...given], step === 0);
    return result !== null && (step === frames.length - 1 ? result.isBad : fails(step + 1, result.later));
  };
  const arrays = Array.from({ length: 2 ** cellCount }, (_, n) => n.toString(2).padStart(cellCount, '0'));
  const choices = ([id, value]) =>
    model.nodes[id - 4].sort === BIT ? [0, 1] : value === 4 ? arrays.slice(0, 1) : arrays;
  return [...model.init]
    .reduce((all, entry) => all.flatMap((some) => choices(entry).map((value) => [...some, [entry[0], value]])), [[]])
    .some((initial) => fails(0, initial));
}
