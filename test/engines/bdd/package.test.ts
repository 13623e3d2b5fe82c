import { describe, expect, test } from 'vitest';
import { BddManager } from '../../../engines/bdd/package/manager.js';
import { OutOfMemory } from '../../../engines/engine.js';
import { Gates } from '../../../model/gates.js';
import { FALSE, not, TRUE } from '../../../model/literal.js';
import { Random } from '../../../model/random.js';

const VARIABLES = 8;
const ROWS = [...Array(2 ** VARIABLES).keys()];
const bit = (row, variable) => (row >> (variable - 1)) & 1;
const withBit = (row, variable, value) => (row & ~(1 << (variable - 1))) | (value << (variable - 1));

class Evaluator extends Gates {
  and(a, b) {
    return a & b;
  }
}

const tableOf = (bdd, f) =>
  ROWS.map((row) => bdd.inspect.toGates(f, new Evaluator(), (variable) => bit(row, variable)));

/** One random operation, on BDDs and on truth tables. */
function randomOperation(bdd, random, variables, pool) {
  const [a, b, c] = [0, 1, 2].map(() => random.pick(pool));
  const some = variables.filter(() => random.chance(0.3));
  switch (random.below(8)) {
    case 0:
      return { f: not(bdd.and(a.f, b.f)), table: ROWS.map((row) => 1 - (a.table[row] & b.table[row])) };
    case 1:
      return { f: bdd.ite(a.f, b.f, c.f), table: ROWS.map((row) => (a.table[row] ? b : c).table[row]) };
    case 2: {
      const table = some.reduce(
        (rest, variable) => ROWS.map((row) => rest[withBit(row, variable, 0)] | rest[withBit(row, variable, 1)]),
        ROWS.map((row) => a.table[row] & b.table[row]),
      );
      return { f: bdd.andExists(a.f, b.f, bdd.variableSet(some)), table };
    }
    case 3: {
      const pairs = some.map((from) => [from, random.pick(variables)]);
      const source = (row) => pairs.reduce((result, [from, to]) => withBit(result, from, bit(row, to)), row);
      return { f: bdd.rename(a.f, bdd.renaming(pairs)), table: ROWS.map((row) => a.table[source(row)]) };
    }
    case 4: {
      const f = bdd.simplify(a.f, b.f);
      expect(bdd.inspect.size(f)).toBeLessThanOrEqual(bdd.inspect.size(a.f));
      return { f: bdd.and(f, b.f), table: ROWS.map((row) => a.table[row] & b.table[row]) };
    }
    case 5: {
      const values = Uint8Array.from([0, ...variables], () => random.below(2));
      const table = ROWS.map((row) => Number(some.every((variable) => bit(row, variable) === values[variable])));
      return { f: bdd.cube(some, values), table };
    }
    default:
      expect(bdd.intersects(a.f, b.f)).toBe(ROWS.some((row) => a.table[row] & b.table[row]));
      return { f: bdd.xor(a.f, b.f), table: ROWS.map((row) => a.table[row] ^ b.table[row]) };
  }
}

/** x = y over two words, in the worst order there is. */
function equality(bdd, width) {
  const [x, y] = [0, 1].map(() => Array.from({ length: width }, () => bdd.addBlock(1)[0]));
  return bdd.roots.scope(() => bdd.all(x.map((own, i) => bdd.iff(bdd.variable(own), bdd.variable(y[i])))));
}

describe('the BDD package', () => {
  test('agrees with truth tables, with collection and sifting at random moments', () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = new Random(seed);
      const bdd = new BddManager({ reorder: true });
      const variables = [1, 2, 1, 3, 1].flatMap((size, index) =>
        bdd.addBlock(size, index > 0 && random.chance(0.5) ? [1] : []),
      );
      const scope = bdd.roots.open();
      const leaves = variables.map((own) => ({ f: bdd.variable(own), table: ROWS.map((row) => bit(row, own)) }));
      let pool = [];
      for (let round = 0; round < 80; round++) {
        const made = randomOperation(bdd, random, variables, [...leaves, ...pool]);
        pool = [made, ...pool.filter(() => random.chance(0.95))];
        scope.keepOnly(...[...leaves, ...pool].map(({ f }) => f));
        if (random.chance(0.15)) bdd.housekeeping.collect();
        if (random.chance(0.15)) bdd.housekeeping.sift(bdd.work);

        const { f, table } = random.pick(pool);
        expect(tableOf(bdd, f).join(''), `seed ${seed}`).toBe(table.join(''));
        expect(bdd.inspect.count(f, VARIABLES)).toBe(BigInt(table.filter(Boolean).length));
        const read = variables.filter((own) => ROWS.some((row) => table[row] !== table[withBit(row, own, 0)]));
        expect(bdd.inspect.support(f).sort()).toEqual(read);
        const values = bdd.inspect.pick(f);
        const picked = variables.reduce((row, own) => withBit(row, own, values[own]), 0);
        expect(table[picked]).toBe(Number(f !== FALSE));
        expect(new Set(pool.map((entry) => entry.f)).size).toBe(
          new Set(pool.map((entry) => entry.table.join(''))).size,
        );
      }
    }
  });

  test('sifts by itself out of an exponential order, and counts beyond 2^53 exactly', () => {
    const bdd = new BddManager({ reorder: true });
    const equal = equality(bdd, 30);
    expect(bdd.inspect.count(not(equal), 60)).toBe(2n ** 60n - 2n ** 30n);
    bdd.housekeeping.sift(bdd.work);
    expect(bdd.inspect.size(equal)).toBe(3 * 30 - 1);
  });

  test('counts on a path of 25,000 variables, and runs out of memory rather than crash on deeper recursion', () => {
    const bdd = new BddManager({ reorder: false });
    const variables = bdd.addBlock(25_000);
    const zero = bdd.cube(variables, new Uint8Array(25_001));
    expect(bdd.inspect.count(zero, 25_000)).toBe(1n);
    expect(() => bdd.and(zero, bdd.variable(25_000))).toThrow(OutOfMemory);
  });

  test('throws OutOfMemory at its node limit', () => {
    expect(() => equality(new BddManager({ reorder: false, nodeLimit: 20_000 }), 20)).toThrow(OutOfMemory);
  });

  test('gives up past a budget, the outer one first, and stays usable', () => {
    const bdd = new BddManager({ reorder: false });
    expect(bdd.within(5000, () => [bdd.within(1e9, () => equality(bdd, 20))])).toBeNull();
    expect(bdd.within(1e9, () => [bdd.within(5000, () => equality(bdd, 20))])).toEqual([null]);
    expect(bdd.or(bdd.variable(1), not(bdd.variable(1)))).toBe(TRUE);
  });
});
