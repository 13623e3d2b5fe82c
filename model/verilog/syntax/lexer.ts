import { InputError, type Place } from '../../errors.js';

export interface Token {
  /** `name` covers keywords too, `escaped` never does. `based` is a number from its apostrophe on. */
  readonly kind: 'name' | 'escaped' | 'system' | 'directive' | 'decimal' | 'based' | 'string' | 'symbol' | 'end';
  readonly text: string;
  readonly at: Place;
  /** Into the file's text. */
  readonly offset: number;
  /** Whether a line break comes before it, other than one hidden by a backslash or a block comment. */
  readonly startsLine: boolean;
}

const PATTERNS = {
  space: /\s+/y,
  // Old editors end a file with Ctrl-Z.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: see above
  skipped: /\/\/[^\n]*|\/\*[\s\S]*?\*\/|\\[ \t]*\n|\x1a/y,
  name: /[A-Za-z_][\w$]*/y,
  escaped: /\\\S+/y,
  system: /\$[\w$]+/y,
  directive: /`[A-Za-z_]\w*/y,
  decimal: /\d[\d_]*/y,
  based: /'s?(?:d[ \t]*(?:\d[\d_]*|[xz?])|[boh][ \t]*[\da-fxz?_]+)/iy,
  string: /"(?:[^"\\\n]|\\.)*"/y,
  symbol: /\|[-=]>|##|::|``|`\\`"|`"|<<<|>>>|===|!==|<<|>>|<=|>=|==|!=|&&|\|\||\*\*|~&|~\||~\^|\^~|[+-]:|./suy,
} as const;

const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];

/** Any character becomes some token, so this also reads SystemVerilog well enough to find its includes. */
export function tokenise(text: string, file: string): Token[] {
  const tokens: Token[] = [];
  let [line, lineStart, startsLine] = [1, 0, true];
  for (let offset = 0; offset < text.length; ) {
    const kind = KINDS.find((candidate) => {
      PATTERNS[candidate].lastIndex = offset;
      return PATTERNS[candidate].test(text);
    }) as keyof typeof PATTERNS;
    const matched = text.slice(offset, PATTERNS[kind].lastIndex);
    if (kind === 'space' || kind === 'skipped') {
      for (let at = matched.indexOf('\n'); at >= 0; at = matched.indexOf('\n', at + 1)) {
        [line, lineStart] = [line + 1, offset + at + 1];
        startsLine ||= kind === 'space';
      }
    } else {
      const at = { file, line, column: offset - lineStart + 1 };
      if (text.startsWith('/*', offset)) throw new InputError('this comment never ends; close it with */', at);
      tokens.push({ kind, text: matched, at, offset, startsLine });
      startsLine = false;
    }
    offset += matched.length;
  }
  return tokens;
}

/** The position after the last token on the line of `tokens[from]`. */
export function endOfLine(tokens: readonly Token[], from: number): number {
  let end = from + 1;
  while (end < tokens.length && !tokens[end].startsLine) end++;
  return end;
}
