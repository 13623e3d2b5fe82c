/** Which assignments give each variable its values, under NuSMV's rule that none may compete with another. */
import { fail, type Position, placeOf } from '../expression/source.js';
import type { Definition, Entity, Instance, Names, Variable } from './names.js';
import type { Assign } from './syntax.js';

export interface Assignment {
  readonly at: Position;
  readonly source: Definition;
  /** If a whole array is assigned: the way to this variable's element of the source, with the length at each level. */
  readonly within: readonly { readonly position: number; readonly length: number }[];
}

export class Assignments {
  readonly init = new Map<Variable, Assignment>();
  readonly always = new Map<Variable, Assignment>();
  /** By process, since each process may move a shared variable. */
  readonly next = new Map<Variable, Map<number, Assignment>>();

  constructor(private readonly names: Names) {}

  /** The entity that an assignment names. It reads cells, unlike `add`. */
  targetOf({ target }: Assign, instance: Instance): Entity {
    const { names } = this;
    const path = names.targetPath(instance, target);
    const name = names.dereference(names.resolve(instance, path));
    return names.entities.get(name) ?? names.reportUnknown(instance, path, target.at);
  }

  add({ moment, target: { at }, expression }: Assign, home: Instance, target: Entity): void {
    const source: Definition = { kind: 'define', name: '', at, expression, home };
    const visit = (entity: Entity | undefined, within: Assignment['within']): void => {
      if (entity?.kind === 'variable') this.record(moment, entity, { at, source, within });
      else if (entity?.kind === 'group' && entity.count > 0) {
        for (let position = 0; position < entity.count; position++) {
          const element = this.names.entities.get(`${entity.name}[${entity.low + position}]`);
          visit(element, [...within, { position, length: entity.count }]);
        }
      } else fail(at, `"${target.name}" is not a variable, so it cannot be assigned; declare it under VAR`);
    };
    visit(target, []);
  }

  private record(moment: Assign['moment'], variable: Variable, assignment: Assignment): void {
    const { name, section } = variable;
    const { at, source } = assignment;
    if (section === 'IVAR') fail(at, `"${name}" is an input, so it cannot be assigned; constrain it with TRANS`);
    if (section === 'FROZENVAR' && moment !== 'init')
      fail(at, `"${name}" is frozen, so only init(${name}) can be assigned`);

    const moves = this.next.get(variable) ?? new Map<number, Assignment>();
    const rivals = {
      init: this.init.get(variable),
      next: moves.get(source.home.process),
      always: this.init.get(variable) ?? [...moves.values()][0],
    };
    const rival = this.always.get(variable) ?? rivals[moment];
    if (rival) {
      const written = moment === 'always' ? `"${name}"` : `${moment}(${name})`;
      const first = `line ${placeOf(rival.at).line}${rival.source.home.name && ` in ${rival.source.home.name}`}`;
      fail(at, `${written} is assigned twice, first on ${first}; keep one, or join them in a case`);
    }
    if (moment === 'next') this.next.set(variable, moves.set(source.home.process, assignment));
    else this[moment].set(variable, assignment);
  }
}
