import { groupBy } from '../records/group-by.js';
import type { EngineSetting, Instance, Stored } from '../records/records.js';
import type { Store } from '../store/store.js';

type Engine = Stored<EngineSetting>;

export interface Pair {
  readonly instance: Stored<Instance>;
  readonly engine: Engine;
  /** The instance by its names, whatever its hash. */
  readonly instanceKey: string;
}

/** Gives the same object for the same two ids, and reads each record from the store only once. */
export class Pairs {
  private readonly instances = new Map<number, Stored<Instance>>();
  private readonly engines = new Map<number, { engine: Engine; pairs: Map<number, Pair> }>();

  constructor(private readonly store: Store) {}

  of(instanceId: number, engineId: number): Pair {
    return this.engines.get(engineId)?.pairs.get(instanceId) ?? this.read(instanceId, engineId);
  }

  private read(instanceId: number, engineId: number): Pair {
    const instance = this.instances.get(instanceId) ?? (this.store.instance(instanceId) as Stored<Instance>);
    const { engine, pairs } = this.engines.get(engineId) ?? {
      engine: this.store.engine(engineId) as Engine,
      pairs: new Map(),
    };
    const pair = { instance, engine, instanceKey: JSON.stringify([instance.suite, instance.name, instance.property]) };
    this.instances.set(instanceId, instance);
    this.engines.set(engineId, { engine, pairs: pairs.set(instanceId, pair) });
    return pair;
  }
}

export function enginesIn(pairs: Iterable<Pair>): Engine[] {
  return [...new Set(Array.from(pairs, ({ engine }) => engine))].sort((a, b) => a.id - b.id);
}

/**
 * Setting an option changes an engine's label, as from "linear" to "linear coi=none". Where one label of a technique
 * has gone and another has come, the two are taken as one engine with a changed setting. Returns the new labels.
 */
export function newLabels(before: readonly Engine[], after: readonly Engine[]): Map<Engine, string> {
  const onlyIn = (these: readonly Engine[], those: readonly Engine[]): Engine[] =>
    these.filter((engine) => !those.some(({ label }) => label === engine.label));
  const come = groupBy(onlyIn(after, before), ({ technique }) => technique);
  const labels = new Map<Engine, string>();
  for (const gone of onlyIn(before, after)) {
    const successor = come.get(gone.technique)?.shift();
    if (successor) labels.set(gone, successor.label);
  }
  return labels;
}
