/** The algebras that have a name. */
import { InputError, type Place } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Algebra, type AlgebraTables, type Element } from './algebra.js';
import { lawfulTables } from './laws.js';

/** Each chain of `order` rises from left to right, and each group of `negation` is a pair or one fixed element. */
function drawn(elements: string, order: string, negation: string): AlgebraTables {
  const groups = (text: string): string[][] => text.split(', ').map((group) => group.split(' '));
  return lawfulTables({
    elements: elements.split(' '),
    order: groups(order).flatMap((chain) => chain.slice(1).map((higher, i): [string, string] => [chain[i], higher])),
    negation: groups(negation).map(([a, b = a]) => [a, b]),
  });
}

const NAMED: Readonly<Record<string, () => AlgebraTables>> = {
  Kleene: () => chain(3),
  Belnap: () => drawn('F N B T', 'F N T, F B T', 'F T, N, B'),
  '6C': () => drawn('F N DK DC S T', 'F N DK S T, N DC S', 'F T, N S, DK, DC'),
  steering: () =>
    drawn(
      'Ff f Ftf N tf A t Ttf Tt',
      'Ff f N, Ftf tf t, A Ttf Tt, Ff Ftf A, f tf Ttf, N t Tt',
      'Ff Tt, f t, Ftf Ttf, N, tf, A',
    ),
};

export const ALGEBRA_NAMES: readonly string[] = Object.keys(NAMED);

export const TWO: Algebra = new Algebra('2', chain(2));

export function isBuiltInName(name: string): boolean {
  return powersIn(name).every(([base]) => /^\d+$/.test(base) || Object.hasOwn(NAMED, base));
}

function powersIn(name: string): [string, number][] {
  return name.split('x').map((factor) => {
    const [, base = '', exponent = 1] = /^(\w+)(?:\^([1-9]\d*))?$/.exec(factor) ?? [];
    return [base, Number(exponent)];
  });
}

/** A name such as `3`, `Belnap`, `2x3` or `2^4`. Undefined if the text is none. */
export function builtInAlgebra(name: string, place?: Place): Algebra | undefined {
  if (!isBuiltInName(name)) return undefined;
  const requireSize = (size: number): number => {
    if (size >= 2 && size <= LIMITS.algebraElements) return size;
    throw new InputError(
      `an algebra has 2 to ${LIMITS.algebraElements} elements, and "${name}" has not; choose another`,
      place,
    );
  };
  let tables: AlgebraTables | undefined;
  for (const [base, exponent] of powersIn(name)) {
    const factor = Object.hasOwn(NAMED, base) ? NAMED[base]() : chain(requireSize(Number(base)));
    for (let count = 0; count < exponent; count++) {
      requireSize(factor.names.length * (tables?.names.length ?? 1));
      tables = tables ? product(tables, factor) : factor;
    }
  }
  return tables && new Algebra(name, tables);
}

function chain(size: number): AlgebraTables {
  const middle = Array.from({ length: size - 2 }, (_, i) => (size === 3 ? 'M' : `M${i + 1}`));
  return tabulate(['F', ...middle, 'T'], Math.min, Math.max, (x) => size - 1 - x);
}

function product(first: AlgebraTables, second: AlgebraTables): AlgebraTables {
  const [m, n] = [first.names.length, second.names.length];
  const byComponent =
    (table: 'meets' | 'joins') =>
    (a: Element, b: Element): Element =>
      n * first[table][Math.floor(a / n) * m + Math.floor(b / n)] + second[table][(a % n) * n + (b % n)];
  return tabulate(
    first.names.flatMap((a) => second.names.map((b) => a + b)),
    byComponent('meets'),
    byComponent('joins'),
    (x) => n * first.negations[Math.floor(x / n)] + second.negations[x % n],
  );
}

type Operation = (a: Element, b: Element) => Element;

function tabulate(names: string[], meet: Operation, join: Operation, not: (x: Element) => Element): AlgebraTables {
  const size = names.length;
  const table = (operation: Operation): Uint8Array =>
    new Uint8Array(size * size).map((_, pair) => operation(Math.floor(pair / size), pair % size));
  return { names, meets: table(meet), joins: table(join), negations: Uint8Array.from(names, (_, x) => not(x)) };
}
