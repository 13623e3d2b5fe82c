import { widthFor } from '../../words.js';
import { MARK } from '../marks.js';
import { type EnumType, literal, type Module, rangeOfWidth } from '../syntax/tree.js';
import { namesDeclaredIn, rewriteModule } from '../syntax/walk.js';

/** The numbers that stand for a design's enum values. */
export class EnumCodes {
  /** A value that several types have gets one code in all of them, so it can be assigned from one to another. */
  private readonly codes = new Map<string, number>();
  private readonly typesByValue = new Map<string, EnumType[]>();

  constructor(readonly types: readonly EnumType[]) {
    for (const type of types) {
      for (const value of type.literals) this.typesByValue.set(value, [...(this.typesByValue.get(value) ?? []), type]);
    }
    for (const [value, homes] of this.typesByValue) {
      const taken = new Set(homes.flatMap(({ literals }) => literals.map((other) => this.codes.get(other))));
      let code = 0;
      while (taken.has(code)) code++;
      this.codes.set(value, code);
    }
  }

  namesOf(type: EnumType): Map<number, string> {
    return new Map(type.literals.map((value) => [this.codes.get(value) as number, value]));
  }

  widthOf(type: EnumType): number {
    return widthFor([...this.namesOf(type).keys()].reduce((a, b) => Math.max(a, b)));
  }

  /** Null if no type has the value. */
  encode(value: string): { code: number; width: number } | null {
    const [type] = this.typesByValue.get(value) ?? [];
    return type ? { code: this.codes.get(value) as number, width: this.widthOf(type) } : null;
  }
}

/** Variables of an enum type become vectors, and its values become numbers, unless a declared name hides them. */
export function encodeEnums(module: Module, codes: EnumCodes): void {
  const declaredInModule = namesDeclaredIn(module);
  rewriteModule(module, (routine) => {
    const local = namesDeclaredIn(routine);
    return (expression) => {
      if (expression.kind !== 'name') return expression;
      const { name, at } = expression;
      const value = declaredInModule.has(name) || local.has(name) || name === routine?.name ? null : codes.encode(name);
      return value ? literal(value.code, value.width, at) : expression;
    };
  });
  const inRoutines = module.routines.flatMap(({ declarations, result }) => [
    ...declarations,
    ...(result ? [result] : []),
  ]);
  for (const each of [...module.declarations, ...inRoutines]) {
    if (each.enumType) each.range = rangeOfWidth(codes.widthOf(each.enumType), each.at);
  }
  for (const { enumType, attributes, at } of module.declarations) {
    if (enumType) attributes.set(MARK.enumType, literal(codes.types.indexOf(enumType), 32, at));
  }
}
