/** Yosys's read_verilog, which every build has. */
import { InputError, type Place } from '../../../errors.js';
import { OWN_PREFIX } from '../../marks.js';
import { parseNetlist } from '../../netlist/netlist.js';
import { HOW_TO_GET_SLANG } from '../../yosys/find.js';
import { runYosys, type YosysJob } from '../../yosys/run.js';
import type { Outline } from '../text/outline.js';
import type { Tokens } from '../text/tokens.js';
import { DESIGN_FILE, type Elaborated, type FrontEnd, TO_NETLIST } from './front-end.js';
import {
  guardResetBranches,
  isInterfaceSignal,
  misreads,
  moveBinds,
  refuseActiveInterface,
  refuseLastingInitialValues,
  refuseLooseInterfaces,
  refuseUnknownLabels,
  widenCasts,
} from './misreadings.js';
import { noSuchModule, undeclared } from './missing.js';
import { typedefsOf, withTwoStateZeros } from './two-state.js';

/** Only a warning tells of an undeclared name. This one shows that a build's warnings are still understood. */
const CANARY = `${OWN_PREFIX}undeclared`;
const CANARY_FILE = { 'canary.sv': `module ${OWN_PREFIX}canary; wire w = ${CANARY}; endmodule\n` };

export const basic: FrontEnd = {
  name: 'read_verilog',
  hasFreeValues: true,
  beforeChecks: refuseUnknownLabels,
  afterChecks: guardResetBranches,

  adapt(edits, outline, modules): void {
    for (const unit of modules.used) if (unit.kind === 'interface') refuseActiveInterface(outline, unit);
    moveBinds(edits, outline, modules);
  },

  finish(tokens, outline): Tokens {
    return widenCasts(tokens, new Set(typedefsOf(outline).keys()));
  },

  async elaborate(given, outline, modules): Promise<Elaborated> {
    const script = [
      `read_verilog -sv -formal -noblackbox canary.sv ${DESIGN_FILE}`,
      `hierarchy -check -top ${modules.top.name}`,
      ...TO_NETLIST,
      'write_json',
    ];
    const job: YosysJob = {
      ...given,
      files: { ...given.files, ...CANARY_FILE },
      script,
      explain: (cause, at) => explain(cause, at, outline, given.file),
    };
    const { output, messages } = await runYosys(job);
    const placeOf = (file: string, line: string): Place => job.locate(file, Number(line)) ?? { file: job.file };
    const reported = [...messages.matchAll(/^(\S+):(\d+): Warning: Identifier `\\(.*)' is implicitly declared/gm)].map(
      ([, file, line, name]) => ({ name, at: placeOf(file, line) }),
    );
    if (!reported.some(({ name }) => name === CANARY))
      throw new InputError('this Yosys does not report undeclared names as expected; set BMCBENCH_YOSYS=basic', {
        file: job.file,
      });
    const implicit = reported.filter(({ name }) => name !== CANARY && !isInterfaceSignal(outline, name));
    for (const { name, at } of implicit) {
      if (/[.:]/.test(name)) throw misreads(`the name "${name}", which reaches into another scope`, at);
      if (!mayBeImplicit(outline, name)) throw undeclared(name, at, outline);
    }
    const netlist = parseNetlist(output, job);
    refuseLastingInitialValues(outline, netlist);
    refuseLooseInterfaces(
      netlist,
      reported.filter((each) => each.name !== CANARY && !implicit.includes(each)),
    );
    return { netlist: withTwoStateZeros(netlist, outline), implicit };
  },
};

function explain(cause: string, at: Place, outline: Outline, design: string): InputError {
  const missing = /^Module "(.*?)" referenced/.exec(cause)?.[1];
  if (missing !== undefined) return noSuchModule('module', missing, at, outline, design);
  const remedy = `if it is valid, the limit is that of read_verilog, so ${HOW_TO_GET_SLANG}`;
  return new InputError(`Yosys cannot compile this: ${cause.replace('"packagesep"', '"::"')}; ${remedy}`, at);
}

/** The language makes a wire of a name only where it is connected to a port or is the target of an `assign`. */
function mayBeImplicit({ tokens, items }: Outline, name: string): boolean {
  return items.some(
    ({ kind, from, to }) => kind === 'other' && tokens.slice(from, to).some(({ text }) => text === name),
  );
}
