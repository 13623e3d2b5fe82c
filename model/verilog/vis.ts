/** Compiles the dialect of VIS's vl2mv, by rewriting it to Verilog-2005 with the same meaning and running Yosys. */
import type { CompiledDesign } from './compiled.js';
import type { Design } from './design.js';
import { modulesBelowTop } from './hierarchy.js';
import { compileNetlist, type Netlist } from './netlist/netlist.js';
import { visCircuit } from './netlist/vis-circuit.js';
import type { EnumNames } from './netlist/vis-meaning.js';
import { checkModule, countersAssignedInLoops } from './refusals.js';
import { expandChoices, freeUnassignedLocals } from './rewrites/choices.js';
import { applyOverrides, dropSurplusConnections } from './rewrites/connections.js';
import { mergeDeclarations } from './rewrites/declarations.js';
import { EnumCodes, encodeEnums } from './rewrites/enums.js';
import { narrowSums } from './rewrites/narrow-sums.js';
import { markRegisters } from './rewrites/registers.js';
import { flagSharedRegisters } from './rewrites/shared-registers.js';
import { resolveUnknownDigits } from './rewrites/unknown-digits.js';
import { refuseHugeParts } from './sizes.js';
import type { Macro } from './syntax/macros.js';
import { parseDesign } from './syntax/parse.js';
import { parseLiteral } from './syntax/parse-expression.js';
import { preprocess } from './syntax/preprocess.js';
import { type Phase, printModules } from './syntax/print.js';
import { TokenCursor } from './syntax/token-cursor.js';
import type { Module } from './syntax/tree.js';
import { bundledYosys, describeYosys } from './yosys/find.js';

interface Rewritten extends Pick<CompiledDesign, 'constants' | 'warnings'> {
  /** The first is the top. */
  readonly modules: readonly Module[];
  readonly enums: EnumNames;
}

export async function compileVis(design: Design): Promise<CompiledDesign> {
  const { modules, enums, constants, warnings } = rewriteVis(design);
  const step = await compilePhase(modules, 'step', design.path);
  const start = await compilePhase(modules, 'start', design.path);
  const joined = visCircuit(step, start, enums);
  return {
    circuit: joined.circuit,
    checks: [],
    frontEnd: `the VIS reader, on ${describeYosys(bundledYosys(design.path))}`,
    constants,
    warnings: [...warnings, ...joined.warnings],
  };
}

/** All that comes before Yosys. */
export function rewriteVis({ path, files, top }: Pick<Design, 'path' | 'files' | 'top'>): Rewritten {
  const { tokens, macros } = preprocess(files);
  const design = parseDesign(tokens, path);
  const byName = modulesBelowTop(design.modules, path, top);
  const modules = [...byName.values()];
  const codes = new EnumCodes(design.enums);

  for (const module of modules) mergeDeclarations(module);
  const warnings = modules.flatMap((module) => [
    ...dropSurplusConnections(module, byName),
    ...countersAssignedInLoops(module),
  ]);
  for (const module of modules) {
    applyOverrides(module, byName);
    checkModule(module, byName);
    refuseHugeParts(module);
    encodeEnums(module, codes);
    resolveUnknownDigits(module);
    narrowSums(module);
    markRegisters(module);
    flagSharedRegisters(module);
    expandChoices(module);
    freeUnassignedLocals(module);
  }

  const enums = design.enums.map((type) => codes.namesOf(type));
  return { modules, enums, constants: numericMacros(macros), warnings };
}

/** Nothing is optimised, so that every register and every driver stays to be seen. */
function compilePhase(modules: readonly Module[], phase: Phase, file: string): Promise<Netlist> {
  const { text, places } = printModules(modules, phase);
  return compileNetlist({
    yosys: bundledYosys(file),
    script: ['read_verilog -mem2reg -noblackbox design.v', 'hierarchy -check', 'proc -norom -noopt', 'flatten'],
    files: { 'design.v': `(* top *) ${text}` },
    locate: (_, line) => places[line - 1] ?? null,
    file,
  });
}

function numericMacros(macros: ReadonlyMap<string, Macro>): Map<string, bigint> {
  const values = new Map<string, bigint>();
  for (const [name, { body }] of macros) {
    if (!/^(decimal|(decimal,)?based)$/.test(body.map(({ kind }) => kind).join())) continue;
    const { digits } = parseLiteral(new TokenCursor(body, body[0].at.file));
    if (/^[01]+$/.test(digits)) values.set(name, BigInt(`0b${digits}`));
  }
  return values;
}
