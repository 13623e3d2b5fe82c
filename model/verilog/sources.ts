import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { LIMITS } from '../limits.js';
import { readText } from '../text.js';
import { endOfLine, type Token, tokenise } from './syntax/lexer.js';

export interface Source {
  /** As it is shown in messages. */
  readonly path: string;
  /** Relative to the design's folder, so the same wherever that folder lies. */
  readonly name: string;
  readonly text: string;
  /** Empty for a memory image. */
  readonly tokens: readonly Token[];
  /** By the position of the `include or $readmem token. */
  readonly references: Map<number, Reference>;
}

/** A file name in a source. */
interface Reference {
  readonly written: string;
  /** The tokens that spell the name. */
  readonly from: number;
  readonly to: number;
  /** Null if there is no such file, which is a fault only if no `ifdef skips the reference. */
  readonly source: Source | null;
}

/** The design's file, then every file that it may read. */
export function readSources(designPath: string): Source[] {
  const sources = new Map<string, Source>();
  const open = (path: string, isVerilog: boolean): Source => {
    let source = sources.get(resolve(path));
    if (!source) {
      const text = readText(path, LIMITS.verilogBytes);
      const tokens = isVerilog ? tokenise(text, path) : [];
      source = { path, name: relative(dirname(designPath), path), text, tokens, references: new Map() };
      sources.set(resolve(path), source);
    }
    return source;
  };
  open(designPath, true);
  for (const { path, tokens, references } of sources.values()) {
    for (const [position, { text }] of tokens.entries()) {
      const name = fileNameAfter(tokens, position);
      if (!name) continue;
      const candidates = isAbsolute(name.written)
        ? [name.written]
        : [path, designPath].map((beside) => join(dirname(beside), name.written));
      const found = candidates.find((candidate) => existsSync(candidate));
      references.set(position, { ...name, source: found ? open(found, text === '`include') : null });
    }
  }
  return [...sources.values()];
}

function fileNameAfter(tokens: readonly Token[], position: number): Omit<Reference, 'source'> | null {
  const { text } = tokens[position];
  if (text !== '`include' && text !== '$readmemh' && text !== '$readmemb') return null;
  const from = position + (text === '`include' ? 1 : 2);
  if (tokens[from]?.kind === 'string') return { written: tokens[from].text.slice(1, -1), from, to: from + 1 };
  // vl2mv takes an included name without quotes too.
  const to = endOfLine(tokens, position);
  if (text !== '`include' || to === from) return null;
  const parts = tokens.slice(from, to).map((token) => token.text);
  return { written: parts.join(''), from, to };
}
