import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import { propertyFilesFor } from '../properties/find.js';
import { readSources, type Source } from './sources.js';
import type { Token } from './syntax/lexer.js';

const BUILT_IN_DIRECTIVE =
  /^`(define|undef|undefineall|ifdef|ifndef|elsif|else|endif|include|timescale|default_nettype|resetall|(end)?celldefine|line|pragma|__\w+)$/;
/** Words after which a name and a parenthesis, or another name and one, are no instance. */
const NOT_A_MODULE =
  /^(module|macromodule|function|task|and|nand|or|nor|xor|xnor|not|buf|bufif[01]|notif[01]|begin|end\w*|else|initial|always\w*|final|assert|assume|cover|restrict|unique0?|priority|generate|return|default|interface|property|sequence|bind|modport|let|pullup|pulldown)$/;

/**
 * Among these Verilog files, those that are no designs by themselves, each with the reason: another one includes it,
 * or it lacks modules or macros, and it has no property file of its own. Only tokens are looked at, so this serves
 * both dialects and does not start Yosys.
 */
export function findDesignParts(paths: readonly string[]): Map<string, string> {
  const includers = new Map<string, string>();
  const lacking = new Map<string, string | null>();
  for (const path of paths) {
    try {
      const sources = readSources(path);
      for (const included of sources.slice(1)) includers.set(resolve(included.path), path);
      lacking.set(path, whatIsLacking(sources));
    } catch (error) {
      // A file that cannot be read counts as a design, so that its fault is reported.
      if (!(error instanceof InputError)) throw error;
    }
  }
  const parts = new Map<string, string>();
  for (const path of paths) {
    const includer = includers.get(resolve(path));
    const reason = includer === undefined ? lacking.get(path) : `${includer} includes it`;
    if (reason && propertyFilesFor(path).length === 0) parts.set(path, reason);
  }
  return parts;
}

function whatIsLacking(sources: readonly Source[]): string | null {
  // A missing include is a fault to report, and may well explain all else.
  if (sources.some(({ references }) => [...references.values()].some(({ source }) => !source))) return null;
  const modules = new Set(namesAfter(sources, 'module'));
  if (modules.size === 0) return 'it has no module';
  const interfaces = new Set(namesAfter(sources, 'interface'));
  // A macro that is tested may be optional.
  const macros = new Set(
    ['`define', '`ifdef', '`ifndef', '`elsif'].flatMap((directive) => namesAfter(sources, directive)),
  );
  for (const { tokens } of sources) {
    for (const [position, { kind, text }] of tokens.entries()) {
      if (kind === 'directive' && !BUILT_IN_DIRECTIVE.test(text) && !macros.has(text.slice(1)))
        return `it lacks the macro ${text}`;
      if (startsInstance(tokens, position) && !modules.has(text) && !interfaces.has(text))
        return `it lacks the module ${text}`;
    }
  }
  return null;
}

function namesAfter(sources: readonly Source[], word: string): string[] {
  return sources.flatMap(({ tokens }) => tokens.filter((_, i) => tokens[i - 1]?.text === word).map(({ text }) => text));
}

/** `type name (` or `type #(`, at the start of an item. */
function startsInstance(tokens: readonly Token[], position: number): boolean {
  const [type, second, third] = tokens.slice(position, position + 3);
  if (type.kind !== 'name' || third?.text !== '(' || NOT_A_MODULE.test(type.text)) return false;
  return /^(;|end\w*)$/.test(tokens[position - 1]?.text) && (second.kind === 'name' || second.text === '#');
}
