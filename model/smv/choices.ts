/** Makes an assignment a function: where it allows several values, inputs pick one. */
import type { CircuitBuilder } from '../builder.js';
import type { Context } from '../expression/context.js';
import { evaluate, evaluateBranches, type Scope } from '../expression/evaluate.js';
import { firstThatHolds } from '../expression/merge.js';
import type { Position } from '../expression/source.js';
import type { Expression } from '../expression/syntax.js';
import { type Member, membersOf, type Value } from '../expression/value.js';
import { type Lit, not } from '../literal.js';
import { select, type Word, widthFor } from '../words.js';
import { clamp, type Domain, decode, encode, rangeDomain } from './domain.js';
import type { Variable } from './names.js';

interface Option {
  readonly isAllowed: Lit;
  readonly bits: Word;
}

/** The choices of one variable. Only one of its branches and processes is taken in a step, so all share the inputs. */
export class Chooser {
  private readonly inputs: Lit[] = [];

  constructor(
    private readonly builder: CircuitBuilder,
    private readonly context: Context,
    private readonly variable: Variable,
  ) {}

  /** Any value of the variable's type. */
  any(): Word {
    return this.anyIn(this.variable.domain, 0);
  }

  /** Each branch of a case is encoded by itself, so that a branch which keeps a value just passes its bits on. */
  fromExpression(expression: Expression, scope: Scope): Word {
    if (expression.kind !== 'case') return this.fromValue(expression.at, evaluate(expression, scope));
    this.context.depth++;
    const branches = evaluateBranches(expression, scope, (result) => this.fromExpression(result, scope));
    this.context.depth--;
    return firstThatHolds(branches, (condition, a, b) => select(this.builder, condition, a, b));
  }

  fromValue(at: Position, value: Value): Word {
    const { builder, context } = this;
    const { name, domain } = this.variable;
    const members = membersOf(value);
    let options = Array.from(members, ([member, isAllowed]): Option => {
      const known = context.hazards.length;
      const bits = encode(context, at, name, domain, this.single(member, members.size));
      context.guardHazards(known, isAllowed);
      return { isAllowed, bits };
    });
    // A knock-out tournament, with one input for each round.
    for (let round = 0; options.length > 1; round++) {
      const winners: Option[] = [];
      for (let i = 0; i < options.length; i += 2) {
        const [a, b = a] = [options[i], options[i + 1]];
        const takesB = builder.and(b.isAllowed, builder.or(this.input(round), not(a.isAllowed)));
        winners.push({
          isAllowed: builder.or(a.isAllowed, b.isAllowed),
          bits: select(builder, takesB, b.bits, a.bits),
        });
      }
      options = winners;
    }
    return options[0].bits;
  }

  private single(member: Member, memberCount: number): Value {
    if (member.kind !== 'interval') return member;
    const range = rangeDomain(member.low, member.high - member.low + 1n);
    const rounds = memberCount === 1 ? 0 : widthFor(memberCount - 1);
    return decode(this.builder, range, this.anyIn(range, rounds));
  }

  private anyIn(domain: Domain, firstInput: number): Word {
    const bits = Array.from({ length: domain.width }, (_, bit) => this.input(firstInput + bit));
    return clamp(this.builder, domain, bits);
  }

  private input(index: number): Lit {
    const { inputs, builder, variable } = this;
    while (inputs.length <= index) inputs.push(builder.input(`choice(${variable.name})[${inputs.length}]`));
    return inputs[index];
  }
}
