/** Everything that a model names, in one table under its full name, such as `cpu.cache.line[3]`. */
import { didYouMean } from '../errors.js';
import { fixedPath, type Path, type Scope } from '../expression/evaluate.js';
import { fail, type Position, placeOf } from '../expression/source.js';
import type { Expression, Reference } from '../expression/syntax.js';
import { LIMITS } from '../limits.js';
import { Cell, type Cells } from './cells.js';
import type { Domain } from './domain.js';
import type { VariableSection } from './syntax.js';

export type Entity = Instance | Variable | Definition | Group;

interface Named {
  readonly name: string;
  readonly at: Position;
}

/** The top module's name is empty. */
export interface Instance extends Named {
  readonly kind: 'instance';
  /** The number of the process that it runs in; the top module's is 0. */
  readonly process: number;
}

export interface Variable extends Named {
  readonly kind: 'variable';
  readonly section: VariableSection;
  readonly domain: Domain;
}

/** A name for an expression, which is read in the instance `home`. */
export interface Definition extends Named {
  readonly kind: 'define' | 'parameter';
  readonly expression: Expression;
  readonly home: Instance;
}

/** What a longer name starts with: an array, or the `a` of a variable declared as `a.b`. */
export interface Group extends Named {
  readonly kind: 'group';
  /** The number of its indexed elements, and the least and the greatest index. */
  count: number;
  low: number;
  high: number;
}

const LAST_PART = /(?:\.[^.[\]]+|\[(-?\d+)\])$/;

export class Names {
  readonly entities = new Map<string, Entity>();
  private readonly aliases = new Map<Definition, Cell<string>>();

  constructor(
    private readonly cells: Cells,
    private readonly scopeOf: (instance: Instance) => Scope,
  ) {}

  declare(entity: Entity): void {
    const { name, at } = entity;
    const earlier = this.entities.get(name);
    if (earlier) fail(at, `"${name}" is already declared on line ${placeOf(earlier.at).line}; rename one of the two`);
    if (this.entities.size >= LIMITS.smvNames) tooManyNames(at);
    this.entities.set(name, entity);

    const last = LAST_PART.exec(name);
    if (!last || last.index === 0) return;
    const ownerName = name.slice(0, last.index);
    if (!this.entities.has(ownerName)) {
      this.declare({ kind: 'group', name: ownerName, at, count: 0, low: Infinity, high: -Infinity });
    }
    const owner = this.entities.get(ownerName);
    if (owner?.kind !== 'group' || last[1] === undefined) return;
    owner.count++;
    owner.low = Math.min(owner.low, Number(last[1]));
    owner.high = Math.max(owner.high, Number(last[1]));
  }

  /** The full name of a path that is written in an instance. It leads through parameters to what they stand for. */
  resolve(instance: Instance, path: Path): string {
    let name = path[0] === 'self' ? instance.name : qualify(instance.name, path[0]);
    for (let i = 1; i < path.length; i++) {
      const owner = this.dereference(name);
      name = owner === '' ? path[i].replace(/^\./, '') : owner + path[i];
    }
    return name;
  }

  /** The name that was passed for a parameter; any other name stays. */
  dereference(name: string): string {
    const entity = this.entities.get(name);
    if (entity?.kind !== 'parameter') return name;
    const { expression, home } = entity;
    if (expression.kind !== 'reference') return name;
    const alias =
      this.aliases.get(entity) ??
      new Cell(name, entity.at, () => {
        const path = this.pathOf(home, expression);
        return path ? this.dereference(this.resolve(home, path)) : name;
      });
    this.aliases.set(entity, alias);
    return this.cells.read(alias);
  }

  /** The path of what is being declared or assigned. */
  targetPath(instance: Instance, target: Reference): Path {
    return this.pathOf(instance, target) ?? fail(target.at, 'only a name with constant indices can stand here');
  }

  reportUnknown(instance: Instance, path: Path, at: Position, constants: Iterable<string> = []): never {
    const name = path.join('');
    const prefix = instance.name && `${instance.name}.`;
    const visible = [...this.entities.keys()].flatMap((full) =>
      full !== '' && full.startsWith(prefix) ? full.slice(prefix.length) : [],
    );
    const [beforeDash] = name.split('-');
    const hint = visible.includes(beforeDash)
      ? `; a name may hold "-", so write "${name.replaceAll('-', ' - ')}" to subtract`
      : didYouMean(name, [...visible, ...constants, 'TRUE', 'FALSE']) ||
        `; declare it${prefix && ', or pass it as a parameter'}`;
    return fail(at, `undefined name "${name}"${instance.name && ` in ${instance.name}`}${hint}`);
  }

  private pathOf(instance: Instance, { base, steps }: Reference): Path | undefined {
    if (typeof base !== 'string') return undefined;
    const { path } = fixedPath(base, steps, this.scopeOf(instance));
    return path.length > steps.length ? path : undefined;
  }
}

export function qualify(owner: string, name: string): string {
  return owner === '' ? name : `${owner}.${name}`;
}

export function tooManyNames(at: Position): never {
  return fail(at, `the model expands to more than the limit of ${LIMITS.smvNames} names and statements; shrink it`);
}
