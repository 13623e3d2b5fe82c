/** Slips in labels. Each frees an action from a component that should hold it up, and so may hide a deadlock. */
import { didYouMean } from '../errors.js';
import type { LabelledSystem } from './network.js';

/** Two tools that disagree on blanks do so in every label, and a few examples make the point. */
const MOST_PAIRS = 3;

/** `lines` has each system's line in the network's file. */
export function doubtsAboutLabels(systems: readonly LabelledSystem[], lines: readonly number[]): string[] {
  const labels = systems.map(({ transitions }) => new Set(transitions.flatMap(([, label]) => label ?? [])));
  return [...unusedLabels(systems, labels, lines), ...twinLabels(systems, labels), ...visibleTaus(systems, labels)];
}

/** By system: the visible labels of its transitions. */
type Labels = readonly ReadonlySet<string>[];

/** A label is added to block an action. One that nobody uses blocks nothing. */
function unusedLabels(systems: readonly LabelledSystem[], labels: Labels, lines: readonly number[]): string[] {
  const used = new Set(labels.flatMap((own) => [...own]));
  return systems.flatMap(({ furtherLabels = [] }, at) =>
    furtherLabels
      .filter((label) => !used.has(label))
      .map((label) => `line ${lines[at]} adds the label "${label}", which no component uses${didYouMean(label, used)}`),
  );
}

/** Labels that differ only in blanks, quotes or case. A component that uses both spellings means them to differ. */
function twinLabels(systems: readonly LabelledSystem[], labels: Labels): string[] {
  const spellings = new Map<string, Map<string, number[]>>();
  for (const [at, own] of labels.entries()) {
    for (const label of own) {
      const plain = label.toLowerCase().replace(/[\s'"\p{Cf}]/gu, '');
      const users = spellings.get(plain) ?? new Map<string, number[]>();
      if (!users.has(label)) users.set(label, []);
      users.get(label)?.push(at);
      spellings.set(plain, users);
    }
  }
  const pairs = [...spellings.values()].flatMap((users) => {
    const [[first, [firstUser]], ...others] = users;
    return others
      .filter(([, own]) => !own.some((at) => labels[at].has(first)))
      .map(([other, [user]]) => `"${first}" of ${systems[firstUser].name} and "${other}" of ${systems[user].name}`);
  });
  if (pairs.length === 0) return [];
  const more = pairs.length > MOST_PAIRS ? `, and ${pairs.length - MOST_PAIRS} more` : '';
  const listed = `${pairs.slice(0, MOST_PAIRS).join(', ')}${more}`;
  return [
    `labels that differ in blanks, quotes or case do not synchronise: ${listed}; spell them alike if they should`,
  ];
}

function visibleTaus(systems: readonly LabelledSystem[], labels: Labels): string[] {
  return labels.flatMap((own, at) =>
    [...own]
      .filter((label) => /^\s*(tau|τ)\s*$/i.test(label))
      .map((label) => `"${label}" of ${systems[at].name} is a visible action; write tau or i for the invisible one`),
  );
}
