/** Compiles Verilog and SystemVerilog with the meaning that SymbiYosys gives them. */
import { extname } from 'node:path';
import { InputError } from '../errors.js';
import type { CompiledDesign } from './compiled.js';
import { noModule, noSuchTop } from './hierarchy.js';
import { MARK } from './marks.js';
import { compileNetlist, type Netlist } from './netlist/netlist.js';
import { hasOneClock, standardCircuit } from './netlist/standard-circuit.js';
import { moduleNames } from './parts.js';
import type { Source } from './sources.js';

/** Marks the wires that flip-flops and latches drive, as opposed to the other names of those nets. */
const MARK_REGISTERS = `setattr -set ${MARK.register} 1 t:$*ff* t:$*dlatch* %u %x:+[Q] w:* %i`;

/** A memory's initial values must be plain constants, which takes `opt_clean`; `keep` stops it from removing anything. */
const MAP_MEMORIES = ['setattr -set keep 1 w:*', 'opt_clean', 'memory_map -formal'];

/** As in SymbiYosys, a clocked assertion shows a step after the values that it samples, and an assumption does not. */
const ONE_STEP_A_CYCLE = ['async2sync', 'chformal -lower', 'chformal -assume -early', 'dffunmap'];
/** SymbiYosys's "multiclock on". */
const CLOCKS_AS_INPUTS = ['clk2fflogic', 'chformal -lower'];

export async function compileStandard(sources: readonly Source[], top?: string): Promise<CompiledDesign> {
  const file = sources[0].path;
  const chosen = chooseTop(sources, top);
  const aliases = sources.map(({ path }, index) => `source${index}${extname(path) === '.sv' ? '.sv' : '.v'}`);
  const files = Object.fromEntries(
    sources.map((source, index) => [aliases[index], withAliases(source, sources, aliases)]),
  );
  const compile = (clocking: readonly string[]): Promise<Netlist> =>
    compileNetlist({
      script: [
        `read_verilog -sv -formal -noblackbox ${aliases[0]}`,
        chosen === null ? 'hierarchy -check -auto-top' : `hierarchy -check -top ${chosen}`,
        ...['proc -norom -noopt', 'flatten', 'delete t:$print', ...MAP_MEMORIES, MARK_REGISTERS],
        ...clocking,
      ],
      files,
      locate: (alias, line) =>
        line > 0 && alias in files ? { file: sources[aliases.indexOf(alias)].path, line } : null,
      file,
    });

  const cycles = await compile(ONE_STEP_A_CYCLE).catch((error) => {
    // An assertion in a block with an asynchronous reset has two triggers, and Yosys names the pass that can do that.
    if (error instanceof InputError && error.problem.includes('clk2fflogic')) return null;
    throw error;
  });
  const oneClock = cycles !== null && hasOneClock(cycles);
  const { circuit, warnings } = standardCircuit(oneClock ? cycles : await compile(CLOCKS_AS_INPUTS));
  if (!oneClock) {
    warnings.push(
      'not everything follows one edge of one input, so clocks are free inputs and a cycle takes two steps',
    );
  }
  return { circuit, constants: new Map(), warnings };
}

/** Null leaves the choice to Yosys, which takes the root of the deepest hierarchy. */
function chooseTop(sources: readonly Source[], top: string | undefined): string | null {
  const file = sources[0].path;
  const names = moduleNames(sources);
  if (names.length === 0) throw noModule(file);
  if (top === undefined) return null;
  if (!names.includes(top)) throw noSuchTop(top, names, file);
  // The name becomes part of Yosys's script.
  if (!/^\w[\w$]*$/.test(top))
    throw new InputError(`"${top}" cannot be the top module; give it a plain name`, { file });
  return top;
}

/** Yosys sees no folders, so each file name in the text gives way to the alias of that file. Lines stay as they are. */
function withAliases(
  { text, tokens, references }: Source,
  sources: readonly Source[],
  aliases: readonly string[],
): string {
  let [result, copied] = ['', 0];
  for (const { from, to, source } of references.values()) {
    if (!source) continue;
    result += `${text.slice(copied, tokens[from].offset)}"${aliases[sources.indexOf(source)]}"`;
    copied = tokens[to - 1].offset + tokens[to - 1].text.length;
  }
  return `${result}${text.slice(copied)}\n`;
}
