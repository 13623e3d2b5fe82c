/** The modules, sections and types of an SMV file. Expressions are the shared parser's. */

import { didYouMean } from '../errors.js';
import { type Grammar, SECTION_WORDS } from '../expression/grammar.js';
import { Lexer, type Token } from '../expression/lexer.js';
import { ExpressionParser } from '../expression/parser.js';
import { fail, placeOf, type Source } from '../expression/source.js';
import type { Expression, Reference } from '../expression/syntax.js';
import { LIMITS } from '../limits.js';
import type { Algebra } from '../multivalued/algebra.js';
import type {
  Assign,
  Declaration,
  Define,
  Module,
  Program,
  ScalarTypeSyntax,
  Specification,
  Statement,
  TypeSyntax,
  VariableSection,
} from './syntax.js';

const LOGICS = { SPEC: 'ctl', CTLSPEC: 'ctl', LTLSPEC: 'ltl', INVARSPEC: 'invariant' } as const;
const LONGEST_TITLE = 80;

export function parseProgram(source: Source, grammar: Grammar, algebra?: Algebra): Program {
  return new ProgramParser(new Lexer(source), grammar, algebra).program();
}

/** These names are types unless the model has a module of that name. */
export function refuseInfiniteType(name: Token): void {
  if (['integer', 'Integer', 'real', 'Real', 'clock'].includes(name.text))
    fail(name, `the type ${name.text} is infinite; use a range such as 0..255, or a word`);
}

class ProgramParser {
  private readonly expressions: ExpressionParser;
  private readonly constants = new Set<string>();

  constructor(
    private readonly tokens: Lexer,
    grammar: Grammar,
    private readonly algebra?: Algebra,
  ) {
    this.expressions = new ExpressionParser(tokens, grammar);
  }

  program(): Program {
    const modules = new Map<string, Module>();
    do {
      const module = this.module();
      const earlier = modules.get(module.name.text)?.name;
      if (earlier) fail(module.name, `module ${earlier.text} is already declared on line ${placeOf(earlier).line}`);
      modules.set(module.name.text, module);
    } while (this.tokens.peek().kind !== 'end');
    return { modules, constants: this.constants, algebra: this.algebra };
  }

  private module(): Module {
    const { tokens } = this;
    tokens.expect('MODULE');
    const name = this.declared(this.name("the module's name"));
    const parameters = this.parenthesised(() => this.declared(this.name('the name of a parameter')));
    const statements: Statement[] = [];
    while (tokens.peek().kind !== 'end' && !tokens.sees('MODULE')) {
      for (const statement of this.section()) statements.push(statement);
    }
    return { name, parameters, statements };
  }

  private section(): Statement[] {
    const { tokens, expressions } = this;
    const at = tokens.peek();
    if (at.text === 'ALGEBRA') fail(at, 'ALGEBRA must come once, before the first module; move it there');
    if (at.kind !== 'name' || !SECTION_WORDS.has(at.text)) {
      tokens.reject('a section such as VAR, ASSIGN or SPEC', didYouMean(at.text, SECTION_WORDS));
    }
    const word = tokens.take().text;
    switch (word) {
      case 'VAR':
      case 'IVAR':
      case 'FROZENVAR':
        return this.entries(() => this.declaration(word));
      case 'DEFINE':
      case 'MDEFINE':
        return this.entries(() => this.define());
      case 'ASSIGN':
        return this.entries(() => this.assign());
      case 'ISA':
        return [this.ended({ kind: 'inclusion', module: this.name("a module's name") })];
      case 'CONSTANTS':
        if (expressions.seesName()) this.enumConstants(expressions.list(';'));
        return this.ended([]);
      case 'INIT':
      case 'TRANS':
      case 'INVAR':
        return [this.ended({ kind: 'constraint', section: word, expression: expressions.expression() })];
      case 'FAIRNESS':
      case 'JUSTICE':
        return [this.ended({ kind: 'constraint', section: 'JUSTICE', expression: expressions.expression() })];
      case 'COMPASSION': {
        const [request, response, extra] = this.parenthesised(() => expressions.expression());
        if (!response || extra) fail(at, 'COMPASSION takes two conditions, as in COMPASSION (request, response)');
        return [this.ended({ kind: 'compassion', request, response })];
      }
      case 'PRED':
      case 'MIRROR':
        tokens.skipTo(SECTION_WORDS);
        return [];
      default:
        return [this.specification(at)];
    }
  }

