/** Classes of units, written as in `mul+div=2:2,*=1`. */
import { InputError, type Place } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { UnitClass } from './graph.js';

const CLASS = /^([^=]*)=\s*(\d+)\s*(?::\s*(\d+)\s*(?::\s*(pipelined))?)?$/;

/** Without a place, the text came from the flag or a manifest. */
export function parseUnits(text: string, place?: Place): UnitClass[] {
  const refuse = (problem: string): never => {
    throw new InputError(place ? problem : `the units "${text}": ${problem}`, place);
  };
  const written = text
    .toLowerCase()
    .split(/[,;]/)
    .map((part) => part.trim())
    .filter((part) => part !== '');
  if (written.length === 0) refuse('there is no class; write some, as in mul+div=2:2,*=1');
  const seen = new Set<string>();
  return written.map((part) => {
    const [, names, count, cycles = '1', pipelined] = CLASS.exec(part) ?? [];
    const types = names?.split('+').map((type) => type.trim()) ?? [''];
    if (names !== undefined && /^[+\s]+$/.test(names))
      refuse(`"${part}" names no operation, since + joins names; label the nodes with a word such as add`);
    if (types.some((type) => !/^\S+$/.test(type)))
      refuse(`"${part}" is no class; write OPERATIONS=COUNT[:CYCLES[:pipelined]], as in mul+div=2:2`);
    if (Number(count) < 1) refuse(`"${part}" has no unit, so nothing could run on it; give at least 1`);
    if (Number(cycles) < 1 || Number(cycles) > LIMITS.operationCycles)
      refuse(`"${part}" takes ${cycles} cycles; give from 1 to ${LIMITS.operationCycles}`);
    for (const type of types) {
      if (seen.has(type)) refuse(`"${type}" is named twice; keep it in one class`);
      seen.add(type);
    }
    // More units than a graph can have operations are as good as that many.
    const units = Math.min(Number(count), LIMITS.operations);
    return { types, count: units, cycles: Number(cycles), pipelined: pipelined !== undefined };
  });
}

export function formatUnits(classes: readonly UnitClass[]): string {
  const written = classes.map(({ types, count, cycles, pipelined }) => {
    const timing = pipelined ? `:${cycles}:pipelined` : cycles > 1 ? `:${cycles}` : '';
    return `${types.join('+')}=${count}${timing}`;
  });
  return written.join(',') || 'unlimited';
}
