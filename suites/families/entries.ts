import { InputError, type Place } from '../../model/errors.js';
import type { SuiteEntry } from '../suite.js';
import { checkSize, DESIGNS, type Design, designName, findDesign } from './registry.js';

const MAX_SIZES = 1000;

/** Whether the text has the form `counter` or `counter:4,8`, with a family that exists. */
export function namesFamily(reference: string): boolean {
  return DESIGNS.has(reference.split(':')[0].trim());
}

/** From `counter`, `counter:4,8` or `counter-bug:2..6`. The suite is called after the family. */
export function resolveFamily(reference: string, place?: Place): SuiteEntry[] {
  const [name, ...sizes] = reference.split(':');
  const design = findDesign(name.trim(), place);
  const chosen = sizes.length === 0 ? design.family.size.usual : parseSizes(sizes.join(':'), place);
  return [...new Set(chosen)].map((size) => entryOf(design, size, place));
}

function parseSizes(text: string, place?: Place): number[] {
  return text.split(',').flatMap((part) => {
    const [, first, last = first] = /^\s*(\d+)\s*(?:(?:\.\.|-)\s*(\d+)\s*)?$/.exec(part) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (length >= 1 && length <= MAX_SIZES) return Array.from({ length }, (_, offset) => Number(first) + offset);
    throw new InputError(
      `"${part}" is not a size; give whole numbers such as 4,8, or a rising range of at most ${MAX_SIZES} such as 2..6`,
      place,
    );
  });
}

function entryOf({ family, variant }: Design, size: number, place?: Place): SuiteEntry {
  checkSize(family, size, place);
  const name = designName(family.name, variant);
  const known = family.claims(size, variant).flatMap(({ expected }, index) => (expected ? [[index, expected]] : []));
  return {
    suite: name,
    name: `${name}:${size}`,
    source: { kind: 'family', family: family.name, size, ...(variant === undefined ? {} : { variant }) },
    expected: Object.fromEntries(known),
    series: { name, size },
  };
}
