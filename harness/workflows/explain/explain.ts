import type { Engine } from '../../../engines/engine.js';
import { CircuitBuilder } from '../../../model/builder.js';
import { InputError } from '../../../model/errors.js';
import { compileFormula, parseFormula } from '../../../model/formula/compile.js';
import type { ModelProperty } from '../../../model/model.js';
import { modelOf } from '../../../model/model.js';
import { defaultConfig, readConfig, withOverrides } from '../../config/load.js';
import { planEngines } from '../../plan/engines.js';
import { withOptionsSet } from '../../plan/set-options.js';
import { parseAssignments } from '../../techniques/options.js';
import { loadTechnique } from '../../techniques/technique.js';
import type { ModelChoice } from '../model-choice.js';
import { loadChosen } from '../model-choice.js';
import type { Say } from '../say.js';
import type { Explanation, Setting } from './explanation.js';
import { explanationOf } from './explanation.js';

export interface ExplainRequest extends ModelChoice {
  readonly engine?: readonly string[];
  readonly config?: string;
  readonly set?: readonly string[];
  readonly bound?: readonly number[];
  readonly timeout?: number;
}

export const ENCODINGS: readonly string[] = ['original', 'linear', 'snf', 'fixpoint'];

export const BOUNDS: readonly number[] = [10, 20];

export const SECONDS_FOR_A_SIZE = 5;

export async function* explain(
  model: string | undefined,
  request: ExplainRequest,
  say: Say,
): AsyncGenerator<Explanation> {
  const settings = await chooseSettings(request);
  const properties = model === undefined ? overFreeInputs(request) : await chooseProperties(model, request, say);
  for (const property of properties)
    yield await explanationOf(property, settings, request.bound ?? BOUNDS, request.timeout ?? SECONDS_FOR_A_SIZE);
}

async function chooseProperties(name: string, request: ExplainRequest, say: Say): Promise<readonly ModelProperty[]> {
  const { model, chosen } = await loadChosen(name, request, say);
  const { properties } = model;
  if (properties.length === 0) throw new InputError('the model has no property; give one with --ltl', { file: name });
  return chosen === null ? properties : [properties[chosen]];
}

async function chooseSettings({ engine = ENCODINGS, config, set = [] }: ExplainRequest): Promise<Setting[]> {
  const loaded = withOverrides(config === undefined ? defaultConfig() : readConfig(config), { engines: [...engine] });
  const planned = await planEngines(await withOptionsSet({ config: loaded.config }, parseAssignments(set)));
  return Promise.all(
    planned.map(async ({ reference, options, setting: { label } }) => {
      const technique = await loadTechnique(reference);
      if (technique.kind === 'engine' && !technique.definition.proves) {
        return { label, engine: technique.definition as unknown as Engine, options };
      }
      throw new InputError(`"${label}" is not a bounded engine; use ${ENCODINGS.join(', ')} or bmc`);
    }),
  );
}

function overFreeInputs({
  ltl = [],
  property,
  ctl,
  properties,
  fairness,
  top,
  dialect,
}: ExplainRequest): ModelProperty[] {
  if (ltl.length === 0 || (property ?? ctl ?? properties ?? fairness ?? top ?? dialect) !== undefined) {
    throw new InputError("give a model, or only a formula, as in: bmcbench explain --ltl 'G (req -> F ack)'");
  }
  return ltl.map((text) => {
    const builder = new CircuitBuilder();
    for (const name of namesIn(text)) builder.input(name);
    return { name: text, problem: compileFormula(modelOf(builder.build().circuit), text, 'ltl') };
  });
}

function namesIn(formula: string): Set<string> {
  const names = new Set<string>();
  const nodes = [parseFormula(formula, 'ltl')];
  // The list grows while it is read.
  for (const node of nodes) {
    if (node.kind === 'reference' && typeof node.base === 'string') {
      names.add([node.base, ...node.steps.flatMap((step) => (step.kind === 'member' ? step.name : []))].join('.'));
    } else if (node.kind === 'unary') nodes.push(node.operand);
    else if (node.kind === 'binary') nodes.push(node.left, node.right);
    else if (node.kind === 'temporal') nodes.push(...node.operands);
  }
  return names;
}
