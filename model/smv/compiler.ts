/** Builds the circuit of a flattened model: latches, constraints, fairness and named signals. */

import type { CadicalModule } from 'cadical-wasm';
import { CircuitBuilder } from '../builder.js';
import { coneOf, conjunctsOf, substitute } from '../cones.js';
import { Context, type Hazard } from '../expression/context.js';
import { toBoolean } from '../expression/conversions.js';
import { evaluate, evaluateBoolean, type Scope } from '../expression/evaluate.js';
import { fail, type Position, placeOf } from '../expression/source.js';
import type { Expression } from '../expression/syntax.js';
import { constantOf, type Value } from '../expression/value.js';
import { isNegated, type Lit, not, TRUE } from '../literal.js';
import { meetCuts } from '../multivalued/cuts.js';
import type { Cuts } from '../multivalued/problem.js';
import { formatValue } from '../signals.js';
import { Cells, type Result } from './cells.js';
import { mayDeadEnd } from './dead-ends.js';
import { decode, displayOf } from './domain.js';
import { type FlatModel, flatten } from './flatten.js';
import { Machine, SCHEDULER } from './machine.js';
import type { Instance, Variable } from './names.js';
import { Prover } from './prover.js';
import type { Time } from './scope.js';
import type { Constraint, Module, Program } from './syntax.js';

/** The variables named in the example that comes with an error. */
const EXAMPLE_VARIABLES = 8;

export class Compiler {
  readonly builder = new CircuitBuilder();
  readonly context: Context;
  readonly warnings = new Set<string>();
  readonly machine: Machine;
  readonly flat: FlatModel;
  readonly prover: Prover;
  /** From each latch to its next value. */
  readonly next = new Map<Lit, Lit>();
  /** The sections whose values are elements of the algebra. The Boolean ones are part of the circuit. */
  readonly graded: Readonly<Record<'INIT' | 'TRANS', Cuts[]>> = { INIT: [], TRANS: [] };
  private readonly initial: Lit[] = [];
  private readonly transition: Lit[] = [];
  private readonly cells: Cells;

  constructor(program: Program, top: Module, wasm: CadicalModule) {
    this.context = new Context(this.builder, 'nusmv', program.algebra);
    this.prover = new Prover(wasm, this.builder);
    this.cells = new Cells(this.context, ({ when }) => this.prover.isPossible([when]) !== 'no');
    this.machine = new Machine(this.builder, this.context, this.cells, this.prover, program.constants);
    this.flat = flatten(program, top, this.machine.names, (instance, at, compute) =>
      this.settle(at, () => compute(this.machine.scope(instance, 'declaring'))),
    );
  }

  compile(): void {
    const { machine, builder } = this;
    const { statements, variables, processes } = this.flat;
    for (const { statement, instance } of statements) {
      if (statement.kind !== 'assign') continue;
      const target = this.settle(statement.target.at, () => machine.assignments.targetOf(statement, instance));
      machine.assignments.add(statement, instance, target);
    }
    machine.allocate(variables, processes);
    for (const variable of variables) this.addVariable(variable);
    if (machine.scheduler) this.addSignal(SCHEDULER, machine.scheduler, 'input');
    this.addDefinitions();
    for (const { statement, instance } of statements) {
      if (statement.kind === 'constraint') this.addConstraint(statement, instance);
    }
    for (const literal of conjunctsOf(builder, this.transition)) builder.constraints.push(literal);
    this.addInitialStates();
  }

  /** Runs a computation in an instance's current state. A hazard that can occur in it is an error. */
  evaluateIn<T>(instance: Instance, at: Position, compute: (scope: Scope) => T, time: Time = 'current'): Result<T> {
    return this.checked(this.cells.settle(at, () => compute(this.machine.scope(instance, time))));
  }

  condition(expression: Expression, instance: Instance, time: Time = 'current'): Result<Lit> {
    return this.evaluateIn(instance, expression.at, (scope) => evaluateBoolean(expression, scope), time);
  }

  /** Part of a condition that has passed as a whole. Alone, `a[i]` has hazards that the rest guards against. */
  guarded(part: Expression, instance: Instance, read: (part: Expression, scope: Scope) => Lit): Lit {
    const scope = this.machine.scope(instance, 'current');
    const { value } = this.cells.settle(part.at, () => {
      const literal = read(part, scope);
      this.context.hazards = [];
      return literal;
    });
    return value;
  }

  /** `further` are conditions on a step beside the constraints. */
  mayDeadEnd(further: readonly Lit[] = []): boolean {
    const { builder, prover, next, initial } = this;
    return mayDeadEnd(builder, prover, { next, initial, constraints: [...builder.constraints, ...further] });
  }

  private addVariable(variable: Variable): void {
    const { machine, builder } = this;
    const { name, at, domain } = variable;
    const input = machine.inputs.get(variable);
    const current =
      input ??
      onlyState(this.checked(this.cells.settle(at, () => machine.bitsOf(variable, 'current'))), 'a plain assignment');
    this.addSignal(name, decode(builder, domain, current), input ? 'input' : 'state');
    if (!machine.latches.has(variable)) return;
    this.initial.push(this.settle(at, () => machine.initialCondition(variable)));
    const next = this.settle(at, () => machine.bitsOf(variable, 'next'));
    builder.setNextWord(current, next);
    for (const [bit, latch] of current.entries()) this.next.set(latch, next[bit]);
  }

