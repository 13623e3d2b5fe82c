/** Dates as spreadsheets and people write them. One without a time zone is taken as UTC. */

export type DateOrder = 'dmy' | 'mdy';

const MONTHS = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:t|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)? ?(?:([+-])(\d\d):?(\d\d)?)?/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:t(\d\d)(\d\d)(\d\d)z?)?$/;
const MILLISECONDS_A_DAY = 86_400_000;
/** Day 0 of a spreadsheet's serial dates. */
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

/** ISO 8601 in UTC, or null if the text is no date when read in this order. Only 03/04/2026 and its like need the order. */
export function readDate(written: string, order: DateOrder): string | null {
  const text = written
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(WEEKDAY, '')
    .replace(
      COMPACT,
      (_, year, month, day, hour = '0', minute = '00', second = '00') =>
        `${year}-${month}-${day} ${hour}:${minute}:${second}`,
    );
  const instant = /^\d+([.,]\d+)?$/.test(text) ? fromCount(Number(text.replace(',', '.'))) : fromCalendar(text, order);
  return instant === null ? null : new Date(instant).toISOString();
}

/** A spreadsheet's days, or Unix seconds or milliseconds: from 1982 to 2119 their ranges lie far apart. */
function fromCount(count: number): number | null {
  if (count >= 30_000 && count < 80_000) return SERIAL_EPOCH + Math.round((count * MILLISECONDS_A_DAY) / 1000) * 1000;
  if (count >= 4e8 && count < 4.7e9) return Math.round(count * 1000);
  return count >= 4e11 && count < 4.7e12 ? Math.round(count) : null;
}

function fromCalendar(text: string, order: DateOrder): number | null {
  const time = TIME.exec(text);
  const parts = dayParts(text.replace(TIME, ' ').trim(), order);
  const sinceMidnight = time ? timeOfDay(time) : 0;
  if (!parts || sinceMidnight === null) return null;
  const [year, month, day] = parts.map(Number);
  const fullYear = parts[0].length === 2 ? year + (year < 70 ? 2000 : 1900) : year;
  const midnight = new Date(Date.UTC(fullYear, month - 1, day));
  const exists =
    fullYear >= 1900 && fullYear < 3000 && midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day;
  return exists ? midnight.getTime() + sinceMidnight : null;
}

/** Year, month and day. */
function dayParts(text: string, order: DateOrder): string[] | null {
  const parts = text
    .replace(/(?<=\d)(?:st|nd|rd|th)\b/, '')
    .split(/[-/.,\s年月日]+/)
    .filter((part) => part !== '');
  if (parts.length !== 3) return null;
  const named = parts.findIndex((part) => !/^\d+$/.test(part));
  if (named >= 0) {
    const month = parts[named].length < 3 ? 0 : MONTHS.findIndex((name) => name.startsWith(parts[named])) + 1;
    const [first, second] = parts.toSpliced(named, 1);
    return first.length === 4 ? [first, String(month), second] : [second, String(month), first];
  }
  const [first, second, third] = parts;
  if (first.length === 4) return parts;
  // Where dates are written with points, the day comes first.
  return order === 'dmy' || text.includes('.') ? [third, second, first] : [third, first, second];
}

function timeOfDay([
  ,
  hour,
  minute,
  second = '0',
  fraction = '0',
  half,
  sign,
  zoneHours = '0',
  zoneMinutes = '0',
]: RegExpExecArray): number | null {
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 60) return null;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const zone = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return (
    ((hours * 60 + Number(minute) - zone) * 60 + Number(second)) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3))
  );
}
