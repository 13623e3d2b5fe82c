import type { z } from 'zod';
import { ResultsError } from '../records/errors.js';

/** The document in this shape, or a refusal with the path of what differs. */
export function withShape<Shape extends z.ZodType>(document: unknown, shape: Shape, file: string): z.output<Shape> {
  const parsed = shape.safeParse(document);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new ResultsError(`${file}: ${place.slice(1)}: ${message}; mend it, or export the results again`);
}

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? text.length);
    const line = text.slice(0, offset).split('\n').length;
    throw new ResultsError(`${file}:${line}: the JSON is damaged or cut off (${message}); export the results again`);
  }
}
