import type { Command } from 'commander';
import type { Engine } from '../../engines/engine.js';
import { CircuitBuilder } from '../../model/builder.js';
import { InputError } from '../../model/errors.js';
import { compileFormula, parseFormula } from '../../model/formula/compile.js';
import { type ModelProperty, modelOf } from '../../model/model.js';
import { printable } from '../../results/render/printable.js';
import { loadSource } from '../../suites/load.js';
import { defaultConfig, readConfig, withOverrides } from '../config/load.js';
import { planEngines } from '../plan/engines.js';
import { requireProperty } from '../plan/instances.js';
import { withOptionsSet } from '../plan/set-options.js';
import { parseAssignments } from '../techniques/options.js';
import { loadTechnique } from '../techniques/technique.js';
import { commaSeparated, repeated, wholeNumber } from './arguments.js';
import { explanationOf, readableExplanation, type Setting } from './explain-report.js';
import { addModelArguments, entryFromArguments, type ModelFlags } from './model-arguments.js';

interface ExplainFlags extends ModelFlags {
  readonly engine?: readonly string[];
  readonly config?: string;
  readonly set?: readonly string[];
  readonly bound?: readonly number[];
  readonly json?: boolean;
}

const ENCODINGS = ['original', 'linear', 'snf', 'fixpoint'];
const BOUNDS = [10, 20];
/** `original` is cubic in the bound, and nothing here runs under a limit on time or memory. */
const LARGEST_BOUND = 1000;

export function register(program: Command): void {
  const command = program
    .command('explain')
    .summary('show what the bounded encodings make of a property')
    .description(
      'Prints the witness formula, its SNF and fixpoint rules, and the variables and clauses of each encoding. ' +
        'Nothing is solved. Without a model, the names in --ltl are free inputs.',
    );
  addModelArguments(command).registeredArguments[0].argOptional();
  command
    .option('--engine <names>', `bounded engines, separated by commas (default: ${ENCODINGS})`, commaSeparated)
    .option('--config <file>', 'a config that declares engines of your own')
    .option('--set <option=value>', 'an option, for the engines that have it', repeated)
    .option('--bound <bounds>', `separated by commas (default: ${BOUNDS})`, (text, earlier: number[] = []) => [
      ...earlier,
      ...text.split(',').map(wholeNumber(0, LARGEST_BOUND)),
    ])
    .option('--json', 'print one JSON object a line and property')
    .addHelpText(
      'after',
      "\nExamples:\n  bmcbench explain --ltl '!G (r -> (p U q))' --bound 10,20,40\n" +
        '  bmcbench explain arbiter:3 --property 1 --engine snf --set clauseForm=tseitin',
    )
    .action(explain);
}

async function explain(model: string | undefined, flags: ExplainFlags): Promise<void> {
  const settings = await chooseSettings(flags);
  const properties = model === undefined ? overFreeInputs(flags) : await chooseProperties(model, flags);
  for (const property of properties) {
    const explanation = await explanationOf(property, settings, flags.bound ?? BOUNDS);
    console.log(flags.json ? JSON.stringify(explanation) : readableExplanation(explanation));
  }
}

async function chooseSettings({ engine = ENCODINGS, config, set = [] }: ExplainFlags): Promise<Setting[]> {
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

async function chooseProperties(model: string, flags: ExplainFlags): Promise<readonly ModelProperty[]> {
  const entry = entryFromArguments(model, flags);
  const { properties, warnings } = await loadSource(entry.source, 'throw');
  for (const warning of warnings) console.error(printable(`${model}: ${warning}`));
  if (properties.length === 0) throw new InputError('the model has no property; give one with --ltl', { file: model });
  return flags.property === undefined ? properties : [properties[requireProperty(entry, flags.property, properties)]];
}

function overFreeInputs({
  ltl = [],
  property,
  ctl,
  properties,
  fairness,
  top,
  dialect,
}: ExplainFlags): ModelProperty[] {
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
