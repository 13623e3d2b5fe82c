/**
 * Tests for x and z, as in `$isunknown(a)` and `a === 1'bx`. A circuit has two values, so such a test can be answered
 * only where nothing unknown can reach what it tests: then it is false. Any other stays open, and so does every check
 * that depends on it.
 */
import type { Place } from '../../../errors.js';
import { type Lit, not, TRUE } from '../../../literal.js';
import type { Machine } from '../../netlist/machine.js';
import { type Bit, type Cell, numberIn } from '../../netlist/netlist.js';
import type { Nets } from '../../netlist/nets.js';

const isUnknown = (bit: Bit): boolean => bit === 'x' || bit === 'z';

export class Unknowns {
  /** Free leaves that are never x: inputs, anyseq and anyconst. */
  readonly knownLeaves: Set<Lit> = new Set();
  /** By the leaf that stands for the answer. */
  private readonly tests = new Map<Lit, { readonly subjects: readonly Lit[]; readonly cell: Cell }>();

  constructor(
    private readonly machine: Machine,
    private readonly nets: Nets,
  ) {}

  /** The result of a cell that is such a test, or null. A case statement compares as `===` does. */
  result(cell: Cell): Lit | null {
    const isExact =
      cell.type === '$eqx' || cell.type === '$nex' || (cell.type === '$eq' && cell.name.includes('$procmux$'));
    const { A, B } = cell.connections;
    if (!isExact || !(A.some(isUnknown) || B.some(isUnknown))) return null;
    const { graph } = this.machine;
    const isSigned = numberIn(cell.parameters, 'A_SIGNED') === 1;
    const subjects: Lit[] = [];
    let equal = TRUE;
    for (let position = 0; position < Math.max(A.length, B.length); position++) {
      const [a, b] = [A, B].map((bits) => bits[position] ?? (isSigned ? bits[bits.length - 1] : '0'));
      if (!isUnknown(a) && !isUnknown(b)) equal = graph.and(equal, graph.iff(this.nets.value(a), this.nets.value(b)));
      else if (a !== b) subjects.push(this.nets.value(isUnknown(a) ? b : a));
    }
    if (subjects.length > 0) {
      const answer = graph.leaf();
      this.tests.set(answer, { subjects, cell });
      equal = graph.and(equal, answer);
    }
    return cell.type === '$nex' ? not(equal) : equal;
  }

  /** Once all is settled. The function gives the place of an open test that these literals depend on. */
  decide(): (literals: readonly Lit[]) => Place | null {
    const { machine, nets, tests, knownLeaves } = this;
    const isKnown = (leaf: Lit): boolean =>
      knownLeaves.has(leaf) || machine.falseLeaves.has(leaf) || (machine.latches.get(leaf)?.reset ?? 'free') !== 'free';
    for (const [answer, test] of tests) {
      const subjects = test.subjects.map((subject) => nets.settle(subject));
      machine.settleLatches(nets);
      if (subjects.some((subject) => [...machine.coneOf([subject])].every(isKnown))) machine.falseLeaves.add(answer);
    }
    const open = [...tests].filter(([answer]) => !machine.falseLeaves.has(answer));
    return (literals) => {
      const cone = open.length > 0 ? machine.coneOf(literals) : null;
      const test = open.find(([answer]) => cone?.has(answer));
      return test ? nets.netlist.placeOf(test[1].cell) : null;
    };
  }
}
