/** The two dialects differ silently: a level-sensitive block is a register in one and logic in the other. */
import type { Source } from './sources.js';
import type { Token } from './syntax/lexer.js';

export type Dialect = 'vis' | 'standard';

interface DialectChoice {
  readonly dialect: Dialect;
  /** Completes "because ...". */
  readonly reason: string;
}

/** Each says what the token at a position shows, if anything. */
type Sign = (tokens: readonly Token[], position: number) => string | null;

const LATER_KEYWORDS = /^(always_(ff|comb|latch)|localparam|genvar|endgenerate|\$(past|anyseq|anyconst|initstate))$/;

/** The first rule that applies decides. Plain Verilog-95 without assertions is what VIS's examples are written in. */
export function detectDialect(sources: readonly Source[], paths: readonly string[] = [sources[0].path]): DialectChoice {
  const find = (sign: Sign): string | null => {
    for (const { name, tokens } of sources) {
      for (const position of tokens.keys()) {
        const found = sign(tokens, position);
        if (found) return `${name} has ${found} on line ${tokens[position].at.line}`;
      }
    }
    return null;
  };
  const vis = find(choice) ?? find(enumDeclaration(sources));
  if (vis) return { dialect: 'vis', reason: vis };
  if (paths.some((path) => /\.sv(\.gz)?$/i.test(path)))
    return { dialect: 'standard', reason: `${paths.length > 1 ? "a file's" : 'its'} name ends in .sv` };
  const standard = find(assertion) ?? find(afterVerilog95);
  if (standard) return { dialect: 'standard', reason: standard };
  return { dialect: 'vis', reason: 'it is Verilog-95 without assertions' };
}

function choice(tokens: readonly Token[], position: number): string | null {
  const { text } = tokens[position];
  return text === '$ND' || text === '$NDset' ? text : null;
}

/** `state_t reg x`, where SystemVerilog says `state_t x`. */
function enumDeclaration(sources: readonly Source[]): Sign {
  const types = new Set(
    sources.flatMap(({ tokens }) =>
      tokens
        .filter(({ kind }, i) => kind === 'name' && tokens[i - 1]?.text === '}' && tokens[i + 1]?.text === ';')
        .map(({ text }) => text),
    ),
  );
  return (tokens, position) => {
    const [type, storage] = [tokens[position].text, tokens[position + 1]?.text];
    return types.has(type) && (storage === 'wire' || storage === 'reg') ? `"${type} ${storage}"` : null;
  };
}

function assertion(tokens: readonly Token[], position: number): string | null {
  const { text } = tokens[position];
  return /^(assert|assume|cover|restrict)$/.test(text) && /^(\(|property|final)$/.test(tokens[position + 1]?.text)
    ? text
    : null;
}

function afterVerilog95(tokens: readonly Token[], position: number): string | null {
  const [first, second, third] = tokens.slice(position, position + 3).map(({ text }) => text);
  if (LATER_KEYWORDS.test(first)) return first;
  if (first === '@' && (second === '*' || (second === '(' && third === '*'))) return '@*';
  if (first === '(' && /^(input|output|inout)$/.test(second)) return 'ports declared in a header';
  if (first === 'logic' && (second === '[' || tokens[position + 1]?.kind === 'name') && third !== '(') return first;
  return null;
}
