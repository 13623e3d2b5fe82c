/** An engine's options, from its one zod declaration: reading typed values, validating them, and describing them. */
import { z } from 'zod';
import type { Engine } from '../../engines/engine.js';
import { didYouMean, InputError, type Place } from '../../model/errors.js';
import { describeIssue } from '../../model/yaml.js';
import type { Scalar } from '../../results/records/records.js';

type Declared = Pick<Engine, 'name' | 'options' | 'innerOf'>;

const SWITCH_WORDS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

/** From `OPTION=VALUE` words. */
export function parseAssignments(assignments: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    assignments.map((assignment) => {
      const match = /^([^=]+)=(.*)$/s.exec(assignment);
      if (!match) throw new InputError(`"${assignment}" sets no option; write OPTION=VALUE`);
      return [match[1].trim().replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase()), match[2].trim()];
    }),
  );
}

export function hasOption({ options }: Declared, name: string): boolean {
  return Object.hasOwn(options.shape, name);
}

/** Every option's value, defaults included. Text is read as a number or a switch where the option wants one. */
export function resolveOptions(
  engine: Declared,
  given: Readonly<Record<string, Scalar>>,
  placeOf: (option: string) => Place | undefined,
): Record<string, Scalar> {
  if (!engine.innerOf) return resolveOwnOptions(engine, given, placeOf);
  const those = (areOwn: boolean): Record<string, Scalar> =>
    Object.fromEntries(Object.entries(given).filter(([name]) => hasOption(engine, name) === areOwn));
  const own = resolveOwnOptions(engine, those(true), placeOf);
  const inner = engine.innerOf(own);
  const both = {
    name: `${engine.name} with ${inner.name}`,
    options: z.strictObject({ ...inner.options.shape, ...engine.options.shape }),
  };
  return { ...own, ...resolveOwnOptions(both, given, placeOf) };
}

function resolveOwnOptions(
  engine: Declared,
  given: Readonly<Record<string, Scalar>>,
  placeOf: (option: string) => Place | undefined,
): Record<string, Scalar> {
  const names = Object.keys(engine.options.shape);
  const typed = Object.entries(given).map(([name, value]) => {
    if (!hasOption(engine, name)) {
      const remedy = didYouMean(name, names) || (names.length > 0 ? `; it has ${names.join(', ')}` : '; it has none');
      throw new InputError(`${engine.name} has no option "${name}"${remedy}`, placeOf(name));
    }
    const text = String(value);
    const readings = [value, text === '' ? text : Number(text), SWITCH_WORDS.get(text.toLowerCase()) ?? text, text];
    const fitting = readings.find((reading) => engine.options.shape[name].safeParse(reading).success);
    return [name, fitting ?? (Number.isNaN(readings[1]) ? value : readings[1])];
  });
  const parsed = engine.options.safeParse(Object.fromEntries(typed), { reportInput: true, error: describeIssue });
  if (parsed.success) return parsed.data as Record<string, Scalar>;
  const [{ path, message }] = parsed.error.issues;
  const name = String(path[0] ?? '');
  throw new InputError(`${name ? `option "${name}"` : 'the options'} of ${engine.name}: ${message}`, placeOf(name));
}

export interface OptionDescription {
  readonly name: string;
  readonly values: string;
  readonly byDefault: string;
  readonly meaning: string;
}

export function describeOptions({ options }: Declared): OptionDescription[] {
  const { properties = {} } = z.toJSONSchema(options, { io: 'input', unrepresentable: 'any' });
  return Object.entries(properties as Record<string, z.core.JSONSchema.JSONSchema>).map(([name, field]) => ({
    name,
    values:
      field.enum?.join('|') ?? (field.type === 'boolean' ? 'true|false' : field.type === 'string' ? 'text' : 'number'),
    byDefault: String(field.default ?? ''),
    meaning: field.description ?? '',
  }));
}
