/** What a way of turning text into a netlist has to provide. */
import type { Place } from '../../../errors.js';
import { MARK } from '../../marks.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { YosysJob } from '../../yosys/run.js';
import type { Adaptation } from '../text/lower.js';
import type { Modules } from '../text/modules.js';
import type { Outline } from '../text/outline.js';

/** All the design's text, in Yosys's folder. */
export const DESIGN_FILE = 'design.sv';

/** Marks the wires that flip-flops and latches drive, as opposed to the other names of those nets. */
const MARK_REGISTERS = `setattr -set ${MARK.register} 1 t:$*ff* t:$*dlatch* %u %x:+[Q] w:* %i`;

/** Nothing is optimised, so that every driver and the gate that carries each check stay to be seen. */
export const TO_NETLIST: readonly string[] = ['proc -norom -noopt', 'flatten', MARK_REGISTERS];

export interface FrontEnd extends Adaptation {
  /** The Yosys command. */
  readonly name: string;
  elaborate(job: Omit<YosysJob, 'script'>, outline: Outline, modules: Modules): Promise<Elaborated>;
}

export interface Elaborated {
  readonly netlist: Netlist;
  /** Names that were used without a declaration where the language makes a wire of them. */
  readonly implicit: readonly { readonly name: string; readonly at: Place }[];
}