  /** Evaluating them all also finds the faults in those that nothing uses. Their hazards count only where used. */
  private addDefinitions(): void {
    for (const entity of this.machine.names.entities.values()) {
      if (entity.kind !== 'define') continue;
      const { value } = this.cells.settle(entity.at, () => this.machine.valueOf(entity, 'current'));
      this.addSignal(entity.name, value, 'wire');
    }
  }

  private addSignal(name: string, value: Value, role: 'input' | 'state' | 'wire'): void {
    if (value.kind === 'set' || value.kind === 'array') return;
    // SMV has no ports, so the definitions of the top module are its outputs.
    const isOutput = role === 'wire' && !name.includes('.');
    this.builder.signals.push({ name, role, ...displayOf(this.builder, value), ...(isOutput && { isOutput }) });
  }

  private addConstraint({ section, expression }: Constraint, instance: Instance): void {
    const mayBeGraded = section === 'INIT' || section === 'TRANS';
    const result = this.evaluateIn(instance, expression.at, (scope) => {
      const value = evaluate(expression, scope);
      return mayBeGraded && value.kind === 'logic' ? value.cuts : [toBoolean(this.context, expression.at, value)];
    });
    // Over two elements there is one cut, and a logic value is as good as a Boolean.
    if (mayBeGraded && result.value.length > 1) {
      this.graded[section].push(section === 'INIT' ? onlyState(result, section) : result.value);
      return;
    }
    const now = { ...result, value: result.value[0] };
    if (section === 'JUSTICE') this.builder.fairness.push(now.value);
    else if (section === 'TRANS') this.transition.push(now.value);
    else this.initial.push(onlyState(now, section));
    if (section === 'INVAR') this.transition.push(this.condition(expression, instance, 'next').value);
  }

  /** A conjunct that fixes one latch becomes its reset value, and only the rest stay constraints. */
  private addInitialStates(): void {
    const { builder } = this;
    const conjuncts = conjunctsOf(builder, this.initial);
    const fixed = new Set<Lit>();
    for (const literal of conjuncts) {
      if (this.next.has(literal & ~1) && !fixed.has(not(literal))) {
        builder.setReset(literal & ~1, !isNegated(literal));
        fixed.add(literal);
      } else builder.initialConstraints.push(literal);
    }
    const [first, ...others] = this.graded.INIT;
    if (first) conjuncts.push(builder.any(others.reduce((a, b) => meetCuts(builder, a, b), first)));
    if ((first || builder.initialConstraints.length > 0) && !this.mayAllHold(conjuncts)) {
      this.warnings.add('the model has no initial state, so every property holds; check INIT, INVAR and init()');
    }
  }

  /** Most models start with 0 in every latch that nothing fixes, and trying that is far cheaper than a solver. */
  private mayAllHold(conjuncts: readonly Lit[]): boolean {
    const { builder } = this;
    const wanted = new Set(conjuncts);
    const inPlainState = substitute(builder, coneOf(builder, conjuncts), (latch) => Number(wanted.has(latch)));
    if (conjuncts.every((literal) => inPlainState(literal) === TRUE)) return true;
    return this.prover.isPossible([builder.all(conjuncts)]) !== 'no';
  }

  private settle<T>(at: Position, compute: () => T): T {
    return this.checked(this.cells.settle(at, compute)).value;
  }

  private checked<T>(result: Result<T>): Result<T> {
    for (const hazard of result.hazards) {
      const { when, at, problem, remedy } = hazard;
      const answer = this.prover.isPossible([when]);
      if (answer === 'yes') fail(at, `${problem}${this.example(hazard)}; ${remedy}`);
      if (answer === 'no') continue;
      this.warnings.add(`line ${placeOf(at).line}: verdicts may be wrong; it was too hard to rule out that ${problem}`);
    }
    return result;
  }

  /** The values under which the prover has just found the hazard to occur. */
  private example({ when }: Hazard): string {
    const { builder, prover, machine } = this;
    const involved = new Set(coneOf(builder, [when]));
    const settings = [...machine.latches, ...machine.inputs]
      .filter(([, bits]) => bits.some((bit) => involved.has(bit & ~1)))
      .map(([{ name, domain }, bits]) => {
        const inExample = substitute(builder, coneOf(builder, bits), (node) => prover.valueOf(node));
        const code = constantOf(bits.map(inExample)) as bigint;
        const shown = formatValue({ name, role: 'state', ...displayOf(builder, decode(builder, domain, bits)) }, code);
        return `${name} = ${domain.kind === 'boolean' ? String(code === 1n).toUpperCase() : shown}`;
      });
    const more = settings.length > EXAMPLE_VARIABLES ? ', ...' : '';
    return settings.length === 0 ? '' : ` when ${settings.slice(0, EXAMPLE_VARIABLES).join(', ')}${more}`;
  }
}

function onlyState<T>({ value, transitionUse }: Result<T>, where: string): T {
  if (transitionUse) {
    const { at, what } = transitionUse;
    fail(at, `${what} belongs to a transition, so it cannot be used in ${where}; use TRANS`);
  }
  return value;
}
