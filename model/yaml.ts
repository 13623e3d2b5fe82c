import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  visit,
} from 'yaml';
import type { z } from 'zod';
import { didYouMean, InputError, messageOf, type Place } from './errors.js';
import { readText } from './text.js';

export type YamlPath = readonly PropertyKey[];

export interface YamlFile<Value> {
  readonly value: Value;
  /** The line of an entry, such as `['engines', 2]`, for faults that show only after validation. */
  placeOf(path: YamlPath): Place;
}

const MAX_BYTES = 16 * 2 ** 20;

/**
 * Reads and validates a YAML (or JSON) file. Use `z.strictObject`, so that a misspelt key is an error.
 * Under `textKeys`, such as `engines.command`, a word stays as it is written: 1.10 does not become 1.1.
 */
export function readYaml<Schema extends z.ZodType>(
  file: string,
  schema: Schema,
  textKeys: readonly string[] = [],
): YamlFile<z.output<Schema>> {
  const lineCounter = new LineCounter();
  const document = parseDocument(readText(file, MAX_BYTES), {
    lineCounter,
    prettyErrors: false,
    merge: true,
    logLevel: 'error',
  });
  const placeAt = (offset: number): Place => ({ file, line: lineCounter.linePos(offset).line });
  const [syntaxError] = document.errors;
  if (syntaxError?.code === 'RESOURCE_EXHAUSTION')
    throw new InputError('this is nested too deeply; look for unclosed brackets', placeAt(syntaxError.pos[0]));
  if (syntaxError?.code === 'MULTIPLE_DOCS')
    throw new InputError(
      'a second document starts here; remove the "---", or give it a file of its own',
      placeAt(syntaxError.pos[0]),
    );
  if (syntaxError) {
    const remedy = 'check the indentation (spaces, no tabs), and quote text that holds ":" or starts with "!"';
    throw new InputError(`${syntaxError.message}; ${remedy}`, placeAt(syntaxError.pos[0]));
  }
  const [tag] = document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (tag) throw new InputError('YAML reads a leading "!" as a tag; put the text in quotes', placeAt(tag.pos[0]));
  checkAliases(document, placeAt);
  if (textKeys.length > 0) keepAsWritten(document, textKeys);

  const placeOf = (path: YamlPath): Place => placeAt(offsetOf(document.contents, path) ?? 0);
  let data: unknown;
  try {
    data = document.toJS() ?? {};
  } catch (error) {
    throw new InputError(`${messageOf(error)}; write the entries out`, { file, line: 1 });
  }
  const parsed = schema.safeParse(data, { reportInput: true, error: describeIssue });
  if (parsed.success) return { value: parsed.data, placeOf };
  const { path, message } = closestIssue(parsed.error.issues);
  const key = path.findLast((part) => typeof part === 'string');
  throw new InputError(key && !message.startsWith('unknown key') ? `"${key}": ${message}` : message, placeOf(path));
}

function keepAsWritten(document: Document, textKeys: readonly string[]): void {
  visit(document, {
    Scalar(role, node, ancestors): void {
      if (role === 'key' || (typeof node.value !== 'number' && typeof node.value !== 'boolean')) return;
      const keys = ancestors.filter(isPair).map(({ key }) => String(key));
      if (textKeys.includes(keys.join('.'))) node.value = node.source;
    },
  });
}

/** YAML lets a value hold itself, and whatever walked it would never end. */
function checkAliases(document: Document, placeAt: (offset: number) => Place): void {
  const anchors = new Map<string, Node>();
  visit(document, {
    Node(_key, node, ancestors): void {
      if (node.anchor) anchors.set(node.anchor, node);
      if (!isAlias(node)) return;
      const [name, place] = [node.source, placeAt(node.range?.[0] ?? 0)];
      const target = anchors.get(name);
      if (!target)
        throw new InputError(
          `the alias *${name} has no anchor &${name} before it; add one, or put text that starts with "*" in quotes`,
          place,
        );
      if (ancestors.includes(target))
        throw new InputError(
          `the alias *${name} is circular, since it stands inside &${name}; write the entries out`,
          place,
        );
    },
  });
}

/** Words for zod's findings that say what was expected and what came. */
export function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  const found = JSON.stringify(issue.input)?.slice(0, 60);
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as z.ZodObject).shape);
      return `unknown key "${issue.keys[0]}"${didYouMean(issue.keys[0], known) || `; use ${known.join(', ')}`}`;
    }
    case 'invalid_type': {
      const expected = TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`;
      return found === undefined ? `it is missing; give ${expected}` : `expected ${expected} but found ${found}`;
    }
    case 'invalid_value':
      return `expected ${issue.values.join(' or ')} but found ${found ?? 'nothing'}`;
    case 'too_small':
      return issue.origin === 'number'
        ? `expected ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum} but found ${found}`
        : undefined;
    default:
      return undefined;
  }
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  array: 'a list',
  object: 'keys with values',
  record: 'keys with values',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
};

/** A misspelt key explains a missing one, and of a union's branches the one of the right type is meant. */
export function closestIssue(issues: readonly z.core.$ZodIssue[]): { path: YamlPath; message: string } {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue.code === 'unrecognized_keys') return { path: [...issue.path, issue.keys[0]], message: issue.message };
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue;
  const fitting = issue.errors.filter(([first]) => first.code !== 'invalid_type' || first.path.length > 0);
  const [branch = issue.errors[0]] = fitting.sort((a, b) => a.length - b.length);
  const inner = closestIssue(branch);
  return { path: [...issue.path, ...inner.path], message: inner.message };
}

function offsetOf(node: unknown, [key, ...rest]: YamlPath): number | undefined {
  if (!isNode(node)) return undefined;
  if (isSeq(node) && typeof key === 'number') return offsetOf(node.items[key], rest) ?? node.range?.[0];
  const pair = isMap(node)
    ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
    : undefined;
  if (!pair) return node.range?.[0];
  return (rest.length > 0 ? offsetOf(pair.value, rest) : undefined) ?? offsetOf(pair.key, []);
}
