import { distance } from 'fastest-levenshtein';

/** Where a fault lies. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** A fault in something that the user gave. It is shown without a stack trace and ends in exit status 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  /** `problem` gives the cause and then, after a semicolon, the remedy. */
  constructor(
    readonly problem: string,
    readonly place?: Place,
  ) {
    super(place ? `${formatPlace(place)}: ${problem}` : problem);
  }
}

function formatPlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** `; did you mean "linear"?`, to append to a message, or the empty string if no candidate is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const wanted = name.toLowerCase();
  const tolerance = Math.max(wanted.length > 3 ? 2 : 1, Math.floor(wanted.length / 4));
  const near: { candidate: string; gap: number }[] = [];
  for (const candidate of candidates) {
    const lowered = candidate.toLowerCase();
    // Leaving out the instance path is as common as a slip of the finger.
    const gap = lowered.endsWith(`.${wanted}`) ? 1 : distance(wanted, lowered);
    if (gap <= tolerance) near.push({ candidate, gap });
  }
  near.sort((a, b) => a.gap - b.gap);
  const best = near.filter(({ gap }) => gap === near[0].gap).slice(0, 3);
  return best.length === 0 ? '' : `; did you mean ${best.map(({ candidate }) => `"${candidate}"`).join(' or ')}?`;
}
