/**
 * Tests for x and z, as in `$isunknown(a)` and `a === 1'bx`. A circuit has two values, so such a test can be answered
 * only where nothing unknown can reach what it tests: then it is false. Any other stays open, and so does every check
 * that depends on it.
 */
import { type CadicalModule, createModule } from 'cadical-wasm';
import { CircuitBuilder } from '../../../builder.js';
import type { Place } from '../../../errors.js';
import { FALSE, type Lit, not, TRUE } from '../../../literal.js';
import { Prover } from '../../../smv/prover.js';
import type { Machine } from '../../netlist/machine.js';
import { type Bit, type Cell, numberIn } from '../../netlist/netlist.js';
import type { Nets } from '../../netlist/nets.js';

const isUnknown = (bit: Bit): boolean => bit === 'x' || bit === 'z';

export class Unknowns {
  /** Free leaves that are never x: inputs, anyseq and anyconst. */
  readonly knownLeaves: Set<Lit> = new Set();
  /** By the leaf that stands for the answer. */
  private readonly tests = new Map<Lit, { readonly subjects: readonly Lit[]; readonly cell: Cell }>();
  private solver: CadicalModule | undefined;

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
  async decide(): Promise<(literals: readonly Lit[]) => Place | null> {
    const { machine, nets, tests } = this;
    for (const [answer, test] of tests) {
      for (const subject of test.subjects) {
        if (!machine.falseLeaves.has(answer) && (await this.isAlwaysKnown(nets.settle(subject))))
          machine.falseLeaves.add(answer);
      }
    }
    const open = [...tests].filter(([answer]) => !machine.falseLeaves.has(answer));
    return (literals) => {
      const cone = open.length > 0 ? machine.coneOf(literals) : null;
      const test = open.find(([answer]) => cone?.has(answer));
      return test ? nets.netlist.placeOf(test[1].cell) : null;
    };
  }

  /** Yosys leaves an x on many a branch that is never taken, so it is not enough that one lies in the cone. */
  private async isAlwaysKnown(subject: Lit): Promise<boolean> {
    const { machine, nets, knownLeaves } = this;
    machine.settleLatches(nets);
    const cone = [...machine.coneOf([subject])].filter(
      (leaf) => !knownLeaves.has(leaf) && !machine.falseLeaves.has(leaf),
    );
    const latches = cone.flatMap((leaf) => machine.latches.get(leaf) ?? []);
    const unknown = new Set(cone.filter((leaf) => !machine.latches.has(leaf)));
    if (latches.some(({ reset }) => reset === 'free')) return false;
    if (unknown.size === 0) return true;

    const builder = new CircuitBuilder();
    const asIs = machine.graph.copier(builder, () => builder.input());
    const cleared = machine.graph.copier(builder, (leaf) => (unknown.has(leaf) ? FALSE : asIs(leaf)));
    const differs = [subject, ...latches.map(({ next }) => next)].map((each) => builder.xor(asIs(each), cleared(each)));
    this.solver ??= await createModule({ print: () => {} });
    const prover = new Prover(this.solver, builder);
    const answer = prover.isPossible([builder.any(differs)]);
    prover.release();
    return answer === 'no';
  }
}
