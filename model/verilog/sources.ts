import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, normalize, relative, resolve } from 'node:path';
import { LIMITS } from '../limits.js';
import { readText } from '../text.js';
import { endOfLine, type Token, tokenise } from './syntax/lexer.js';

export interface Source {
  /** As it is shown in messages. */
  readonly path: string;
  /** Relative to the design's folder, so the same wherever that folder lies. */
  readonly name: string;
  readonly text: string;
  /** Whether the text stands in a .sby file, and no file has this path. */
  readonly isInline?: boolean;
  /** Empty for a memory image. */
  readonly tokens: readonly Token[];
  /** By the position of the `include, or of the string that names a memory image. */
  readonly references: Map<number, Reference>;
}

/** A file name in a source. */
interface Reference {
  readonly written: string;
  /** The position after the name. */
  readonly to: number;
  /** Null if there is no such file, which is a fault only if no `ifdef skips the reference. */
  readonly source: Source | null;
}

/** Where files are looked for, besides the folder of the file that names them. */
export interface SearchPlaces {
  readonly includes?: readonly string[];
  /** By a name in the design: the file that it stands for, or its text. A .sby file gives these. */
  readonly named?: ReadonlyMap<string, NamedFile>;
}

export interface NamedFile {
  readonly path: string;
  readonly text?: string;
}

/** These files, then every file that they may read. */
export function readSources(
  designPath: string,
  files: readonly NamedFile[] = [{ path: designPath }],
  { includes = [], named }: SearchPlaces = {},
): Source[] {
  const sources = new Map<string, Source>();
  const open = ({ path, text: given }: NamedFile, isVerilog: boolean): Source => {
    let source = sources.get(resolve(path));
    if (!source) {
      const text = given ?? readText(path, LIMITS.verilogBytes);
      const tokens = isVerilog ? tokenise(text, path) : [];
      source = {
        path,
        name: relative(dirname(designPath), path),
        text,
        isInline: given !== undefined,
        tokens,
        references: new Map(),
      };
      sources.set(resolve(path), source);
    }
    return source;
  };
  const find = (written: string, beside: string): NamedFile | undefined => {
    const folders = [dirname(beside), dirname(designPath), ...includes];
    const path = (isAbsolute(written) ? [written] : folders.map((folder) => join(folder, written))).find(isFile);
    return named?.get(normalize(written)) ?? (path === undefined ? undefined : { path });
  };
  for (const file of files) open(file, true);
  for (const { path, tokens, references } of sources.values()) {
    for (const [position, { text }] of tokens.entries()) {
      const name = text === '`include' ? includedName(tokens, position) : null;
      const found = name && find(name.written, path);
      if (name) references.set(position, { ...name, source: found ? open(found, true) : null });
    }
  }
  // The name of a memory image may reach $readmem through a parameter or a macro, so any string may be one.
  const texts = [...sources.values()];
  if (!texts.some(({ tokens }) => tokens.some(({ text }) => /^\$readmem[bh]$/.test(text)))) return texts;
  for (const { path, tokens, references } of texts) {
    for (const [position, { kind, text }] of tokens.entries()) {
      const written = kind === 'string' && !references.has(position - 1) ? text.slice(1, -1) : '';
      const found = written && find(written, path);
      if (found) references.set(position, { written, to: position + 1, source: open(found, false) });
    }
  }
  return [...sources.values()];
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

function includedName(tokens: readonly Token[], position: number): Omit<Reference, 'source'> | null {
  const from = position + 1;
  if (tokens[from]?.kind === 'string') return { written: tokens[from].text.slice(1, -1), to: from + 1 };
  // vl2mv takes an included name without quotes too.
  const to = endOfLine(tokens, position);
  const parts = tokens.slice(from, to).map((token) => token.text);
  return to === from ? null : { written: parts.join(''), to };
}