  private entries(entry: () => Statement): Statement[] {
    const entries: Statement[] = [];
    while (this.expressions.seesName()) {
      // Two names in a row start no entry, so one in capitals is likely a mistyped section.
      if (this.expressions.seesName(1) && /^[A-Z]{3,}$/.test(this.tokens.peek().text)) break;
      entries.push(entry());
      this.tokens.expect(';');
    }
    return entries;
  }

  /** The semicolon after a section of one expression is optional. */
  private ended<const T>(result: T): T {
    this.tokens.accept(';');
    return result;
  }

  private declaration(section: VariableSection): Declaration {
    const target = this.declaredTarget();
    this.tokens.expect(':', "after the variable's name");
    return { kind: 'declaration', section, target, type: this.type(section, 0) };
  }

  private define(): Define {
    const target = this.declaredTarget();
    this.tokens.expect(':=');
    return { kind: 'define', target, expression: this.expressions.expression() };
  }

  private assign(): Assign {
    const { tokens } = this;
    const moment = (['init', 'next'] as const).find((word) => tokens.sees('(', 1) && tokens.accept(word)) ?? 'always';
    if (moment !== 'always') tokens.take();
    const target = this.expressions.reference();
    if (moment !== 'always') tokens.expect(')');
    tokens.expect(':=');
    return { kind: 'assign', moment, target, expression: this.expressions.expression() };
  }

  private specification(at: Token): Specification {
    const { tokens, expressions } = this;
    let name: Reference | undefined;
    if (tokens.accept('NAME')) {
      name = expressions.reference();
      tokens.expect(':=', "after the property's name");
    }
    if (!(at.text in LOGICS)) {
      tokens.skipTo(SECTION_WORDS);
      const logic = at.text === 'COMPUTE' ? 'compute' : 'psl';
      return { kind: 'specification', at, name, logic, text: this.textSince(at) };
    }
    const start = tokens.peek();
    const logic = LOGICS[at.text as keyof typeof LOGICS];
    const written = expressions.spanned();
    const inside = tokens.accept('IN') ? expressions.reference() : undefined;
    return this.ended({ kind: 'specification', at, name, logic, ...written, inside, text: this.textSince(start) });
  }

  /** What has been read from that token on, in one short line. */
  private textSince({ source, offset }: Token): string {
    const next = this.tokens.peek();
    const written = source.text.slice(offset, next.kind === 'end' ? undefined : next.offset);
    const line = written
      .replace(/\/--[\s\S]*?--\/|--.*/g, ' ')
      .replace(/\s+/g, ' ')
      .trim();
    return line.length > LONGEST_TITLE ? `${line.slice(0, LONGEST_TITLE - 3)}...` : line;
  }

  private type(section: VariableSection, dimensions: number): TypeSyntax {
    const { tokens, expressions } = this;
    const at = tokens.peek();
    if (tokens.accept('array')) {
      if (dimensions >= LIMITS.smvNesting) fail(at, `an array has at most ${LIMITS.smvNesting} dimensions`);
      const indices = this.scalarType();
      if (indices.kind !== 'range' && indices.kind !== 'word') fail(at, 'an array needs a range, as in array 0..3 of');
      tokens.expect('of');
      return { kind: 'array', indices, element: this.type(section, dimensions + 1) };
    }
    const { algebra } = this;
    if (algebra && tokens.accept('logic')) return { kind: 'logic', algebra, elements: algebra.elements };
    const isProcess = tokens.accept('process');
    const namesModule =
      expressions.seesName() && !tokens.sees('boolean') && (tokens.sees(';', 1) || tokens.sees('(', 1));
    if (!isProcess && !namesModule) return this.scalarType();
    if (section !== 'VAR') {
      refuseInfiniteType(at);
      fail(at, `"${at.text}" is not a type, and only VAR can hold a module instance`);
    }
    const module = this.name("a module's name");
    return { kind: 'instance', module, isProcess, actuals: this.parenthesised(() => expressions.expression()) };
  }

