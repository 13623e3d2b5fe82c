import { Argument, type Command, Option } from 'commander';
import { InputError } from '../../model/errors.js';
import { Store } from '../../results/store/store.js';
import { PARTS } from '../../results/views/growth.js';
import { writeOutput } from '../workflows/output-files.js';
import { FIGURES } from '../workflows/plot/figures.js';
import { FORMATS, formatOf, type PlotOptions, plot, SIZES } from '../workflows/plot/plot.js';
import { withStore } from '../workflows/store.js';
import { wholeNumber } from './arguments.js';
import type { Io } from './io.js';
import { addCaptionOptions, addSelectionOptions } from './selection.js';

export function register(program: Command, io: Io): void {
  const command = program
    .command('plot')
    .description('draw a figure of the dashboard as SVG, PNG, PDF or pgfplots')
    .addArgument(new Argument('<figure>', 'which figure').choices(Object.keys(FIGURES)))
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .addOption(new Option('--format <format>', "(default: by the file's ending, else svg)").choices(FORMATS))
    .option('--instance <name>', 'for growth and trend: the instance, as the tables name it')
    .option('--family <name>', "for growth: plot against this family's size, not against the bound")
    .option('--measure <name>', 'such as time, clauses or variables (default: clauses for growth, else time)')
    .addOption(new Option('--part <part>', 'for growth: whose clauses or variables').choices(PARTS))
    .option('--baseline <engine>', 'for growth: plot ratios to this engine; for scatter: the engine on the x axis')
    .addOption(new Option('--x-scale <scale>', 'for growth').choices(['linear', 'log']))
    .addOption(new Option('--y-scale <scale>', '(default: log for cactus, else linear)').choices(['linear', 'log']))
    .option(
      '--width <pixels>',
      `a pdf has ${SIZES.column.width} unless this is given, which is one column`,
      wholeNumber(200, 4000),
      SIZES.screen.width,
    )
    .option(
      '--height <pixels>',
      `a pdf has ${SIZES.column.height} unless this is given`,
      wholeNumber(150, 4000),
      SIZES.screen.height,
    )
    .option('--dark', 'for svg and png: the dark theme')
    .option('--standalone', 'for pgfplots: a whole document, not a piece for \\input');
  addSelectionOptions(addCaptionOptions(command))
    .addHelpText(
      'after',
      `
Examples:
  bmcbench plot cactus -o cactus.pdf
  bmcbench plot scatter --engine original,linear --measure clauses -o scatter.tex
  bmcbench plot growth --instance "arbiter:3 #3" --y-scale log -o growth.png
  bmcbench plot trend --measure par2 -o trend.svg`,
    )
    .action(async (name: keyof typeof FIGURES, flags: Omit<PlotOptions, 'say'>) => {
      const { output } = flags;
      if (['png', 'pdf'].includes(formatOf(flags)) && output === undefined && 'isTTY' in io.stdout && io.stdout.isTTY) {
        throw new InputError('a picture would garble the terminal; name a file with --output');
      }
      const given = (side: 'width' | 'height'): number | undefined =>
        command.getOptionValueSource(side) === 'default' ? undefined : flags[side];
      const options = { ...flags, width: given('width'), height: given('height'), say: io.say };
      const content = await withStore(Store.openExisting(flags.db), (store) => plot(store, name, options));
      if (output === undefined) io.stdout.write(content);
      else writeOutput(output, content);
    });
}
