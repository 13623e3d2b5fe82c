import type { Command } from 'commander';
import { READING_KEYS } from '../../model/reading-options.js';
import { repeated } from './arguments.js';
import { addReadingOptions } from './reading-arguments.js';
import { addVerilogArguments } from './verilog-arguments.js';

export function addModelArguments(command: Command): Command {
  command
    .argument(
      '<model>',
      'an AIGER, BTOR2, SMV, Verilog, .sby, .aut, .network or .dot file, - for standard input, or a built-in family with a size, such as arbiter:4',
    )
    .option('--property <name|index>', 'only this property; they count from 0')
    .option(
      '--ltl <formula>',
      "an LTL formula that should hold, in NuSMV's syntax, in place of the model's properties",
      repeated,
    )
    .option('--ctl <formula>', 'the same for CTL', repeated);
  addReadingOptions(command, READING_KEYS);
  return addVerilogArguments(command);
}
