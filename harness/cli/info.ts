import type { Command } from 'commander';
import { surveyModel } from '../workflows/info.js';
import type { ModelChoice } from '../workflows/model-choice.js';
import { positiveNumber } from './arguments.js';
import { describeDiameters, describeModel } from './info-report.js';
import type { Io } from './io.js';
import { addModelArguments } from './model-arguments.js';

interface InfoFlags extends ModelChoice {
  readonly diameters: boolean;
  readonly timeout: number;
  readonly memory?: number;
  readonly json?: boolean;
}

export function register(program: Command, io: Io): void {
  const command = program
    .command('info')
    .summary("show a model's sizes, properties, cones and diameters")
    .description(
      'Shows the sizes of a model and the cone of influence of each property. Then measures its depth with BDDs and ' +
        "its recurrence diameter with SAT: those of the whole circuit, or with --property those of that property's cone.",
    );
  addModelArguments(command)
    .option('--timeout <seconds>', 'CPU time for each diameter; past it a lower bound is shown', positiveNumber, 5)
    .option('--memory <mb>', 'resident memory for each diameter (default: no limit)', positiveNumber)
    .option('--no-diameters', 'show the sizes only')
    .option('--json', 'print one JSON object')
    .action((model: string, flags: InfoFlags) => info(model, flags, io));
}

async function info(model: string, flags: InfoFlags, io: Io): Promise<void> {
  const survey = await surveyModel(model, flags, io.say);
  if (!flags.json) io.stdout.write(describeModel(survey.summary));
  const limits = { cpuSeconds: flags.timeout, memoryMb: flags.memory ?? null };
  const diameters = flags.diameters ? ((await survey.diameters?.(limits)) ?? null) : null;
  if (flags.json) io.print(JSON.stringify({ ...survey.summary, diameters }));
  else if (diameters) io.stdout.write(describeDiameters(diameters));
}
