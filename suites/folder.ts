/** Models on disk, with the answers that `expected.csv` files give for them. */

import { readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { whyNoDataflow } from '../model/dataflow/read.js';
import { didYouMean } from '../model/errors.js';
import { formatOf } from '../model/formats.js';
import { componentFilesOf } from '../model/lts/read.js';
import { findDesignParts } from '../model/verilog/parts.js';
import { type ExpectedAnswers, readExpected } from './expected.js';
import type { SuiteEntry, Warn } from './suite.js';

const byName = new Intl.Collator('en', { numeric: true }).compare;

export function kindOfPath(path: string): 'folder' | 'file' | null {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return null;
  }
}

/** All files at any depth, in a fixed order. Links are followed; hidden files and `node_modules` are left out. */
export function filesBelow(folder: string, ancestors: readonly string[] = []): string[] {
  const real = realpathSync(folder);
  if (ancestors.includes(real)) return [];
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .sort(byName)
    .map((name) => join(folder, name))
    .flatMap((path) => (kindOfPath(path) === 'folder' ? filesBelow(path, [...ancestors, real]) : path));
}

/**
 * Files that are only parts of a design or a network are left out, and so are DOT files that are mere drawings.
 * A file with an expected answer is no drawing, so its fault is an error.
 */
export function modelsBelow(folder: string, answers: AnswerFiles, warn: Warn): string[] {
  const models = filesBelow(folder).filter((path) => formatOf(path) !== undefined);
  const parts = findDesignParts(models.filter((path) => formatOf(path) === 'verilog'));
  for (const [path, reason] of parts) warn(`${path} is left out as a part of a design: ${reason}`);
  const networks = models.filter((path) => formatOf(path) === 'network');
  const components = new Set(networks.flatMap(componentFilesOf).map((path) => resolve(path)));
  const isAnswered = (path: string): boolean => Object.keys(answers.answersFor(path, folder)).length > 0;
  return models.filter((path) => {
    if (components.has(resolve(path))) {
      if (isAnswered(path)) warn(`${path} is left out as a part of a network, so its expected answer is not checked`);
      return false;
    }
    const doubt = formatOf(path) === 'dot' && !isAnswered(path) ? whyNoDataflow(path) : null;
    if (doubt !== null) warn(`${path} is left out, as it is no data-flow graph (${doubt})`);
    return doubt === null && !parts.has(path);
  });
}

/** With forward slashes on every system, so that names agree between machines. */
export function pathBelow(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** Looks up answers, and reads each folder's file once. */
export class AnswerFiles {
  private readonly byFolder = new Map<string, ExpectedAnswers>();

  constructor(private readonly warn: Warn) {}

  /** From the files between the model's folder and `root`. The nearest one wins. */
  answersFor(model: string, root: string): SuiteEntry['expected'] {
    let answers = {};
    for (let folder = dirname(model); ; folder = dirname(folder)) {
      answers = { ...this.readIn(folder).get(pathBelow(folder, model).normalize()), ...answers };
      if (!folder.startsWith(root) || folder === root) return answers;
    }
  }

  private readIn(folder: string): ExpectedAnswers {
    const known = this.byFolder.get(folder);
    if (known) return known;
    const names = readdirSync(folder);
    const name = names.find((candidate) => candidate.toLowerCase() === 'expected.csv');
    const answers: ExpectedAnswers = name === undefined ? new Map() : readExpected(join(folder, name));
    if (name !== undefined && answers.size === 0) this.warn(`${join(folder, name)}: it gives no answer`);
    const missing = [...answers.keys()].filter((model) => kindOfPath(join(folder, model)) === null);
    if (name !== undefined && missing.length > 0) {
      const others = missing.length > 1 ? ` and ${missing.length - 1} more` : '';
      const unanswered = names.filter((candidate) => !answers.has(candidate));
      this.warn(
        `${join(folder, name)}: no model for the answers to "${missing[0]}"${others}${didYouMean(missing[0], unanswered)}`,
      );
    }
    this.byFolder.set(folder, answers);
    return answers;
  }
}
