import { type Command, Option } from 'commander';
import { repeated, wholeNumber } from './arguments.js';
import { addVerilogArguments } from './verilog-arguments.js';

export function addModelArguments(command: Command): Command {
  command
    .argument(
      '<model>',
      'an AIGER, BTOR2, SMV, Verilog or .sby file, - for standard input, or a built-in family with a size, such as arbiter:4',
    )
    .option('--property <name|index>', 'only this property; they count from 0')
    .option(
      '--ltl <formula>',
      "an LTL formula that should hold, in NuSMV's syntax, in place of the model's properties",
      repeated,
    )
    .option('--ctl <formula>', 'the same for CTL', repeated)
    .option('--properties <file>', 'a .ctl, .inv or .ltl file in the grammar of VIS')
    .option('--fairness <file>', 'a .fair file')
    .option('--map <file>', "for AIGER: the names that Yosys's write_aiger -map, -vmap or -ywmap wrote")
    .option(
      '--array-bound <k>',
      'for BTOR2: the bound up to which very large arrays are followed (default: 40)',
      wholeNumber(0, 100_000),
    )
    .option('--top <module>', 'the top module')
    .addOption(new Option('--dialect <name>', 'how to read Verilog (default: detected)').choices(['vis', 'standard']));
  return addVerilogArguments(command);
}
