/** Hints to synthesis make Yosys build something other than what the language says, so they are taken out. */
import type { Place } from '../../../errors.js';
import type { Source } from '../../sources.js';
import type { Token } from '../../syntax/lexer.js';
import { afterBrackets, code, splitAt, startsAttribute, type Tokens } from './tokens.js';

/** The attributes that say something about the design. `full_case` and `keep_hierarchy` are among those that go. */
const KEPT_ATTRIBUTE = /^(anyconst|anyseq|allconst|allseq|gclk|init|top|blackbox|black_box|syn_black_box)$/;

export function withoutHints(tokens: Tokens): Token[] {
  const result: Token[] = [];
  for (let position = 0; position < tokens.length; position++) {
    const { text, at } = tokens[position];
    const next = tokens[position + 1]?.text;
    if (startsAttribute(tokens, position)) {
      const end = afterBrackets(tokens, position);
      for (const attribute of splitAt(tokens.slice(position + 2, end - 2), ','))
        if (KEPT_ATTRIBUTE.test(attribute[0]?.text)) result.push(...code(at, '(*', attribute, '*)'));
      position = end - 1;
    } else if (text === 'rand' && /^(const|reg|logic|bit)$/.test(next)) {
      result.push(...code(at, next === 'const' ? '(* anyconst *)' : '(* anyseq *)'));
      if (next === 'const') position++;
    } else if (text === 'const' && next === 'rand') {
      result.push(...code(at, '(* anyconst *)'));
      position++;
    } else if (!(/^(unique0?|priority)$/.test(text) && /^(case[xz]?|if)$/.test(next))) result.push(tokens[position]);
  }
  return result;
}

/** Text between `translate_off` and `translate_on` comments. */
export interface Region {
  readonly start: Required<Place>;
  readonly end: Required<Place>;
}

export function translateOffRegions({ path, text }: Source): Region[] {
  const regions: Region[] = [];
  let start: Required<Place> | null = null;
  for (const [index, line] of text.includes('translate_off') ? text.split('\n').entries() : []) {
    for (const match of line.matchAll(/\/[/*]\s*(?:synopsys|synthesis|pragma)\s+translate_(on|off)/g)) {
      const place = { file: path, line: index + 1, column: match.index + 1 };
      if (match[1] === 'on' && start) regions.push({ start, end: place });
      start = match[1] === 'off' ? (start ?? place) : null;
    }
  }
  return regions;
}

/** A place without a column counts if any of its line does. */
export function liesIn({ start, end }: Region, { file, line = 0, column }: Place): boolean {
  const isAfterStart = line > start.line || (line === start.line && (column ?? Infinity) > start.column);
  return file === start.file && isAfterStart && (line < end.line || (line === end.line && (column ?? 0) < end.column));
}
