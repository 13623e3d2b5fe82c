/** What the pages about one instance share. */

import { instanceNamer } from '../../../results/records/format.js';
import type { Results } from '../../../results/records/outcome.js';
import type { Instance, Stored } from '../../../results/records/records.js';
import type { InstanceResults } from '../../../results/store/steps.js';
import { load } from '../api.js';
import { type Context, hasDetails } from '../context.js';
import type { Child } from '../dom.js';
import { parameters } from '../route.js';
import type { Option } from './controls.js';
import { card, code } from './layout.js';

export const NO_DETAILS =
  'This site was published without the steps, traces and logs of this run; see --details of "bmcbench publish".';

/** The instance that the address names. On a site without this run's details it has outcomes only. */
export async function chosenInstance(context: Context): Promise<InstanceResults> {
  const id = Number(parameters().get('instance'));
  if (hasDetails(context)) return load('runs/:run/instances/:instance', { run: context.run.id, instance: id });
  const { runs, engines, instances, outcomes } = await load('runs/:run', { run: context.run.id });
  const instance = instances.find((candidate) => candidate.id === id);
  if (!instance) throw new Error(`The run ${context.run.name} has no such instance.`);
  return {
    run: runs[0],
    instance,
    engines,
    outcomes: outcomes.filter((outcome) => outcome.instance === id),
    jobs: [],
    steps: [],
  };
}

export function nameAlone(instance: Stored<Instance>): string {
  return instanceNamer([instance])(instance);
}

export function instanceOptions({ instances }: Results, groupOf: (instance: Instance) => string): Option[] {
  const nameOf = instanceNamer(instances);
  return instances.map((instance) => ({
    value: String(instance.id),
    text: nameOf(instance),
    group: groupOf(instance),
  }));
}

export function propertyCard({ property, propertyName, propertyText, kind }: Instance): Child {
  const text = propertyText ?? propertyName;
  const about = [propertyText ? propertyName : null, kind].filter(Boolean).join(', ');
  return text !== null && card(`Property ${property}${about && `: ${about}`}`, [], code(text));
}
