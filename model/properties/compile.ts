import { type Circuit, variableCount } from '../circuit.js';
import type { Place } from '../errors.js';
import { atom } from '../formula/formula.js';
import { Gates, trivialAnd } from '../gates.js';
import { LIMITS } from '../limits.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import type { AnyFormula } from '../vacuity/written.js';
import { type Application, type Syntax, tooDeep } from './parse.js';
import type { Vocabulary } from './vocabulary.js';

/** Gates after a circuit's own. It costs nothing to start, so each of a file's hundreds of formulas can have its own. */
class AppendedGates extends Gates {
  private readonly left: Lit[] = [];
  private readonly right: Lit[] = [];
  private readonly hashed = new Map<string, Lit>();

  constructor(private readonly base: Circuit) {
    super();
  }

  and(a: Lit, b: Lit): Lit {
    const trivial = trivialAnd(a, b);
    if (trivial >= 0) return trivial;
    const [larger, smaller] = a > b ? [a, b] : [b, a];
    const key = `${larger} ${smaller}`;
    if (!this.hashed.has(key)) {
      this.hashed.set(key, 2 * (variableCount(this.base) + this.left.length));
      this.left.push(larger);
      this.right.push(smaller);
    }
    return this.hashed.get(key) as Lit;
  }

  circuit(): Circuit {
    const { base } = this;
    if (this.left.length === 0) return base;
    const gateCount = base.gateCount + this.left.length;
    const joined = (old: Int32Array, added: readonly Lit[]): Int32Array => {
      const operands = new Int32Array(gateCount);
      operands.set(old);
      operands.set(added, old.length);
      return operands;
    };
    return { ...base, gateCount, left: joined(base.left, this.left), right: joined(base.right, this.right) };
  }
}

/** Turns syntax into formulas over literals. Every part without a temporal operator becomes one atom. */
export class FormulaCompiler {
  private readonly gates: AppendedGates;
  private readonly compiled = new Map<Syntax, AnyFormula>();
  private readonly depths = new Map<AnyFormula, number>();

  constructor(
    base: Circuit,
    private readonly vocabulary: Vocabulary,
  ) {
    this.gates = new AppendedGates(base);
  }

  /** The base with the gates of all that has been compiled. */
  circuit(): Circuit {
    return this.gates.circuit();
  }

  compile(syntax: Syntax): AnyFormula {
    const formula =
      this.compiled.get(syntax) ??
      ('signal' in syntax ? atom(this.vocabulary.compare(this.gates, syntax)) : this.apply(syntax));
    this.compiled.set(syntax, formula);
    return formula;
  }

  private apply({ op, at, operands, times = 1 }: Application): AnyFormula {
    if (operands.length === 0) return atom(op === 'and' ? TRUE : FALSE);
    const [first, ...rest] = operands.map((operand) => this.compile(operand));
    if (rest.length > 0) return rest.reduce((left, right) => this.join(op, left, right, at), first);
    if (op === 'use') return first;
    if (op === 'not') return this.negate(first, at);
    let formula = first;
    for (let count = 0; count < times; count++) formula = this.node({ op, operand: formula }, [formula], at);
    return formula;
  }

  private negate(operand: AnyFormula, at: Place): AnyFormula {
    return 'literal' in operand ? atom(not(operand.literal)) : this.node({ op: 'not', operand }, [operand], at);
  }

  private join(op: string, left: AnyFormula, right: AnyFormula, at: Place): AnyFormula {
    if (op === 'xor') return this.negate(this.join('iff', left, right, at), at);
    const isConnective = op === 'and' || op === 'or' || op === 'implies' || op === 'iff';
    if (isConnective && 'literal' in left && 'literal' in right)
      return atom(this.gates[op](left.literal, right.literal));
    return this.node({ op, left, right }, [left, right], at);
  }

  private node(formula: AnyFormula, operands: readonly AnyFormula[], at: Place): AnyFormula {
    const depth = 1 + Math.max(...operands.map((operand) => this.depths.get(operand) ?? 0));
    if (depth > LIMITS.formulaDepth) throw tooDeep(at);
    this.depths.set(formula, depth);
    return formula;
  }
}
