import { type Command, Option } from 'commander';
import { VACUITY_METHODS } from '../../results/records/vacuity.js';

export function addVacuityOptions(command: Command): Command {
  return command
    .option('--vacuity', 'also report which parts of a property have no bearing on its verdict')
    .addOption(
      new Option(
        '--vacuity-method <name>',
        'how (default: lattice for CTL with bdd, mv or portfolio, else search)',
      ).choices(VACUITY_METHODS),
    );
}
