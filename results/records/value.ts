/** What an answer says beyond its verdict: a value, or a range of an algebra in which the value lies. */

export interface ValueRange {
  readonly atLeast: string;
  readonly atMost: string;
  /** All elements from the one to the other, so that ranges compare without the algebra. */
  readonly possible: readonly string[];
}

/** A job has its range among its details, and an outcome has it as a field. */
export interface Valued {
  readonly value?: string | null;
  readonly range?: ValueRange;
  readonly details?: Readonly<Record<string, unknown>> | null;
}

/** Only for a value that is narrowed down but not settled. */
export function rangeOf({ range, details }: Valued): ValueRange | undefined {
  if (typeof details?.possibleValues !== 'string') return range;
  const { atLeast, atMost, possibleValues } = details;
  return { atLeast: String(atLeast), atMost: String(atMost), possible: possibleValues.split(' ') };
}

/** Undefined if the answer says nothing of its value. */
function possibleValues(answer: Valued): readonly string[] | undefined {
  return typeof answer.value === 'string' ? [answer.value] : rangeOf(answer)?.possible;
}

/** Whether one value fits both answers. */
export function isSameValue(a: Valued, b: Valued): boolean {
  const [first, second] = [possibleValues(a), possibleValues(b)];
  return !first || !second || first.some((value) => second.includes(value));
}

/** Whether `a` rules out a value that `b` leaves open. */
export function rulesOutMore(a: Valued, b: Valued): boolean {
  const [first, second] = [possibleValues(a), possibleValues(b)];
  return first !== undefined && (!second || second.some((value) => !first.includes(value)));
}

/** "M", "F to M", or the empty string. */
export function valueText(answer: Valued): string {
  const range = rangeOf(answer);
  return answer.value ?? (range ? `${range.atLeast} to ${range.atMost}` : '');
}

/** The word, with the value or the range in brackets if there is one. */
export function withValue(word: string, answer: Valued): string {
  const text = valueText(answer);
  return text ? `${word} (${text})` : word;
}

/** "a value from F to S", or the empty string if there is no range. */
export function rangeText(answer: Valued): string {
  return rangeOf(answer) ? `a value from ${valueText(answer)}` : '';
}
