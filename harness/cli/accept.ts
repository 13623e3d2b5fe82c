import { type Command, Option } from 'commander';
import { InputError } from '../../model/errors.js';
import { ASPECT_OF, type Finding, type FindingKind } from '../../results/regression/finding.js';
import { gateRun } from '../../results/regression/gate.js';
import { matcher } from '../../results/regression/settings.js';
import { printable } from '../../results/render/printable.js';
import { addAcceptance } from '../../results/store/acceptances.js';
import { Store } from '../../results/store/store.js';
import { withStore } from '../workflows/store.js';
import { addGateOptions, type GateFlags, gateOptionsOf } from './gate-options.js';

interface AcceptFlags extends GateFlags {
  readonly reason: string;
  readonly suite?: string;
  readonly instance?: string;
  readonly engine?: string;
  readonly kind?: readonly FindingKind[];
}

export function register(program: Command): void {
  const command = program
    .command('accept')
    .summary('record that a regression is the new level')
    .description(
      'Accepts the regressions and inconclusive findings of a run, or those that the options choose. Later runs are ' +
        'held to the new level. A wrong answer cannot be accepted.',
    )
    .requiredOption('--reason <text>', 'why the change is wanted')
    .option('--suite <pattern>', 'only findings about these suites; * and ? are wildcards')
    .option('--instance <pattern>', 'only findings about these instances')
    .option('--engine <pattern>', 'only findings about these engines')
    .addOption(new Option('--kind <kind...>', 'only findings of these kinds').choices(Object.keys(ASPECT_OF)));
  addGateOptions(command)
    .addHelpText(
      'after',
      '\nExample:\n  bmcbench accept --engine linear --kind larger --reason "loop selectors are now explicit"',
    )
    .action(accept);
}

async function accept(flags: AcceptFlags): Promise<void> {
  const reason = flags.reason.trim();
  if (reason === '') throw new InputError('--reason is empty; say why the change is wanted');
  return withStore(Store.openExisting(flags.db), async (store) => {
    const run = store.requireRun(flags.run);
    const { findings } = gateRun(store, run, await gateOptionsOf(store, run, flags));
    const chosen = findings.filter(chooser(flags));
    if (chosen.length === 0) {
      throw new InputError(
        `the run "${run.name}" has no such finding that can be accepted; "bmcbench regress" lists its findings`,
      );
    }
    const date = new Date().toISOString();
    store.transaction(() => {
      for (const { kind, suite, instance, property, engine, subject, text } of chosen) {
        const aspect = ASPECT_OF[kind];
        if (aspect) addAcceptance(store, { runId: run.id, aspect, suite, instance, property, engine, reason, date });
        console.log(printable(`Accepted: ${subject}: ${text}`));
      }
    });
  });
}

function chooser(flags: AcceptFlags): (finding: Finding) => boolean {
  const [inSuite, isInstance, isEngine] = [flags.suite, flags.instance, flags.engine].map(matcher);
  return ({ status, kind, suite, instance, engine }) =>
    ['regression', 'inconclusive', 'accepted'].includes(status) &&
    kind in ASPECT_OF &&
    (flags.kind?.includes(kind) ?? true) &&
    inSuite(suite) &&
    isInstance(instance) &&
    isEngine(engine);
}
