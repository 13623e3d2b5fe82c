/** A data-flow graph in DOT, with one property for each choice of units. */
import { existsSync } from 'node:fs';
import { didYouMean, InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { AnyModel } from '../model.js';
import { readText } from '../text.js';
import { parseDot } from './dot.js';
import { classOf, type LatencyProblem, type Operation, type UnitClass } from './graph.js';
import { operationsOf } from './operations.js';
import { formatUnits, parseUnits } from './units.js';

export function readDataflowFile(path: string, units?: string): AnyModel<LatencyProblem> {
  const operations = readOperations(path);
  const file = units === undefined ? unitsFileOf(path) : null;
  if (file !== null) return { ...latencyModel(operations, readUnitsFile(file)), files: [path, file] };
  return { ...latencyModel(operations, [units === undefined ? [] : parseUnits(units)]), files: [path] };
}

export function latencyModel(
  operations: readonly Operation[],
  choices: readonly (readonly UnitClass[])[],
): AnyModel<LatencyProblem> {
  return {
    properties: choices.map((classes) => ({
      name: formatUnits(classes),
      problem: { operations, classes, property: { kind: 'latency' } },
    })),
    warnings: [...new Set(choices.flatMap((classes) => doubtsAbout(operations, classes)))],
  };
}

/**
 * For a search through a folder, where DOT files are often drawings: why this one is no data-flow graph, or null.
 * One with a file of units is meant to be one, so its fault is an error and no reason to pass over it.
 */
export function whyNoDataflow(path: string): string | null {
  try {
    if (unitsFileOf(path) === null) readOperations(path);
    return null;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `${error.place?.line ? `line ${error.place.line}: ` : ''}${error.problem}`;
  }
}

function readOperations(path: string): Operation[] {
  return operationsOf(parseDot(readText(path, LIMITS.dotBytes), path), path);
}

function unitsFileOf(path: string): string | null {
  const stem = path.replace(/\.dot(\.gz)?$/i, '');
  return [`${stem}.units`, `${stem}.UNITS`].find(existsSync) ?? null;
}

function readUnitsFile(file: string): UnitClass[][] {
  const choices = readText(file, LIMITS.dotBytes)
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim())
    .flatMap((text, index) => (text === '' ? [] : [parseUnits(text, { file, line: index + 1 })]));
  if (choices.length > 0) return choices;
  throw new InputError('no line gives units; write one, as in mul+div=2:2,*=1, or remove the file', { file });
}

/** A slip in a name would lift a limit, and the latency would then look better than it is. */
function doubtsAbout(operations: readonly Operation[], classes: readonly UnitClass[]): string[] {
  const present = new Set(operations.map(({ type }) => type));
  const used = new Set(operations.map((operation) => classOf(operation, classes)));
  const named = new Set(classes.flatMap(({ types }) => types));
  const unnamed = [...present].filter((type) => !named.has(type));
  return classes
    .filter((unitClass) => !used.has(unitClass) && !unitClass.types.includes('*'))
    .map(({ types }) => `no operation runs on the units "${types.join('+')}"${didYouMean(types[0], unnamed)}`);
}
