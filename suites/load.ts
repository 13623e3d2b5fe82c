import { InputError } from '../model/errors.js';
import { overAlgebra, readModelFile } from '../model/formats.js';
import { compileFormula, writtenFormula } from '../model/formula/compile.js';
import { requireCircuit } from '../model/load.js';
import type { AnyModel, Model, ModelProperty } from '../model/model.js';
import { isMvModel } from '../model/multivalued/problem.js';
import type { AnyProblem } from '../model/problem.js';
import { suggestPropertyFiles } from '../model/properties/find.js';
import type { WrittenProperty } from '../model/vacuity/written.js';
import { checkSize, designName, findDesign } from './families/registry.js';
import { withQuestion } from './questions.js';
import type { ModelSource } from './suite.js';

type BadFormula = 'fault' | 'throw';

/**
 * Reads or generates a model. A formula that does not compile becomes a property with a fault, so that the others
 * still run; choose `throw` for one that the user has just typed.
 */
export async function loadAnySource(source: ModelSource, badFormula: BadFormula = 'fault'): Promise<AnyModel> {
  const model = await withFormulas(source, badFormula);
  return source.paths === 'maximal' ? { ...model, properties: model.properties.map(unlessBranching) } : model;
}

/** CTL is defined for infinite paths alone, and to answer for those would be to ignore what was asked. */
function unlessBranching(entry: ModelProperty<AnyProblem>): ModelProperty<AnyProblem> {
  if (!('problem' in entry) || entry.problem.property.kind !== 'mv-ctl') return entry;
  const message = 'maximal paths are for LTL; check CTL without --paths maximal';
  return { name: entry.name, fault: { reason: 'unsupported', kind: 'ctl', message } };
}

async function withFormulas(source: ModelSource, badFormula: BadFormula): Promise<AnyModel> {
  const read = source.kind === 'file' ? await readModelFile(source) : await generate(source);
  const model = await withQuestion(read, source, sourceName(source));
  if (!source.formulas) {
    const isBare = model.properties.length === 0 && source.kind === 'file' && source.properties === undefined;
    return isBare ? { ...model, warnings: [...model.warnings, ...suggestPropertyFiles(source.path)] } : model;
  }
  const design = isMvModel(model) ? model : requireCircuit(model, sourceName(source));
  const properties = source.formulas.map(({ logic, text, name = text }): ModelProperty<AnyProblem> => {
    try {
      const written = (): WrittenProperty | undefined =>
        isMvModel(design) ? design.writtenFormula?.(text, logic) : writtenFormula(design, text, logic);
      const problem = isMvModel(design) ? design.compileFormula(text, logic) : compileFormula(design, text, logic);
      return { name, text, written, problem };
    } catch (error) {
      if (badFormula === 'throw' || !(error instanceof InputError)) throw error;
      return { name, fault: { reason: 'error', kind: logic, message: error.message } };
    }
  });
  return { ...model, properties };
}

/** The same, for a caller that takes only circuits. */
export async function loadSource(source: ModelSource, badFormula?: BadFormula): Promise<Model> {
  return requireCircuit(await loadAnySource(source, badFormula), sourceName(source));
}

export function sourceName(source: ModelSource): string {
  return source.kind === 'file' ? source.path : source.family;
}

async function generate(source: Extract<ModelSource, { kind: 'family' }>): Promise<AnyModel> {
  const { family, variant } = findDesign(designName(source.family, source.variant));
  checkSize(family, source.size);
  return overAlgebra(await family.build(source.size, variant, source), source, source.family);
}
