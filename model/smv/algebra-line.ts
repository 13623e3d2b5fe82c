/** The line `ALGEBRA 3` before the first module. Names such as `2^3` and `6C` are no tokens, so it is read apart. */
import { dirname } from 'node:path';
import { fail, placeOf, type Source } from '../expression/source.js';
import type { Algebra } from '../multivalued/algebra.js';
import { findAlgebra } from '../multivalued/algebras.js';

const GAP = /\s+|\/--[\s\S]*?--\/|--.*/y;
const LINE = /ALGEBRA\b\s*(?:"([^"\n]*)"|(?!MODULE\b)((?:(?!--)[^\s;"])+))?\s*;?/y;

interface AlgebraChoice {
  /** With blanks in place of the line, so that every position stays. */
  readonly source: Source;
  readonly algebra?: Algebra;
  readonly files: readonly string[];
}

/** Whether the text has the line, or the type `logic`, which is over `2` unless an algebra is named. */
export function asksForAlgebra(text: string): boolean {
  if (lineIn(text).line !== '') return true;
  if (!/\blogic\s*;/.test(text)) return false;
  const code = text.replace(/\/--[\s\S]*?--\/|--.*/g, '');
  return /(:|\bof)\s*logic\s*;/.test(code) && !/(MODULE\s+logic\b|\blogic\s*(:|,|\)|\}))/.test(code);
}

function lineIn(text: string): { offset: number; line: string; name?: string } {
  let offset = 0;
  for (GAP.lastIndex = 0; GAP.test(text); ) offset = GAP.lastIndex;
  LINE.lastIndex = offset;
  const [line = '', quoted, bare] = LINE.exec(text) ?? [];
  return { offset, line, name: quoted ?? bare };
}

/** `chosen` replaces the model's own algebra, which is then not looked at. */
export function takeAlgebra(source: Source, chosen?: string): AlgebraChoice {
  const { text, name: file } = source;
  const { offset, line, name } = lineIn(text);
  if (line === '') return { source, ...(chosen === undefined ? { files: [] } : findAlgebra(chosen)) };

  const at = { source, offset };
  if (name === undefined) fail(at, 'ALGEBRA needs a name or a file, as in ALGEBRA 3 or ALGEBRA "mine.json"');
  const rest = text.slice(0, offset) + line.replace(/[^\n]/g, ' ') + text.slice(offset + line.length);
  const found =
    chosen === undefined ? findAlgebra(name, { folder: dirname(file), place: placeOf(at) }) : findAlgebra(chosen);
  return { source: { ...source, text: rest }, ...found };
}
