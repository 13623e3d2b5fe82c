/** Numbers as spreadsheets of different countries write them. */

export type DecimalMark = '.' | ',';

const SPACES_IN_THOUSANDS = /(?<=\d)[\s'’_](?=\d{3}(?!\d))/g;
/** One mark before three digits: 1.234 is about one, or over a thousand. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const SYNTAX: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** The value if this is the decimal mark, or null if the text is then no number. */
export function readNumber(text: string, mark: DecimalMark): number | null {
  const compact = text.replace(SPACES_IN_THOUSANDS, '');
  if (!SYNTAX[mark].test(compact)) return null;
  const value = Number(mark === '.' ? compact.replaceAll(',', '') : compact.replaceAll('.', '').replace(',', '.'));
  return Number.isFinite(value) ? value : null;
}

/** The one mark in a number that can be read in two ways, or null if it cannot. */
export function ambiguousMark(text: string): DecimalMark | null {
  return (EITHER_WAY.exec(text)?.[1] as DecimalMark | undefined) ?? null;
}

/** The decimal mark that this number proves its file to use, if it proves one. */
export function provenMark(text: string): DecimalMark | null {
  const [withPoint, withComma] = [readNumber(text, '.'), readNumber(text, ',')];
  if ((withPoint === null) !== (withComma === null)) return withPoint === null ? ',' : '.';
  // Such as "1 234,567", whose thousands are marked otherwise.
  return withPoint !== withComma && !ambiguousMark(text) ? (text.includes('.') ? '.' : ',') : null;
}
