import { type Command, InvalidArgumentError } from 'commander';
import { formatOf } from '../../model/formats.js';
import { repeated } from './arguments.js';

type Assignments = Readonly<Record<string, string>>;

export function addVerilogArguments(command: Command): Command {
  return command
    .option('--file <file>', 'a further Verilog file, read before the model; files may also just follow it', repeated)
    .option('-I, --include <folder>', 'where `include and $readmem look too', repeated)
    .option('-D, --define <name[=text]>', 'define a Verilog macro (default text: 1)', assignment('1'))
    .option('-P, --parameter <name=value>', 'set a parameter of the top module', assignment(null))
    .option('--cover', "also check Verilog's cover statements, after the assertions")
    .option('--task <name>', 'the task of a .sby file (default: its first)')
    .allowExcessArguments()
    .hook('preAction', takeFurtherFiles);
}

function assignment(fallback: string | null): (text: string, earlier?: Assignments) => Assignments {
  return (text, earlier) => {
    const [name, value = fallback] = text.split(/=(.*)/s);
    if (name === '' || value === null) throw new InvalidArgumentError('Expected a name and a value, as in WIDTH=8.');
    return { ...earlier, [name]: value };
  };
}

/** `check a.sv b.sv` reads both, in that order. */
function takeFurtherFiles(command: Command): void {
  const { args } = command;
  const expected = command.registeredArguments.length;
  if (args.length <= expected) return;
  // Where more than the model is expected, there is no telling which files belong to it.
  if (expected > 1 || args.some((path) => formatOf(path) !== 'verilog' && !/\.s?vh$/i.test(path))) {
    const problem = `too many arguments for '${command.name()}'. Expected ${expected} argument${expected > 1 ? 's' : ''} but got ${args.length}.`;
    const remedy =
      expected > 1 ? 'Give further Verilog files with --file.' : 'Only Verilog files make one model together.';
    command.error(`error: ${problem} ${remedy}`, {
      code: 'commander.excessArguments',
    });
  }
  command.setOptionValue('file', [...(command.getOptionValue('file') ?? []), ...args]);
}
