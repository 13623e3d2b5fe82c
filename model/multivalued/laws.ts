/** From an order and a negation, as a user writes them, to an algebra's tables. A broken law names its elements. */
import { didYouMean, InputError, type Place } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Algebra, AlgebraTables, Element } from './algebra.js';

export interface AlgebraDescription {
  readonly elements: readonly string[];
  /** Pairs [lower, higher], to be closed by transitivity. */
  readonly order: readonly (readonly [string, string])[];
  readonly negation: readonly (readonly [string, string])[];
}

type Path = readonly (string | number)[];
type Refuse = (path: Path, problem: string) => never;
type Order = (a: Element, b: Element) => boolean;

export function lawfulTables(description: AlgebraDescription, placeOf?: (path: Path) => Place): AlgebraTables {
  const refuse: Refuse = (path, problem) => {
    throw new InputError(problem, placeOf?.(path));
  };
  const names = description.elements;
  checkNames(names, refuse);
  const pairsOf = (key: 'order' | 'negation'): Element[][] =>
    description[key].map((pair, index) =>
      pair.map((name) =>
        names.includes(name)
          ? names.indexOf(name)
          : refuse([key, index], `unknown element "${name}"${didYouMean(name, names) || '; add it to "elements"'}`),
      ),
    );
  const [order, negation] = [pairsOf('order'), pairsOf('negation')];
  const isAtMost = closedOrder(names, order, refuse);
  const meets = boundsOf(names, isAtMost, 'meet (greatest lower bound)', refuse);
  const joins = boundsOf(names, (a, b) => isAtMost(b, a), 'join (least upper bound)', refuse);
  checkDistribution(names, meets, joins, refuse);
  return { names, meets, joins, negations: negationsOf(names, negation, isAtMost, refuse) };
}

export function describeAlgebra(algebra: Algebra): AlgebraDescription {
  const { names, elements } = algebra;
  return {
    elements: names,
    order: algebra.covers().map(([lower, higher]) => [names[lower], names[higher]]),
    negation: elements.filter((x) => x <= algebra.not(x)).map((x) => [names[x], names[algebra.not(x)]]),
  };
}

function checkNames(names: readonly string[], refuse: Refuse): void {
  if (names.length < 2 || names.length > LIMITS.algebraElements)
    refuse(['elements'], `an algebra has 2 to ${LIMITS.algebraElements} elements, but this one has ${names.length}`);
  for (const [index, name] of names.entries()) {
    const at = ['elements', index];
    if (!/^[A-Za-z_]\w*$/.test(name))
      refuse(at, `the element "${name}" is no identifier; use letters, digits and "_", and start with a letter`);
    if (names.indexOf(name) < index) refuse(at, `the element "${name}" is listed twice; keep one`);
  }
}

function closedOrder(names: readonly string[], pairs: readonly Element[][], refuse: Refuse): Order {
  const above = names.map((_, x) => Uint8Array.from(names, (_, y) => Number(x === y)));
  for (const [index, [lower, higher]] of pairs.entries()) {
    if (above[lower][higher]) continue;
    if (above[higher][lower]) {
      const cycle = names.filter((_, x) => above[higher][x] && above[x][lower]).map((name) => `"${name}"`);
      refuse(['order', index], `the order has a cycle through ${cycle.join(', ')}; write each pair as [lower, higher]`);
    }
    for (const row of above) if (row[lower]) for (let y = 0; y < names.length; y++) row[y] |= above[higher][y];
  }
  return (a, b) => above[a][b] === 1;
}

/** For each pair, the greatest element under both. */
function boundsOf(names: readonly string[], isUnder: Order, what: string, refuse: Refuse): Uint8Array {
  const under = names.map((_, a) => [...names.keys()].filter((x) => isUnder(x, a)));
  return new Uint8Array(names.length ** 2).map((_, pair) => {
    const [a, b] = [Math.floor(pair / names.length), pair % names.length];
    const common = under[a].filter((x) => isUnder(x, b));
    const greatest = common.find((x) => under[x].length === common.length);
    return greatest ?? refuse(['order'], `"${names[a]}" and "${names[b]}" have no ${what}; add one to the order`);
  });
}

function checkDistribution(names: readonly string[], meets: Uint8Array, joins: Uint8Array, refuse: Refuse): void {
  const size = names.length;
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) {
      for (let c = b + 1; c < size; c++) {
        const whole = meets[a * size + joins[b * size + c]];
        const parts = joins[meets[a * size + b] * size + meets[a * size + c]];
        if (whole === parts) continue;
        const [x, y, z] = [names[a], names[b], names[c]];
        const sides = `${x} & (${y} | ${z}) is ${names[whole]}, but (${x} & ${y}) | (${x} & ${z}) is ${names[parts]}`;
        refuse(['order'], `"${x}", "${y}" and "${z}" do not distribute: ${sides}; give a distributive lattice`);
      }
    }
  }
}

function negationsOf(
  names: readonly string[],
  pairs: readonly Element[][],
  isAtMost: Order,
  refuse: Refuse,
): Uint8Array {
  const found = new Map<Element, Element>();
  for (const [index, [a, b]] of pairs.entries()) {
    for (const [x, y] of [
      [a, b],
      [b, a],
    ]) {
      const earlier = found.get(x) ?? y;
      if (earlier !== y)
        refuse(['negation', index], `"${names[x]}" has two negations, "${names[earlier]}" and "${names[y]}"; keep one`);
      found.set(x, y);
    }
  }
  const negations = Uint8Array.from(
    names,
    (name, x) => found.get(x) ?? refuse(['negation'], `"${name}" has no negation; add a pair for it`),
  );
  for (const a of names.keys()) {
    const b = names.findIndex((_, x) => isAtMost(a, x) && !isAtMost(negations[x], negations[a]));
    if (b < 0) continue;
    const images = `"${names[negations[b]]}" is not below "${names[negations[a]]}"`;
    refuse(
      ['negation'],
      `the negation does not reverse the order: "${names[a]}" is below "${names[b]}", but ${images}; pair them anew`,
    );
  }
  return negations;
}
