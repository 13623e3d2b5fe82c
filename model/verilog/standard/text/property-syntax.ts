/** Parses the sequences and properties of SystemVerilog assertions. Boolean expressions stay tokens, for Yosys. */
import { type Bounds, type PropertyTree, type SequenceTree, Unsupported } from '../property.js';
import { type Condition, equivalent, implying, later, until } from './derived-properties.js';
import { withTailEnclosed } from './liveness.js';
import { afterBrackets, findOutside, splitAt, type Tokens, unwrapped } from './tokens.js';

const OF_PROPERTIES = /^(\|[-=]>|not|if|always|nexttime|until|until_with|implies|iff)$/;
const OF_SEQUENCES = /^(##|and|or|intersect|within|throughout|first_match)$/;
const NOT_READ =
  /^(disable|eventually|s_(eventually|always|nexttime|until|until_with)|strong|weak|case|dist|(sync_)?(accept|reject)_on)$/;
/** From the loosest to the tightest. */
const SEQUENCE_OPERATORS = ['or', 'and', 'intersect', 'within', 'throughout'] as const;
/** Parsing and building both recurse, at worst once for each operator. */
const MAX_OPERANDS = 2000;

/** Collects the expressions whose values the tree refers to by number. */
export class PropertyParser {
  readonly conditions: Tokens[] = [];
  readonly numbers: Tokens[] = [];
  /** Every property and sequence that was met. */
  readonly parts: Tokens[] = [];
  private operands = 0;

  parse(tokens: Tokens): PropertyTree {
    return this.property(withoutForeignWords(tokens));
  }

  /** The property that the sequence never matches. */
  parseCover(tokens: Tokens): PropertyTree {
    if (tokens.some(({ text }) => /^\|[-=]>$/.test(text)))
      throw new Unsupported('an implication in a cover; use ## there');
    return { op: 'never', sequence: this.sequence(withoutForeignWords(tokens)) };
  }

  private property(enclosed: Tokens): PropertyTree {
    const tokens = withTailEnclosed(this.enter(enclosed));
    const find = (pattern: RegExp): number => findOutside(tokens, 0, ({ text }) => pattern.test(text));
    if (tokens[0].text === 'if') return this.choice(tokens);
    if (tokens[0].text === 'always') return this.postponed(tokens, { least: 0, most: Infinity });
    const arrow = find(/^\|[-=]>$/);
    if (arrow < tokens.length) {
      const [trigger, consequence] = [this.sequence(tokens.slice(0, arrow)), this.property(tokens.slice(arrow + 1))];
      return { op: 'implies', trigger, next: tokens[arrow].text === '|=>', consequence };
    }
    const infix = [/^(until|until_with|implies)$/, /^iff$/].map(find).find((position) => position < tokens.length);
    if (infix !== undefined) return this.joined(tokens.slice(0, infix), tokens[infix].text, tokens.slice(infix + 1));
    const isSequence = !tokens.some(({ text }) => OF_PROPERTIES.test(text));
    if (!isSequence && find(/^or$/) < tokens.length)
      throw new Unsupported('"or" between properties that are no sequences');
    const and = find(/^and$/);
    if (and < tokens.length && !isSequence)
      return { op: 'both', left: this.property(tokens.slice(0, and)), right: this.property(tokens.slice(and + 1)) };
    if (tokens[0].text === 'not') return { op: 'never', sequence: this.sequence(tokens.slice(1)) };
    if (tokens[0].text === 'nexttime') return this.postponed(tokens, { least: 1, most: 1 });
    return { op: 'matches', sequence: this.sequence(tokens) };
  }

  /** `always` or `nexttime`, with or without a range. */
  private postponed(tokens: Tokens, usual: Bounds): PropertyTree {
    const body = tokens[1]?.text === '[' ? afterBrackets(tokens, 1) : 1;
    return later(body > 1 ? this.bounds(tokens.slice(2, body - 1)) : usual, this.property(tokens.slice(body)));
  }

  private joined(left: Tokens, word: string, right: Tokens): PropertyTree {
    const condition = (tokens: Tokens): Condition => {
      const tree = this.sequence(tokens);
      if (tree.op !== 'condition') throw new Unsupported(`a sequence where "${word}" takes a condition`);
      return tree;
    };
    if (word === 'iff') return equivalent(condition(left), condition(right));
    if (word === 'implies') return implying(condition(left), this.property(right));
    return until(this.property(left), condition(right), word === 'until_with');
  }

  /** `if (c) p else q` is `(c |-> p) and (!c |-> q)`. */
  private choice(tokens: Tokens): PropertyTree {
    const body = afterBrackets(tokens, 1);
    let open = 0;
    const split = findOutside(tokens, body, ({ text }) => {
      if (text === 'if') open++;
      return text === 'else' && open-- === 0;
    });
    const condition = this.conditions.push(tokens.slice(1, body)) - 1;
    const branch = (negated: boolean, part: Tokens): PropertyTree =>
      implying({ op: 'condition', condition, negated }, this.property(part));
    const left = branch(false, tokens.slice(body, split));
    return split < tokens.length ? { op: 'both', left, right: branch(true, tokens.slice(split + 1)) } : left;
  }

  private sequence(enclosed: Tokens): SequenceTree {
    const tokens = this.enter(enclosed);
    for (const op of SEQUENCE_OPERATORS) {
      const pieces = splitAt(tokens, op);
      if (pieces.length === 1) continue;
      const parts = pieces.map((piece) => this.sequence(piece));
      if (op !== 'throughout') return parts.reduce((left, right) => ({ op, left, right }));
      return parts.reduceRight((right, left) => ({ op, left, right }));
    }
    const [first, ...rest] = splitAt(tokens, '##');
    if (rest.length === 0) return this.repetition(tokens);
    return rest.reduce<SequenceTree>(
      (left, part) => {
        const length = Math.max(1, afterBrackets(part, 0));
        // In `a ##1 ##2 b` nothing is asked of the cycle between.
        const right: SequenceTree =
          part.length > length || part === rest.at(-1) ? this.sequence(part.slice(length)) : { op: 'any' };
        return {
          op: 'delay',
          left,
          bounds: this.bounds(part[0]?.text === '[' ? part.slice(1, length - 1) : part.slice(0, length)),
          right,
        };
      },
      first.length > 0 ? this.sequence(first) : { op: 'any' },
    );
  }

  private repetition(tokens: Tokens): SequenceTree {
    const open = findOutside(tokens, 0, (_, position) => startsRepetition(tokens, position));
    if (open < tokens.length && afterBrackets(tokens, open) === tokens.length) {
      const content = tokens.slice(open + 1, -1);
      const op = content[0].text === '-' ? 'goto' : content[0].text === '=' ? 'count' : 'repeat';
      const bounds = this.bounds(content.length === 1 ? content : content.slice(op === 'goto' ? 2 : 1));
      return { op, sequence: this.sequence(tokens.slice(0, open)), bounds };
    }
    const stray = tokens.find(
      ({ text }, position) => OF_PROPERTIES.test(text) || OF_SEQUENCES.test(text) || startsRepetition(tokens, position),
    );
    if (stray) throw new Unsupported(`"${stray.text}" in this position`);
    if (splitAt(tokens, ',').length > 1) throw new Unsupported('an action inside a sequence');
    return { op: 'condition', condition: this.conditions.push(tokens) - 1, negated: false };
  }

  /** `3`, `1:N`, `2:$`, `*` or `+`. */
  private bounds(tokens: Tokens): Bounds {
    if (tokens.length === 1 && /^[*+]$/.test(tokens[0].text))
      return { least: tokens[0].text === '*' ? 0 : 1, most: Infinity };
    const [least, most = least] = splitAt(tokens, ':').map((part) => {
      if (part.length === 0) throw new Unsupported('a delay or repetition without its number');
      return part.length === 1 && part[0].text === '$' ? Infinity : { number: this.numbers.push(part) - 1 };
    });
    return { least, most };
  }

  /** Without the parentheses around it all. */
  private enter(tokens: Tokens): Tokens {
    if (++this.operands > MAX_OPERANDS) throw new Unsupported(`more than ${MAX_OPERANDS} operands`);
    const bare = unwrapped(tokens);
    if (bare.length === 0) throw new Unsupported('an operator that lacks an operand');
    this.parts.push(bare);
    return bare;
  }
}

function startsRepetition(tokens: Tokens, position: number): boolean {
  const [bracket, first, second] = tokens.slice(position, position + 3).map(({ text }) => text);
  return (
    bracket === '[' && (first === '*' || first === '=' || `${first}${second}` === '->' || `${first}${second}` === '+]')
  );
}

function withoutForeignWords(tokens: Tokens): Tokens {
  for (const [position, { text }] of tokens.entries()) {
    const isMethod =
      /^(triggered|matched)$/.test(text) && tokens[position - 1]?.text === '.' && tokens[position - 2]?.text === ')';
    if (NOT_READ.test(text) || isMethod) throw new Unsupported(`"${text}"`);
    if (text === '#') throw new Unsupported('"#-#" or "#=#"');
  }
  return tokens;
}
