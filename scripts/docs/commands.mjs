import { createProgram } from '../../dist/harness/cli/program.js';
import { code, page, plain, sentence, table } from './markdown.mjs';

export async function commandsPage() {
  const { commands } = await createProgram();
  const links = commands.map((command) => `[${code(command.name())}](#${command.name()})`);
  return page(
    'Commands',
    'Every command has `--help`, some with examples. [The command line](command-line.md) has what they share.',
    links
      .map((link, index) => `${link}${index % 6 === 5 ? '\n' : ' '}`)
      .join('')
      .trim(),
    commands.map((command) => section(command, [])),
  );
}

function section(command, parents) {
  const path = [...parents, command.name()];
  const operands = command.registeredArguments.map((operand) => row(operand.name(), operand));
  const flags = command.options.filter(({ hidden }) => !hidden).map((option) => row(option.flags, option));
  return [
    `${'#'.repeat(path.length + 1)} ${path.join(' ')}`,
    `    bmcbench ${path.join(' ')} ${command.usage()}`,
    sentence(command.description()),
    table(['Argument', 'Meaning', 'Default'], [...operands, ...flags]),
    command.commands.map((inner) => section(inner, path)),
  ];
}

function row(term, { description, argChoices, defaultValue, defaultValueDescription, mandatory }) {
  // A default that is worked out later stands at the end of the description.
  const [, meaning, inWords] = /^(.*?) ?(?:\(default: (.*)\))?$/s.exec(description);
  const choices = argChoices?.map(code).join(', ');
  const declared = [defaultValue ?? []].flat().map(code).join(', ');
  return [
    code(term),
    [plain(meaning), choices].filter(Boolean).join(': '),
    mandatory ? 'required' : plain(inWords ?? defaultValueDescription) || declared,
  ];
}
