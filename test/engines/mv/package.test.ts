import { expect, it } from 'vitest';
import { ManyWayManager } from '../../../engines/mv/package/manager.js';
import { Sampler } from '../../../engines/mv-size/disagreements.js';
import { relationOf, sizeOf, withManyWayNodes, withTwoWayNodes } from '../../../engines/mv-size/embedding.js';
import { algebraCalled } from '../../../model/multivalued/algebras.js';
import { liftProblem } from '../../../model/multivalued/two-valued.js';
import { Random } from '../../../model/random.js';
import { findDesign } from '../../../suites/families/registry.js';

const ARITIES = [3, 2, 5, 2];
const POINTS = ARITIES.reduce(
  (points, arity) => points.flatMap((point) => Array.from({ length: arity }, (_, value) => [...point, value])),
  [[]],
);

it.each(['3', '6C', 'steering'])('operations over %s agree with tables, through many collections', (name) => {
  const algebra = algebraCalled(name);
  const manager = new ManyWayManager(algebra, 400);
  const variables = ARITIES.map((arity) => manager.addBlock(1, [], arity)[0]);
  const random = new Random(1);
  const fromTable = (table, level = 0) => {
    if (level === ARITIES.length) return manager.leaves.of(table[0]);
    const width = table.length / ARITIES[level];
    const children = Array.from({ length: ARITIES[level] }, (_, i) => table.slice(i * width, (i + 1) * width));
    return manager.node(
      variables[level],
      children.map((part) => fromTable(part, level + 1)),
    );
  };
  const valueAt = (f, point) => {
    const node = manager.inspect.branches(f);
    return node ? valueAt(node.children[point[variables.indexOf(node.variable)]], point) : manager.leaves.elements[f];
  };
  const draw = (elements) => POINTS.map(() => (random.chance(0.5) ? elements[0] : random.pick(elements)));

  const scope = manager.roots.open();
  for (let round = 0; round < 100; round++, scope.keepOnly()) {
    const [a, b] = [draw(algebra.elements), draw(algebra.elements.toReversed())];
    const [f, g] = [fromTable(a), fromTable(b)];
    const pointwise = (combine) => fromTable(a.map((x, i) => combine(x, b[i])));
    expect(manager.and(f, g)).toBe(pointwise((x, y) => algebra.meet(x, y)));
    expect(manager.or(f, g)).toBe(pointwise((x, y) => algebra.join(x, y)));
    expect(manager.not(f)).toBe(pointwise((x) => algebra.not(x)));
    expect(manager.or(manager.gain(f, g), g)).toBe(manager.or(f, g));

    const isJoined = ARITIES.map(() => random.chance(0.5));
    const agree = (p, q) => p.every((value, level) => isJoined[level] || value === q[level]);
    const joined = POINTS.map((p) =>
      algebra.joinAll(POINTS.flatMap((q, i) => (agree(p, q) ? algebra.meet(a[i], b[i]) : []))),
    );
    const set = manager.variableSet(variables.filter((_, level) => isJoined[level]));
    expect(manager.andExists(f, g, set)).toBe(fromTable(joined));

    const care = draw([algebra.bottom, algebra.top]);
    const simplified = manager.simplify(f, fromTable(care));
    const cared = (table) => table.filter((_, i) => care[i] === algebra.top);
    expect(cared(POINTS.map((point) => valueAt(simplified, point)))).toEqual(cared(a));
  }
  expect(manager.collections).toBeGreaterThan(10);
});

const relation = relationOf(liftProblem(findDesign('msi').family.build(2).properties[0].problem));

it('an embedding has one many-way node for each node, and J to 2J - 1 two-way ones', () => {
  const algebra = algebraCalled('4');
  const { manager, root } = withManyWayNodes(relation, algebra);
  expect(manager.inspect.size(root)).toBe(sizeOf(relation));
  // A node with a child of bottom needs a chain of 3 levels, and any other two chains that share their top.
  const nodes = new Set([relation.root]);
  let expected = 2;
  for (const f of nodes) {
    if (f <= 1) continue;
    const { children } = relation.bdd.inspect.branches(f);
    expected += children.includes(0) ? 3 : 5;
    for (const child of children) nodes.add(child);
  }
  const size = sizeOf(withTwoWayNodes(relation, algebra));
  expect(size).toBeLessThanOrEqual(expected);
  expect(size).toBeGreaterThan(3 * (sizeOf(relation) - 2));
});

it('the sizes under disagreements are those of a walk, and the vector holds the cuts of the single diagram', () => {
  const algebra = algebraCalled('2x3');
  const { manager, root } = withManyWayNodes(relation, algebra);
  const sampler = new Sampler(manager, algebra, root);
  const between = algebra.elements.filter((x) => x !== algebra.bottom && x !== algebra.top);
  const cutOf = (f, cut, known = new Map()) => {
    const node = manager.inspect.branches(f);
    if (!node) return Number(algebra.hasCut(manager.leaves.elements[f], cut));
    if (!known.has(f))
      known.set(
        f,
        manager.node(
          node.variable,
          [...node.children].map((child) => cutOf(child, cut, known)),
        ),
      );
    return known.get(f);
  };
  for (const seed of [1, 2, 3]) {
    const walked = [];
    const sizes = sampler.sample(20, between, new Random(seed), (whole) => {
      const cuts = algebra.irreducibles.map((_, cut) => cutOf(whole, cut));
      walked.push({ mdd: manager.inspect.size(whole), mbtdd: manager.inspect.plainSize(cuts) });
    });
    expect(sizes.slice(1)).toEqual(walked);
    expect(sizes[20].mdd).toBeGreaterThan(sizes[0].mdd);
  }
});
