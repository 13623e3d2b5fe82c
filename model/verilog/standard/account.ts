/** Says what was not checked, and what was read though nothing declares it. */
import type { Place } from '../../errors.js';
import type { Preprocessed } from '../syntax/preprocess.js';
import type { Built } from './circuit/circuit.js';
import type { Elaborated } from './front/front-end.js';
import { undeclared } from './front/missing.js';
import type { Omission } from './text/lower.js';
import type { Outline } from './text/outline.js';
import { startsCheck } from './text/statements.js';

/** Gives a file's name as warnings show it. */
type NameOf = (at: Place) => string;

/** The checks that conditionals leave out. A macro there is not expanded, so its name has to tell. */
export function skippedChecks({ skipped }: Preprocessed): Omission[] {
  return [...skipped].flatMap(([{ reason }, tokens]) =>
    tokens
      .filter(({ text }, position) => startsCheck(tokens, position) || /^`\w*(assert|assume|cover)/i.test(text))
      .map(({ text, at }) => ({ word: text, at, reason })),
  );
}

/** One warning for all that have the same word, file and reason. */
export function describeOmissions(omissions: readonly Omission[], nameOf: NameOf): string[] {
  const groups = new Map<string, { first: Omission; lines: Set<number> }>();
  for (const omission of omissions) {
    const key = JSON.stringify([omission.word, omission.at.file, omission.reason]);
    const group = groups.get(key) ?? { first: omission, lines: new Set() };
    groups.set(key, group);
    group.lines.add(omission.at.line ?? 0);
  }
  return [...groups.values()].map(({ first: { word, at, reason }, lines }) => {
    const where = `${lines.size > 1 ? 'each of lines' : 'line'} ${[...lines].join(', ')} of ${nameOf(at)}`;
    return `the ${word} on ${where} is left out, because ${reason}`;
  });
}

/** Old designs connect instances by wires that they never declare. One that nothing drives is a slip of the pen. */
export function implicitWarnings(
  implicit: Elaborated['implicit'],
  { isDriven }: Built,
  outline: Outline,
  { strictFiles }: Preprocessed,
  nameOf: NameOf,
): string[] {
  const slip = implicit.find(({ name, at }) => !isDriven(name) || strictFiles.has(at.file));
  if (slip) throw undeclared(slip.name, slip.at, outline);
  const names = new Set(implicit.map(({ name, at }) => `${name} (${nameOf(at)}:${at.line})`));
  return names.size > 0 ? [`these names are not declared, so each is a wire of one bit: ${[...names].join(', ')}`] : [];
}
