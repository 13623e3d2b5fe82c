import { basename } from 'node:path';
import { didYouMean, InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { Source } from '../sources.js';
import { endOfLine, type Token, tokenise } from './lexer.js';
import { argumentList, type Macro, parametersOf, substitute } from './macros.js';

/** A file to read, with the macros to set before it. Null removes one. */
export interface FileToRead {
  readonly source: Source;
  readonly macros: Readonly<Record<string, string | null>>;
}

export interface Preprocessed {
  /** A token from a macro carries the place where the macro is used. */
  readonly tokens: readonly Token[];
  readonly macros: ReadonlyMap<string, Macro>;
  /** What conditionals left out, branch by branch. */
  readonly skipped: ReadonlyMap<Skip, readonly Token[]>;
  /** The files that say `default_nettype none. */
  readonly strictFiles: ReadonlySet<string>;
}

interface Skip {
  /** Completes "because ...". */
  readonly reason: string;
}

/** These say nothing about a design's behaviour in steps. They are skipped to the end of their line. */
const IGNORED = /^`(timescale|default_nettype|resetall|(end)?celldefine|line|pragma|(begin|end)_keywords)$/;
const CONDITIONALS = new Set(['`ifdef', '`ifndef', '`elsif', '`else', '`endif']);
const MAX_NESTING = 64;

/** Expands `define, `ifdef and `include. A macro of one file is known in the later ones. */
export function preprocess(files: readonly FileToRead[]): Preprocessed {
  const preprocessor = new Preprocessor();
  for (const { source, macros } of files) {
    for (const [name, text] of Object.entries(macros)) {
      if (text === null) preprocessor.macros.delete(name);
      else preprocessor.macros.set(name, { parameters: null, body: tokenise(text, source.path) });
    }
    preprocessor.expand(source.tokens, source, 0);
  }
  return preprocessor;
}

interface Condition {
  readonly opening: Token;
  active: boolean;
  /** Whether no later branch may be active. */
  settled: boolean;
  /** Why the present branch is not taken, if it is not. */
  skip: Skip;
}

class Preprocessor implements Preprocessed {
  readonly tokens: Token[] = [];
  readonly macros = new Map<string, Macro>();
  readonly skipped = new Map<Skip, Token[]>();
  readonly strictFiles = new Set<string>();
  private work = 0;

  /** `source` is null inside a macro. */
  expand(tokens: readonly Token[], source: Source | null, depth: number): void {
    if (tokens.length > 0) this.checkLimits(tokens.length, depth, tokens[0].at);
    this.work += tokens.length;
    const conditions: Condition[] = [];
    for (let position = 0; position < tokens.length; ) {
      const token = tokens[position];
      if (CONDITIONALS.has(token.text)) position = this.branch(tokens, position, conditions);
      else if (conditions.at(-1)?.active === false) position = this.skip(tokens, position, conditions);
      else if (token.kind === 'directive') position = this.directive(tokens, position, source, depth);
      else this.tokens.push(tokens[position++]);
    }
    const open = conditions.pop()?.opening;
    if (open) throw new InputError(`this ${open.text} never ends; add \`endif`, open.at);
  }

  /** Like the methods below, returns the position after what it has read. */
  private branch(tokens: readonly Token[], position: number, conditions: Condition[]): number {
    const token = tokens[position];
    if (token.text === '`ifdef' || token.text === '`ifndef') {
      const settled = conditions.at(-1)?.active === false;
      conditions.push({ opening: token, active: false, settled, skip: { reason: '' } });
    }
    const condition = token.text === '`endif' ? conditions.pop() : conditions.at(-1);
    if (!condition) throw new InputError(`${token.text} has no \`ifdef before it; add one, or remove this`, token.at);
    const tests = token.text !== '`else' && token.text !== '`endif';
    const met = !tests || this.macros.has(nameAfter(tokens, position)) !== (token.text === '`ifndef');
    condition.active = met && !condition.settled;
    if (tests && !condition.settled) {
      const name = nameAfter(tokens, position);
      condition.skip = { reason: `${name} is ${this.macros.has(name) ? '' : 'not '}defined` };
    }
    condition.settled ||= met;
    return position + (tests ? 2 : 1);
  }

  private skip(tokens: readonly Token[], position: number, conditions: readonly Condition[]): number {
    if (tokens[position].text === '`define') return endOfLine(tokens, position);
    const { skip } = conditions.find(({ active }) => !active) as Condition;
    if (!this.skipped.has(skip)) this.skipped.set(skip, []);
    this.skipped.get(skip)?.push(tokens[position]);
    return position + 1;
  }

  private directive(tokens: readonly Token[], position: number, source: Source | null, depth: number): number {
    const token = tokens[position];
    if (token.text === '`default_nettype' && tokens[position + 1]?.text === 'none') this.strictFiles.add(token.at.file);
    if (IGNORED.test(token.text)) return endOfLine(tokens, position);
    switch (token.text) {
      case '`__FILE__':
        this.tokens.push({ ...token, kind: 'string', text: JSON.stringify(basename(token.at.file)) });
        return position + 1;
      case '`__LINE__':
        this.tokens.push({ ...token, kind: 'decimal', text: String(token.at.line) });
        return position + 1;
      case '`undefineall':
        this.macros.clear();
        return position + 1;
      case '`define':
        return this.define(tokens, position);
      case '`undef':
        this.macros.delete(nameAfter(tokens, position));
        return position + 2;
      case '`include': {
        const reference = source?.references.get(position);
        if (!reference?.source) {
          const problem = `cannot find the included file "${reference?.written ?? ''}"`;
          throw new InputError(`${problem}; give its path from this file, or its folder with --include`, token.at);
        }
        this.expand(reference.source.tokens, reference.source, depth + 1);
        return reference.to;
      }
      default:
        return this.use(tokens, position, depth);
    }
  }

  private define(tokens: readonly Token[], position: number): number {
    const name = nameAfter(tokens, position);
    const end = endOfLine(tokens, position);
    const after = tokens[position + 2];
    const takesArguments = after?.text === '(' && after.offset === tokens[position + 1].offset + name.length;
    const list = takesArguments ? argumentList(tokens, position + 2) : null;
    this.macros.set(name, {
      parameters: list && parametersOf(list.items),
      body: tokens.slice(list?.end ?? position + 2, end),
    });
    return end;
  }

  private use(tokens: readonly Token[], position: number, depth: number): number {
    const { text, at } = tokens[position];
    const macro = this.macros.get(text.slice(1));
    if (!macro) {
      const remedy =
        didYouMean(text.slice(1), this.macros.keys()) || '; define it with --define, or include the file that does';
      throw new InputError(`the macro ${text} is not defined${remedy}`, at);
    }
    const list = macro.parameters && tokens[position + 1]?.text === '(' ? argumentList(tokens, position + 1) : null;
    const body = substitute(macro, list?.items ?? null, tokens[position], (size) => this.checkLimits(size, depth, at));
    this.expand(body, null, depth + 1);
    return list?.end ?? position + 1;
  }

  private checkLimits(moreTokens: number, depth: number, at: Token['at']): void {
    if (depth <= MAX_NESTING && this.work + moreTokens <= LIMITS.verilogTokens) return;
    throw new InputError(
      'macros or includes expand without end, or past the limit; check for one that names itself',
      at,
    );
  }
}

function nameAfter(tokens: readonly Token[], position: number): string {
  const name = tokens[position + 1];
  if (name?.kind === 'name' && !name.startsLine) return name.text;
  throw new InputError(`${tokens[position].text} needs a name; put one after it on the same line`, tokens[position].at);
}