  private scalarType(): ScalarTypeSyntax {
    const { tokens, expressions } = this;
    if (tokens.accept('boolean')) return { kind: 'boolean' };
    const signed = tokens.accept('signed');
    if (signed || tokens.accept('unsigned') || tokens.sees('word') || tokens.sees('Word')) {
      if (!tokens.accept('Word')) tokens.expect('word');
      tokens.expect('[');
      const width = expressions.expression();
      tokens.expect(']');
      return { kind: 'word', signed, width };
    }
    const at = tokens.peek();
    if (tokens.accept('{')) {
      const members = expressions.list('}');
      const logic = this.logicType(members);
      if (logic) return logic;
      const constants = this.enumConstants(members);
      if (constants.length > LIMITS.enumValues) fail(at, `an enum has at most ${LIMITS.enumValues} values`);
      const isBoolean = constants.length === 2 && members.every(({ kind }) => kind === 'boolean');
      return isBoolean ? { kind: 'boolean' } : { kind: 'enum', constants };
    }
    const range = expressions.expression();
    if (range.kind === 'binary' && range.operator === '..')
      return { kind: 'range', low: range.left, high: range.right };
    return fail(at, 'expected a type: boolean, {a, b}, 0..7, unsigned word[8], array 0..3 of a type, or a module');
  }

  /** An enum of elements alone, among which TRUE and FALSE may stand for top and bottom. */
  private logicType(members: readonly Expression[]): ScalarTypeSyntax | undefined {
    const { algebra } = this;
    if (!algebra || members.every(({ kind }) => kind === 'boolean')) return undefined;
    const elements = members.map((member) => {
      if (member.kind === 'boolean') return member.value ? algebra.top : algebra.bottom;
      return algebra.elementCalled(String(constantOf(member)));
    });
    if (!elements.every((element) => element !== undefined)) return undefined;
    return { kind: 'logic', algebra, elements: [...new Set(elements)].sort((a, b) => a - b) };
  }

  private declaredTarget(): Reference {
    const target = this.expressions.reference();
    this.declared(target.at);
    for (const step of target.steps) if (step.kind === 'member') this.declared({ ...step.at, text: step.name });
    return target;
  }

  private declared(name: Token): Token {
    const { algebra } = this;
    if (algebra?.elementCalled(name.text) === undefined) return name;
    return fail(
      name,
      `"${name.text}" is an element of the algebra ${algebra.name}, and can name nothing else; rename this`,
    );
  }

  private enumConstants(members: readonly Expression[]): (string | bigint)[] {
    for (const member of members) if (member.kind === 'reference') this.declared(member.at);
    const constants = new Set(members.map(constantOf));
    for (const constant of constants) if (typeof constant === 'string') this.constants.add(constant);
    return [...constants];
  }

  /** A list in parentheses, which may be empty or left out. */
  private parenthesised<T>(item: () => T): T[] {
    const { tokens } = this;
    if (!tokens.accept('(') || tokens.accept(')')) return [];
    const items = [item()];
    while (tokens.accept(',')) items.push(item());
    tokens.expect(')', 'or ","');
    return items;
  }

  private name(purpose: string): Token {
    return this.expressions.seesName() ? this.tokens.take() : this.tokens.reject(purpose);
  }
}

function constantOf(member: Expression): string | bigint {
  if (member.kind === 'integer' || member.kind === 'boolean') return BigInt(member.value);
  if (member.kind === 'unary' && member.operator === '-' && member.operand.kind === 'integer') {
    return -member.operand.value;
  }
  if (member.kind === 'reference' && typeof member.base === 'string') {
    const parts = member.steps.flatMap((step) => (step.kind === 'member' ? step.name : []));
    if (parts.length === member.steps.length) return [member.base, ...parts].join('.');
  }
  return fail(member.at, 'expected a name or an integer as a member of the enum');
}
