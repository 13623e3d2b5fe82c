/** VIS's property files, on any model whose signals have names. */

import { basename, extname } from 'node:path';
import type { Circuit } from '../circuit.js';
import { InputError } from '../errors.js';
import type { Atom, Ctl, Ltl } from '../formula/formula.js';
import { LIMITS } from '../limits.js';
import { not } from '../literal.js';
import type { Model, ModelProperty } from '../model.js';
import type { Problem, Property } from '../problem.js';
import { readText } from '../text.js';
import type { AnyFormula, WrittenProperty } from '../vacuity/written.js';
import { FormulaCompiler } from './compile.js';
import { fairnessFileFor, propertyFilesFor } from './find.js';
import { Layout, parseFormulas, type Syntax } from './parse.js';
import { Vocabulary } from './vocabulary.js';
import { writtenFormulaOf } from './written.js';

interface PropertyFiles {
  /** Of the model. */
  readonly path: string;
  readonly properties?: string;
  readonly fairness?: string;
}

type Kind = 'ctl' | 'invariant' | 'ltl';

const KINDS: Readonly<Record<string, Kind | undefined>> = { '.ctl': 'ctl', '.inv': 'invariant', '.ltl': 'ltl' };

/**
 * The formulas of a chosen file replace the model's own properties; those of files found by the model's stem follow
 * them. Fairness becomes part of the circuit. `constants` are further names for values.
 */
export function withPropertyFiles(
  model: Model,
  files: PropertyFiles,
  constants: ReadonlyMap<string, bigint> = new Map(),
): Model {
  const paths = files.properties === undefined ? propertyFilesFor(files.path) : [files.properties];
  let vocabulary: Vocabulary | undefined;
  const compilerFor = (base: Circuit): FormulaCompiler => {
    vocabulary ??= new Vocabulary(model.circuit, constants);
    return new FormulaCompiler(base, vocabulary);
  };
  const fairCircuit = (path: string): Circuit => withFairness(path, compilerFor(model.circuit));
  const fits = (path: string): boolean => !(attempt(() => fairCircuit(path)) instanceof InputError);
  const fairness = files.fairness ?? fairnessFileFor(files.path, paths[0], fits);
  const circuit = fairness === undefined ? model.circuit : fairCircuit(fairness);

  const own = (files.properties === undefined ? model.properties : []).map((each) =>
    'problem' in each && each.problem.property.kind !== 'invariant'
      ? { ...each, problem: { ...each.problem, circuit } }
      : each,
  );
  const warnings = [...model.warnings];
  const added = paths.flatMap((path) => {
    const kind = kindOf(path);
    const properties = readProperties(path, kind, () => compilerFor(kind === 'invariant' ? model.circuit : circuit));
    warnings.push(...remarksOn(path, properties));
    return properties.map(({ property }) => property);
  });
  const onlyInvariants = files.properties !== undefined && kindOf(files.properties) === 'invariant';
  if (fairness !== files.fairness && !onlyInvariants)
    warnings.push(`fairness comes from ${fairness} (--fairness overrides this)`);
  return { ...model, circuit, properties: [...own, ...added], warnings };
}

function kindOf(path: string): Kind {
  const kind = KINDS[extname(path.replace(/\.gz$/i, '')).toLowerCase()];
  if (kind) return kind;
  throw new InputError('the name does not tell what the formulas mean; end it in .ctl, .inv or .ltl', { file: path });
}

/** One bad formula here would change every verdict, so it is no mere error row. */
function withFairness(path: string, compiler: FormulaCompiler): Circuit {
  const literals = parseFormulas(readText(path, LIMITS.verilogBytes), path, 'condition').map(({ syntax }) => {
    if (syntax instanceof InputError) throw syntax;
    return (compiler.compile(syntax) as Atom).literal;
  });
  const circuit = compiler.circuit();
  return { ...circuit, fairness: [...circuit.fairness, ...literals] };
}

interface Entry {
  readonly property: ModelProperty;
  /** Whether it is a .ctl or .ltl formula without a temporal operator. */
  readonly onlyInitial: boolean;
}

function readProperties(path: string, kind: Kind, createCompiler: () => FormulaCompiler): Entry[] {
  const layout = new Layout(readText(path, LIMITS.verilogBytes));
  return parseFormulas(layout.text, path, kind === 'invariant' ? 'condition' : kind, layout).map(
    ({ syntax, text }, index) => {
      const name = `${basename(path)}#${index}`;
      const compiler = createCompiler();
      const formula = syntax instanceof InputError ? syntax : attempt(() => compiler.compile(syntax));
      if (formula instanceof InputError) {
        return { property: { name, fault: { reason: 'error', kind, message: formula.message } }, onlyInitial: false };
      }
      let circuit: Circuit | undefined;
      const problem: Problem = {
        // Copying the gates waits until someone wants more than a list of the properties.
        get circuit(): Circuit {
          circuit ??= compiler.circuit();
          return circuit;
        },
        property: questionOf(kind, formula),
      };
      const written = (): WrittenProperty => writtenFormulaOf(syntax as Syntax, kind, layout, createCompiler());
      return { property: { name, text, problem, written }, onlyInitial: kind !== 'invariant' && formula.op === 'atom' };
    },
  );
}

function questionOf(kind: Kind, formula: AnyFormula): Property {
  if (kind === 'invariant') return { kind, bad: not((formula as Atom).literal) };
  return kind === 'ctl' ? { kind, formula: formula as Ctl } : { kind, formula: formula as Ltl };
}

function remarksOn(path: string, entries: readonly Entry[]): string[] {
  if (entries.length === 0) return [`${path} has no formula`];
  const bare = entries.flatMap(({ onlyInitial }, index) => (onlyInitial ? `#${index}` : [])).join(', ');
  const remark = `without a temporal operator, only the initial states are checked (${bare})`;
  return bare ? [`${path}: ${remark}; invariants go in an .inv file`] : [];
}

function attempt<T>(action: () => T): T | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
