import { didYouMean, InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { Source } from '../sources.js';
import { endOfLine, type Token } from './lexer.js';

export interface Macro {
  /** Null if it takes no arguments. */
  readonly parameters: readonly string[] | null;
  readonly body: readonly Token[];
}

interface Preprocessed {
  /** A token from a macro carries the place where the macro is used. */
  readonly tokens: readonly Token[];
  readonly macros: ReadonlyMap<string, Macro>;
}

/** These say nothing about a design's behaviour in steps. They are skipped to the end of their line. */
const IGNORED = new Set(['`timescale', '`default_nettype', '`resetall', '`celldefine', '`endcelldefine']);
const CONDITIONALS = new Set(['`ifdef', '`ifndef', '`elsif', '`else', '`endif']);
const MAX_NESTING = 64;

/** Expands `define, `ifdef and `include. */
export function preprocess(design: Source): Preprocessed {
  const preprocessor = new Preprocessor();
  preprocessor.expand(design.tokens, design, 0);
  return preprocessor;
}

interface Condition {
  readonly opening: Token;
  active: boolean;
  /** Whether no later branch may be active. */
  settled: boolean;
}

class Preprocessor implements Preprocessed {
  readonly tokens: Token[] = [];
  readonly macros = new Map<string, Macro>();
  private work = 0;

  /** `source` is null inside a macro. */
  expand(tokens: readonly Token[], source: Source | null, depth: number): void {
    if (tokens.length > 0) this.checkLimits(tokens.length, depth, tokens[0].at);
    this.work += tokens.length;
    const conditions: Condition[] = [];
    for (let position = 0; position < tokens.length; ) {
      const token = tokens[position];
      if (CONDITIONALS.has(token.text)) position = this.branch(tokens, position, conditions);
      else if (conditions.at(-1)?.active === false) position++;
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
      conditions.push({ opening: token, active: false, settled: conditions.at(-1)?.active === false });
    }
    const condition = token.text === '`endif' ? conditions.pop() : conditions.at(-1);
    if (!condition) throw new InputError(`${token.text} has no \`ifdef before it; add one, or remove this`, token.at);
    const tests = token.text !== '`else' && token.text !== '`endif';
    const met = !tests || this.macros.has(nameAfter(tokens, position)) !== (token.text === '`ifndef');
    condition.active = met && !condition.settled;
    condition.settled ||= met;
    return position + (tests ? 2 : 1);
  }

  private directive(tokens: readonly Token[], position: number, source: Source | null, depth: number): number {
    const token = tokens[position];
    if (IGNORED.has(token.text)) return endOfLine(tokens, position);
    switch (token.text) {
      case '`define':
        return this.define(tokens, position);
      case '`undef':
        this.macros.delete(nameAfter(tokens, position));
        return position + 2;
      case '`include': {
        const reference = source?.references.get(position);
        if (!reference?.source) {
          const problem = `cannot find the included file "${reference?.written ?? ''}"; give its path from this file`;
          throw new InputError(problem, token.at);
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
      parameters: list?.items.map((item) => item[0]?.text ?? '') ?? null,
      body: tokens.slice(list?.end ?? position + 2, end),
    });
    return end;
  }

  private use(tokens: readonly Token[], position: number, depth: number): number {
    const { text, at } = tokens[position];
    const macro = this.macros.get(text.slice(1));
    if (!macro) {
      const remedy = didYouMean(text.slice(1), this.macros.keys()) || '; define it, or include the file that does';
      throw new InputError(`the macro ${text} is not defined${remedy}`, at);
    }
    const { parameters, body } = macro;
    const list = parameters && tokens[position + 1]?.text === '(' ? argumentList(tokens, position + 1) : null;
    if (list?.items.length !== parameters?.length) {
      throw new InputError(`the macro ${text} takes ${parameters?.length} arguments; give them in parentheses`, at);
    }
    const pieces = body.map((token) => list?.items[parameters?.indexOf(token.text) ?? -1] ?? [{ ...token, at }]);
    this.checkLimits(
      pieces.reduce((sum, { length }) => sum + length, 0),
      depth,
      at,
    );
    this.expand(pieces.flat(), null, depth + 1);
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

/** Splits the parentheses that open at `from` at their own commas. */
function argumentList(tokens: readonly Token[], from: number): { items: Token[][]; end: number } {
  const items: Token[][] = [[]];
  for (let position = from + 1, depth = 0; position < tokens.length; position++) {
    const { text } = tokens[position];
    if (depth === 0 && text === ')') return { items, end: position + 1 };
    if (text === '(' || text === '[' || text === '{') depth++;
    if (text === ')' || text === ']' || text === '}') depth--;
    if (depth === 0 && text === ',') items.push([]);
    else items[items.length - 1].push(tokens[position]);
  }
  throw new InputError('this list of macro arguments never ends; add ")"', tokens[from].at);
}
