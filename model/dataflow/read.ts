/** A data-flow graph in DOT, with one property for each choice of units. */
import { existsSync } from 'node:fs';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { AnyModel } from '../model.js';
import { readText } from '../text.js';
import { type DotGraph, parseDot } from './dot.js';
import { doubtsAboutUnits } from './doubts.js';
import type { LatencyProblem, Operation, UnitClass } from './graph.js';
import { operationsOf } from './operations.js';
import { formatUnits, parseUnits } from './units.js';

export function readDataflowFile(path: string, units?: string): AnyModel<LatencyProblem> {
  const graph = readGraph(path);
  const operations = operationsOf(graph, path);
  const file = units === undefined ? unitsFileOf(path) : null;
  const choices = file === null ? [units === undefined ? [] : parseUnits(units)] : readUnitsFile(file);
  const { properties, warnings } = latencyModel(operations, choices);
  return {
    properties,
    warnings: [...strayConditions(graph), ...warnings],
    files: file === null ? [path] : [path, file],
  };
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
    warnings: [...new Set(choices.flatMap((classes) => doubtsAboutUnits(operations, classes)))],
  };
}

/**
 * For a search through a folder, where DOT files are often drawings: why this one is no data-flow graph, or null.
 * One with a file of units is meant to be one, so its fault is an error and no reason to pass over it.
 */
export function whyNoDataflow(path: string): string | null {
  try {
    if (unitsFileOf(path) === null) operationsOf(readGraph(path), path);
    return null;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `${error.place?.line ? `line ${error.place.line}: ` : ''}${error.problem}`;
  }
}

function readGraph(path: string): DotGraph {
  return parseDot(readText(path, LIMITS.dotBytes), path);
}

/** It is natural to write a condition on an arrow or a cluster, where it puts no node in a branch. */
function strayConditions({ otherAttributes }: DotGraph): string[] {
  const line = otherAttributes.get('when')?.line;
  if (line === undefined) return [];
  return [
    `line ${line} has a "when" that belongs to no node, and is ignored; write a [when = "c"], or node [when = "c"] in a subgraph`,
  ];
}

function unitsFileOf(path: string): string | null {
  // A graph is also known by its content, under a name such as NAME.gv.
  const stem = path.replace(/\.gz$/i, '').replace(/\.[^./\\]+$/, '');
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
