/** Rewrites each assert, assume and cover into the form that ../property.ts describes. */

import { InputError } from '../../../errors.js';
import type { Design } from '../../design.js';
import { MARKER } from '../../marks.js';
import { type Check, NUMBER_BITS, type PropertyTree, Unsupported } from '../property.js';
import { SAMPLED } from './expressions.js';
import { isOnlyPromise } from './liveness.js';
import type { Markers } from './markers.js';
import { defaultClock, resolveProperty } from './named-properties.js';
import { dissect, type ReadAssertion } from './occurrences.js';
import type { Item } from './outline.js';
import { assignedNames, edgesOf, hasEffect, isEdge } from './processes.js';
import { PropertyParser } from './property-syntax.js';
import { scopeAround } from './scopes.js';
import { type Statement, statementsOf } from './statements.js';
import { code, type Edits, spelling, type Tokens } from './tokens.js';

const FIRST_CONDITION = { op: 'condition', condition: 0, negated: false } as const;

/** What a check asks, and the expressions that this refers to. */
interface Question extends Pick<Check, 'tree' | 'disable'> {
  readonly conditions: readonly Tokens[];
  readonly numbers: readonly Tokens[];
  /** Null if the block around it says when it runs. */
  readonly clock: Tokens | null;
  readonly read?: ReadAssertion;
}

export class CheckRewriter {
  readonly checks: Check[] = [];
  /** By the position of a check's first word: why it is left out. */
  readonly leftOut: Map<number, string> = new Map();

  constructor(
    private readonly edits: Edits,
    private readonly markers: Markers,
    private readonly design: Pick<Design, 'wanted' | 'withSwitches'>,
  ) {}

  /** Returns the block that the statement needs beside its item, if it cannot stay in an initial block. */
  rewrite(item: Item, statement: Statement): Tokens {
    const { edits } = this;
    const { label, form, condition, onPass, onFail } = statement.check as NonNullable<Statement['check']>;
    const { text, at } = edits.tokens[statement.head];
    const kind = text === 'restrict' ? 'assume' : (text as Check['statement']);
    const effects = statement.children.some(
      (action) => hasEffect(edits, action) || statementsOf(action).some(({ check }) => check),
    );
    if (effects && (form !== 'immediate' || item.kind === 'check'))
      throw new InputError(
        `bmcbench cannot read an action of this ${text} that changes or checks the design; only print there`,
        at,
      );
    const action = (branch?: Statement): Tokens => (branch ? edits.read(branch) : code(at, ';'));
    const actions = effects
      ? code(at, 'if (', edits.read(condition), ') begin', action(onPass), 'end else', action(onFail))
      : [];
    const place = (check: Tokens): void =>
      edits.replace(statement, item.kind === 'check' ? 'always @* begin' : 'begin', check, actions, 'end');

    const omission = this.reasonToLeaveOut(kind, item);
    const question = omission === null ? this.questionOf(kind, item, statement) : omission;
    if (typeof question === 'string') {
      this.leftOut.set(statement.head, question);
      place([]);
      return [];
    }
    const { tree, disable, numbers, clock, read } = question;
    const scope = item.kind === 'function' ? null : this.markers.inModule(item.scope, MARKER.scope);
    if (!scope && form !== 'immediate')
      throw new InputError(`bmcbench cannot read a concurrent ${text} here; move it into a module`, at);
    const apart = this.design.withSwitches && kind === 'assert' && scope && read ? dissect(read) : undefined;
    const conditions = apart?.carried ?? question.conditions;
    const startsOnce = item.kind === 'initial' && clock !== null;
    const counts = { conditionCount: conditions.length, numberCount: numbers.length };
    const number = this.checks.length;
    this.checks.push({
      statement: kind,
      label,
      at,
      isPlain: !scope,
      isConcurrent: form !== 'immediate',
      startsOnce,
      isNumberedLast: edits.tokens[condition.from].text === 's_eventually',
      tree,
      disable,
      ...counts,
      dissection: apart,
    });
    if (!scope) {
      place(
        code(
          at,
          'assert (',
          edits.read(condition).map((token) => ({ ...token, at })),
          ');',
        ),
      );
      return [];
    }
    const carried = code(
      at,
      `assert (^{${scope}, ${this.markers.inRound(item.scope) ?? scope}, ${NUMBER_BITS}'d${number}`,
      ...conditions.flatMap((each) => [', |(', each, ')']),
      ...numbers.flatMap((each) => [`, ${NUMBER_BITS}'(`, each, ')']),
      '});',
    );
    const block = clock && code(at, 'always @(', clock, ')', carried);
    if (block && item.kind === 'check') edits.replace(statement, block);
    else place(block ? [] : carried);
    return block && item.kind !== 'check' ? block : [];
  }

