import { describeOptions } from '../../dist/harness/techniques/options.js';
import { builtInTechniques } from '../../dist/harness/techniques/technique.js';
import { code, page, plain, table } from './markdown.mjs';

export async function enginesPage() {
  const engines = (await builtInTechniques()).map(({ definition }) => definition);
  const rows = engines.map(({ name, kinds, proves, summary }) => [
    code(name),
    kinds.join(', '),
    proves ? 'yes' : 'no',
    plain(summary),
  ]);

  // Engines with the very same options share a table.
  const users = new Map();
  for (const engine of engines) {
    const options = table(['Option', 'Takes', 'Default', 'Meaning'], describeOptions(engine).map(optionRow));
    if (options) users.set(options, [...(users.get(options) ?? []), engine.name]);
  }
  return page(
    'Engines',
    'See also [which to choose](../guide/choose-an-engine.md). An engine for LTL also takes [much of CTL](formulas.md#ctl-for-every-engine).',
    table(['Engine', 'Properties', 'Proves', 'What it is'], rows),
    'Set an option with `--set OPTION=VALUE`, as in `--engine linear:coi=none`, or in a [config](config.md#engines).',
    [...users].map(([options, names]) => [`## ${names.join(', ')}`, options]),
  );
}

function optionRow({ name, values, byDefault, meaning }) {
  const takes = values.includes('|') ? values.split('|').map(code).join(', ') : values;
  return [code(name), takes, byDefault && code(byDefault), plain(meaning)];
}
