import { didYouMean, InputError, type Place } from '../../model/errors.js';
import { arbiter } from './arbiter.js';
import { barrel } from './barrel.js';
import { counter } from './counter.js';
import { dataflow } from './dataflow.js';
import { dme } from './dme.js';
import type { AnyFamily, Family } from './family.js';
import { features } from './features.js';
import { pursuit, swap } from './games.js';
import { ifetch } from './ifetch.js';
import { kripke } from './kripke.js';
import { lift } from './lift.js';
import { msi } from './msi.js';
import { multiplier } from './multiplier.js';
import type { MvFamily } from './mv-family.js';
import { mvComplete, mvLoop } from './mv-rings.js';
import { buffers, philosophers } from './networks.js';
import { pastCounter } from './past-counter.js';
import { agreedPhone, phone } from './phone.js';
import { relay } from './relay.js';
import { retimed } from './retimed.js';
import { served } from './served.js';
import { shift } from './shift.js';
import { srg } from './srg.js';
import { steeringFork, steeringLine } from './steering.js';
import { syncarb } from './syncarb.js';

const FAMILIES: readonly Design['family'][] = [
  shift,
  counter,
  multiplier,
  barrel,
  arbiter,
  pastCounter,
  srg,
  dme,
  msi,
  ifetch,
  syncarb,
  served,
  kripke,
  relay,
  mvLoop,
  mvComplete,
  steeringLine,
  steeringFork,
  philosophers,
  buffers,
  dataflow,
  lift,
  features,
  phone,
  agreedPhone,
  pursuit,
  swap,
  retimed,
];

/** A family or one of its variants. */
export interface Design {
  readonly family: Family | MvFamily | AnyFamily;
  readonly variant?: string;
}

/** By the name that users type, such as `counter` and `counter-bug`. */
export const DESIGNS: ReadonlyMap<string, Design> = new Map(
  FAMILIES.flatMap((family): [string, Design][] => [
    [family.name, { family }],
    ...Object.keys(family.variants).map((variant): [string, Design] => [
      designName(family.name, variant),
      { family, variant },
    ]),
  ]),
);

export function designName(family: string, variant?: string): string {
  return variant === undefined ? family : `${family}-${variant}`;
}

export function findDesign(name: string, place?: Place): Design {
  const design = DESIGNS.get(name);
  if (design) return design;
  const remedy = didYouMean(name, DESIGNS.keys()) || '; "bmcbench list suites" shows them all';
  throw new InputError(`unknown family "${name}"${remedy}`, place);
}

export function checkSize({ name, size: { min, max, unit } }: Design['family'], size: number, place?: Place): void {
  if (Number.isInteger(size) && size >= min && size <= max) return;
  throw new InputError(`there is no ${name} of size ${size}; choose from ${min} to ${max} ${unit}`, place);
}
