/** From a netlist and the checks of its text to a circuit. */
import { basename } from 'node:path';
import type { Circuit } from '../../../circuit.js';
import { InputError, type Place } from '../../../errors.js';
import { FALSE, type Lit, not, TRUE } from '../../../literal.js';
import type { Outline } from '../../../vacuity/outline.js';
import type { CompiledDesign } from '../../compiled.js';
import type { Design } from '../../design.js';
import { netNames } from '../../netlist/machine.js';
import type { Bit, Netlist } from '../../netlist/netlist.js';
import { type Check, cannotCheck, Unsupported } from '../property.js';
import { type CheckInstance, findInstances } from './instances.js';
import { Reading } from './reading.js';
import { occurrencesIn, violationOf } from './violations.js';

const LISTED_NAMES = 8;

export interface Built {
  readonly circuit: Circuit;
  /** Assertions, then covers. */
  readonly properties: readonly {
    readonly check: Check;
    readonly name: string;
    readonly fault: string | null;
    readonly outline?: Outline;
  }[];
  /** Those that stand in some instance, assumptions included. */
  readonly found: ReadonlySet<Check>;
  /** Whether something drives a wire with this last part of a name, in each instance. */
  isDriven(name: string): boolean;
  readonly clock: CompiledDesign['clock'];
  readonly warnings: readonly string[];
}

/** Where a check is violated, or why that cannot be said. */
type Violations = Map<CheckInstance, Lit | string>;

export async function standardCircuit(netlist: Netlist, checks: readonly Check[], design: Design): Promise<Built> {
  let [reading, violations] = read(netlist, checks, design, design.multiclock ?? false);
  const warnings: string[] = [];
  const reason = reading.clocking.isMulticlock ? null : whyNotOneClock(reading, violations);
  if (reason && design.multiclock === false) {
    warnings.push(`${reason}, yet all ticks once a step, as in SymbiYosys ("multiclock on" overrides this)`);
  } else if (reason) {
    [reading, violations] = read(netlist, checks, design, true);
    warnings.push(`${reason}, so clocks are free inputs and a cycle takes two steps`);
  }
  const { machine, nets } = reading;
  const openTestIn = await reading.unknowns.decide();
  const faultOf = (violation: Lit | string): string | null => {
    const test = typeof violation === 'string' ? null : openTestIn([violation]);
    return test ? openTest(test) : typeof violation === 'string' ? violation : null;
  };
  const ofKind = (statement: Check['statement']): [CheckInstance, Lit | string][] =>
    [...violations]
      .filter(([{ check }]) => check.statement === statement)
      .sort(([a], [b]) => Number(a.check.isNumberedLast) - Number(b.check.isNumberedLast));
  for (const [{ check }, violation] of ofKind('assume')) {
    const fault = faultOf(violation);
    if (fault) throw new InputError(`every verdict rests on this assumption, and ${fault}`, check.at);
    if (violation !== FALSE) machine.constraints.push(not(violation as Lit));
  }
  const properties = [...ofKind('assert'), ...ofKind('cover')].map(([instance, violation]) => {
    const { check, name } = instance;
    const fault = faultOf(violation);
    if (!fault) machine.bad.push({ name, literal: violation as Lit });
    const outline = occurrencesIn(reading, instance)?.outline;
    return { check, name, fault, ...(outline && { outline }) };
  });
  return {
    circuit: machine.build(),
    clock: reading.clocking.isMulticlock ? null : reason ? undefined : edgeOf(reading),
    properties,
    found: new Set([...violations.keys()].map(({ check }) => check)),
    isDriven: (name) =>
      !netlist.named.some(
        (wire) => `.${wire.name}`.endsWith(`.${name}`) && nets.isUndriven(nets.original(wire.bits[0])),
      ),
    warnings: [...warnings, ...undrivenWarning(reading, violations)],
  };
}

function read(
  netlist: Netlist,
  checks: readonly Check[],
  design: Design,
  isMulticlock: boolean,
): [Reading, Violations] {
  const reading = new Reading(netlist, isMulticlock);
  reading.addSignals();
  const violations: Violations = new Map();
  for (const instance of findInstances(
    reading.nets,
    checks,
    design.sources.map(({ path }) => path),
  )) {
    try {
      violations.set(instance, violationOf(reading, instance));
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      violations.set(instance, cannotCheck(error.message));
    }
  }
  reading.machine.settleLatches(reading.nets);
  return [reading, violations];
}

function literalsOf(violations: Violations): Lit[] {
  return [...violations.values()].filter((violation) => typeof violation === 'number');
}

/** For a design in which a step is a clock cycle. */
function edgeOf({ nets, clocking, ports, netlist }: Reading): string | undefined {
  const [clock] = clocking.clocks;
  if (typeof clock !== 'number') return undefined;
  const edge = nets.settle(clock);
  const [net] = [...ports].find(([, leaf]) => leaf === (edge & ~TRUE)) ?? [];
  return `${edge & TRUE ? 'negedge' : 'posedge'} ${netNames(netlist.inputs).get(net as Bit)}`;
}

/** Null if a step can be a clock cycle. */
function whyNotOneClock({ machine, nets, clocking, ports }: Reading, violations: Violations): string | null {
  const edges = new Set([...clocking.clocks].map((clock) => (clock === 'global' ? clock : nets.settle(clock))));
  const [edge] = edges;
  if (edges.size === 0 || (edges.size === 1 && edge === 'global')) return null;
  const input = (edge as Lit) & ~TRUE;
  if (edges.size > 1 || ![...ports.values()].includes(input)) return 'not everything follows one edge of one input';
  const stored = machine.signals.filter(({ role }) => role === 'state').flatMap(({ bits }) => bits);
  return machine.coneOf([...stored, ...literalsOf(violations)]).has(input) ? 'the clock is also read as data' : null;
}

function openTest({ file, line }: Place): string {
  const remedy = 'give the registers that it depends on initial values, or test an input';
  return `bmcbench has no x or z, and what ${basename(file)}:${line} tests for them may have one; ${remedy}`;
}

function undrivenWarning({ machine, netlist, undriven }: Reading, violations: Violations): string[] {
  const read = new Set(
    [...(undriven.size > 0 ? machine.coneOf(literalsOf(violations)) : [])].map((leaf) => undriven.get(leaf)),
  );
  // Each net goes by the first of its names.
  const names = netlist.named
    .filter(({ bits }) => bits.filter((bit) => read.delete(bit)).length > 0)
    .map(({ name }) => name);
  const more = names.length > LISTED_NAMES ? ` and ${names.length - LISTED_NAMES} more` : '';
  return names.length > 0
    ? [`nothing drives ${names.slice(0, LISTED_NAMES).join(', ')}${more}, so any value is taken in each step`]
    : [];
}
