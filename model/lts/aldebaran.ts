/** The Aldebaran format: `des (INITIAL, TRANSITIONS, STATES)`, then one `(FROM, LABEL, TO)` a line. */
import { InputError, type Place } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { LabelledSystem, LabelledTransition } from './network.js';

const HEADER = /^des\s*\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)$/i;
/** The label reaches from the first comma to the last, so it may hold commas and brackets. */
const TRANSITION = /^\(\s*(\d+)\s*,(.*),\s*(\d+)\s*\)$/s;

export function isInvisible(label: string): boolean {
  return label === 'i' || label === 'tau';
}

export function parseAldebaran(text: string, file: string): Omit<LabelledSystem, 'name'> {
  const lines = text.split('\n').map((line) => line.trim());
  const first = lines.findIndex((line) => line !== '');
  const headerPlace = { file, line: Math.max(first, 0) + 1 };
  const { initial, transitionCount, stateCount } = parseHeader(lines[first] ?? '', headerPlace);

  const transitions: LabelledTransition[] = [];
  for (let index = first + 1; index < lines.length; index++) {
    if (lines[index] === '') continue;
    const place = { file, line: index + 1 };
    transitions.push(parseTransition(lines[index], stateCount, place));
    if (transitions.length > transitionCount)
      throw new InputError(
        `this is transition ${transitions.length}, but the header announces ${transitionCount}; correct its second number`,
        place,
      );
  }
  if (transitions.length < transitionCount)
    throw new InputError(
      `the header announces ${transitionCount} transitions, but the file has ${transitions.length}; correct its second number, or get the whole file`,
      headerPlace,
    );
  return { initial, stateCount, transitions };
}

function parseHeader(line: string, place: Place): { initial: number; transitionCount: number; stateCount: number } {
  const match = HEADER.exec(line);
  if (!match)
    throw new InputError('this is no Aldebaran header; start with "des (INITIAL, TRANSITIONS, STATES)"', place);
  const [initial, transitionCount, stateCount] = match.slice(1).map(Number);
  if (Math.max(transitionCount, stateCount) > LIMITS.networkSize)
    throw new InputError(
      `the system is past the limit of ${LIMITS.networkSize} states or transitions; reduce it, or give its components as a network`,
      place,
    );
  if (initial >= stateCount)
    throw new InputError(
      `the initial state is ${initial}, but there are ${stateCount} states, counted from 0; correct the header`,
      place,
    );
  return { initial, transitionCount, stateCount };
}

function parseTransition(line: string, stateCount: number, place: Place): LabelledTransition {
  const match = TRANSITION.exec(line);
  if (!match) throw new InputError('this is no transition; write one (FROM, "LABEL", TO) a line', place);
  const [from, to] = [Number(match[1]), Number(match[3])];
  if (Math.max(from, to) >= stateCount)
    throw new InputError(
      `there is no state ${Math.max(from, to)}, since the header announces ${stateCount}, counted from 0; correct one of them`,
      place,
    );
  const label = parseLabel(match[2].trim(), place);
  return [from, isInvisible(label) ? null : label, to];
}

function parseLabel(written: string, place: Place): string {
  if (written === '') throw new InputError('the transition has no label; write i for the invisible action', place);
  // Two transitions on one line would otherwise pass for one with a strange label.
  if (/,\s*\d+\s*\)\s*,?\s*\(\s*\d+\s*,/.test(written) && !/^"[^"]*"$/.test(written))
    throw new InputError('this line holds several transitions; give each a line of its own', place);
  if (/^".*"$/s.test(written)) return written.slice(1, -1).normalize();
  if (/^["“”„]|["“”]$/.test(written))
    throw new InputError(`the quotes of the label ${written} do not pair up; put it between two plain "`, place);
  return written.normalize();
}
