import type { Command } from 'commander';
import { printable } from '../../results/render/printable.js';
import type { ConvertRequest } from '../workflows/convert.js';
import { convertModel } from '../workflows/convert.js';
import type { Io } from './io.js';
import { addModelArguments } from './model-arguments.js';

export function register(program: Command, io: Io): void {
  const command = program
    .command('convert')
    .summary('write a model and its properties as AIGER 1.9 or BTOR2')
    .description(
      'Writes AIGER 1.9 for other tools. A safety property becomes a bad state and any other a justice property; ' +
        'CTL needs an LTL equivalent. Properties that cannot share a circuit get one numbered file each.',
    );
  addModelArguments(command)
    .option(
      '-o, --output <file>',
      'binary AIGER if it ends in .aig, ASCII if in .aag, BTOR2 of single bits if in .btor2 (default: ASCII AIGER to standard output)',
    )
    .addHelpText(
      'after',
      '\nExamples:\n  bmcbench convert design.v --properties safety.ctl --output design.aig\n' +
        "  bmcbench convert design.aag --ltl 'G (req -> F ack)' > liveness.aag",
    )
    .action(async (model: string, flags: ConvertRequest) => {
      const { text = '', files = [] } = await convertModel(model, flags, io.say);
      io.stdout.write(text);
      for (const { file, kind, name } of files) io.print(printable(`${file}  ${kind}  ${name}`));
    });
}
