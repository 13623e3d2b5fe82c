/** Finds each check again in the netlist, once for every instance and round that it stands in. */
import { basename } from 'node:path';
import { InputError } from '../../../errors.js';
import { MARKER } from '../../marks.js';
import { type Bit, type Cell, naturalOrder } from '../../netlist/netlist.js';
import type { Nets } from '../../netlist/nets.js';
import { type Check, NUMBER_BITS } from '../property.js';

export interface CheckInstance {
  readonly check: Check;
  readonly cell: Cell;
  /** Its label, or else its file and line, after the path of its instance. */
  readonly name: string;
  readonly conditions: readonly Bit[];
  readonly numbers: readonly (readonly Bit[])[];
}

/** In the order of the text, and then of the instances' names. `files` gives the order of the files. */
export function findInstances(nets: Nets, checks: readonly Check[], files: readonly string[]): CheckInstance[] {
  const paths = new Map<Bit, string>();
  for (const { name, bits } of nets.netlist.wires.values()) {
    const marker = [MARKER.scope, MARKER.round].find((each) => name.endsWith(each));
    if (marker) paths.set(bits[0], name.slice(0, -marker.length));
  }
  const found = nets.netlist.cells
    .filter(({ type }) => type === '$check')
    .map((cell) => carried(nets, cell, checks, paths) ?? plain(nets, cell, checks));
  const positions = new Map(checks.map((check, index) => [check, index]));
  const keyOf = ({ check, path, round, cell }: Found): string =>
    `${files.indexOf(check.at.file)} ${check.at.line} ${positions.get(check)} ${path} ${round} ${cell.name}`;
  const uses = new Map<string, number>();
  return found
    .map((each) => ({ each, key: keyOf(each) }))
    .sort((a, b) => naturalOrder(a.key, b.key))
    .map(({ each }) => {
      const { label, at } = each.check;
      const name =
        label === null ? `${each.path}${basename(at.file)}:${at.line}` : each.round + label.replace(/^\\/, '');
      // An assumption has no name to take, and a cover that was asked for must not rename an assertion.
      const key = `${each.check.statement} ${name}`;
      const use = (uses.get(key) ?? 0) + 1;
      uses.set(key, use);
      const numbered = use === 1 ? name : `${name}#${use}`;
      return { ...each, name: each.check.statement === 'cover' && label === null ? `${numbered}#cover` : numbered };
    });
}

interface Found extends Omit<CheckInstance, 'name'> {
  /** Of the instance, and of the round of a generate loop in it. Each ends in a dot, or is empty. */
  readonly path: string;
  readonly round: string;
}

function carried(nets: Nets, cell: Cell, checks: readonly Check[], paths: ReadonlyMap<Bit, string>): Found | null {
  const gate = nets.driversOf(nets.original(cell.connections.A[0]))[0]?.cell;
  const bits = gate?.type === '$reduce_xor' ? [...gate.connections.A] : [];
  const [path, round] = [bits.pop(), bits.pop()].map((bit) => (bit === undefined ? bit : paths.get(bit)));
  if (path === undefined || round === undefined) return null;
  const check = checks[Number.parseInt(bits.splice(-NUMBER_BITS).reverse().join(''), 2)];
  const conditions = Array.from({ length: check.conditionCount }, () => bits.pop() as Bit);
  return {
    check,
    cell,
    path,
    round,
    conditions,
    numbers: Array.from({ length: check.numberCount }, () => bits.splice(-NUMBER_BITS)),
  };
}

function plain({ netlist }: Nets, cell: Cell, checks: readonly Check[]): Found {
  const { file, line } = netlist.placeOf(cell);
  const [check, ...others] = checks.filter(({ isPlain, at }) => isPlain && at.file === file && at.line === line);
  if (!check || others.length > 0)
    throw new InputError('bmcbench cannot tell which check Yosys has built here; give each its own line, in a module', {
      file,
      line,
    });
  const path = /^\$flatten\\([^$]*)\$/.exec(cell.name)?.[1].replaceAll('\\', '') ?? '';
  return { check, cell, path, round: path, conditions: cell.connections.A, numbers: [] };
}