  private reasonToLeaveOut(kind: Check['statement'], item: Item): string | null {
    if (kind === 'cover' && !this.design.wanted.cover) return 'covers are checked on request (--cover)';
    if (kind === 'assert' && !this.design.wanted.assert) return 'the mode is cover';
    return item.kind === 'final' ? 'a final block never runs' : null;
  }

  private questionOf(kind: Check['statement'], item: Item, statement: Statement): Question | string {
    const { form, condition } = statement.check as NonNullable<Statement['check']>;
    const tree: PropertyTree = { op: kind === 'cover' ? 'never' : 'matches', sequence: FIRST_CONDITION };
    if (form === 'immediate') {
      const body = distinct(this.edits.read(condition));
      const conditions = [body];
      return { tree, disable: null, conditions, numbers: [], clock: null, read: { body, tree, conditions, parts: [] } };
    }
    try {
      const scope = scopeAround(this.edits.tokens, statement, item.statements, item.scope);
      const { clock: named, disable, body: resolved } = resolveProperty(this.edits, condition, scope);
      const body = distinct(resolved);
      if (kind === 'assume' && isOnlyPromise(body))
        return 'bmcbench does not read s_eventually; give it with --fairness';
      if (kind !== 'assume' && body.some(({ text }) => text === 's_eventually'))
        throw new Unsupported('"s_eventually"; give it with --ltl');
      const parser = new PropertyParser();
      const tree = kind === 'cover' ? parser.parseCover(body) : parser.parse(body);
      const { conditions, numbers, parts } = parser;
      const isBoolean = takesNoTime(tree);
      const clock = this.clockOf(item, statement, named, isBoolean && !body.some(({ text }) => SAMPLED.test(text)), [
        ...body,
        ...(disable ?? []),
      ]);
      return {
        tree,
        disable: disable && conditions.push(disable) - 1,
        conditions,
        numbers,
        clock,
        read: { body, tree, conditions, parts },
      };
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      return { tree: error.message, disable: null, conditions: [], numbers: [], clock: null };
    }
  }

  /** The clock of a block of its own, or null if the check runs where it stands. */
  private clockOf(
    item: Item,
    statement: Statement,
    named: Tokens | null,
    isTimeless: boolean,
    reads: Tokens,
  ): Tokens | null {
    const { edits } = this;
    const [body] = item.statements;
    const edges = edgesOf(edits, item);
    if (edges.length > 0) {
      if (named && !edges.some((edge) => spelling(edge) === spelling(named)))
        throw new Unsupported('a clock other than that of its block');
      // A concurrent assertion sees the values from before the edge, and the statements of its block see later ones.
      const changed = assignedNames(
        edits,
        statementsOf(body).filter(({ to }) => to <= statement.from),
      );
      const early = reads.find(({ text }) => changed.has(text));
      if (early) throw new Unsupported(`"${early.text}", which its own block assigns with "="`);
      return null;
    }
    const clock = named ?? defaultClock(edits, item.scope);
    if (!clock && isTimeless) return null;
    if (!clock) throw new Unsupported('no clock; start it with @(posedge clk), or give a default clocking');
    if (!isEdge(clock) || clock.some(({ text }) => /^(or|,|iff)$/.test(text)))
      throw new Unsupported('a clock that is not one edge of one signal');
    const isUnconditional =
      item.kind === 'initial' && (body === statement || (body.kind === 'block' && body.children.includes(statement)));
    if (item.kind !== 'check' && !isUnconditional)
      throw new Unsupported('a clock of its own inside a block that has none');
    return clock;
  }
}

/** An argument that is used twice has the same tokens in both places, and they are to be told apart. */
function distinct(tokens: Tokens): Tokens {
  return tokens.map((token) => ({ ...token }));
}

function takesNoTime(tree: PropertyTree): boolean {
  if (tree.op === 'both') return takesNoTime(tree.left) && takesNoTime(tree.right);
  if (tree.op === 'implies') return !tree.next && tree.trigger.op === 'condition' && takesNoTime(tree.consequence);
  return tree.sequence.op === 'condition';
}
