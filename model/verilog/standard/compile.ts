/** Compiles Verilog and SystemVerilog: text, then a netlist from one of Yosys's front ends, then a circuit. */
import { dirname, relative } from 'node:path';
import { InputError, type Place } from '../../errors.js';
import type { CompiledDesign } from '../compiled.js';
import type { Design } from '../design.js';
import type { Token } from '../syntax/lexer.js';
import { type Preprocessed, preprocess } from '../syntax/preprocess.js';
import { describeYosys, type Yosys } from '../yosys/find.js';
import { TooLarge } from '../yosys/invocation.js';
import { describeOmissions, implicitWarnings, skippedChecks } from './account.js';
import { standardCircuit } from './circuit/circuit.js';
import { basic } from './front/basic.js';
import { DESIGN_FILE, type Elaborated, type FrontEnd } from './front/front-end.js';
import { slang } from './front/slang.js';
import { liesIn, type Region, translateOffRegions, withoutHints } from './text/hints.js';
import { type Lowered, lower, type Omission } from './text/lower.js';
import { chooseModules, type Modules } from './text/modules.js';
import { type Outline, outlineOf } from './text/outline.js';
import { startsCheck } from './text/statements.js';
import { print, type Tokens } from './text/tokens.js';

/** The macros that Yosys's `read_verilog -formal` sets. */
const PREDEFINED = { FORMAL: '1', YOSYS: '1' };

interface Attempt {
  readonly design: Design;
  readonly yosys: Yosys;
  readonly text: Preprocessed;
  /** What the text had and has no more. */
  readonly omissions: readonly Omission[];
}

/** Text between translate_off comments is read like any other. A part is left out only if it has no check and cannot be read. */
export async function compileStandard(design: Design, yosys: Yosys): Promise<CompiledDesign> {
  const files = design.files.map((file, index) =>
    index > 0 ? file : { ...file, macros: { ...PREDEFINED, ...file.macros } },
  );
  const text = preprocess(files);
  const tokens = withoutHints(text.tokens);
  let attempt: Attempt = { design, yosys, text: { ...text, tokens }, omissions: skippedChecks(text) };
  const checks = tokens.filter((_, position) => startsCheck(tokens, position));
  const isSpare = (region: Region): boolean =>
    tokens.some(({ at }) => liesIn(region, at)) && !checks.some(({ at }) => liesIn(region, at));
  const regions = new Set(design.sources.flatMap(translateOffRegions).filter(isSpare));
  for (;;) {
    try {
      return await withBestFrontEnd(attempt);
    } catch (error) {
      // One front end may know the line where the other does not.
      const faults = [error, (error as Error).cause].filter((each) => each instanceof InputError);
      const [blamed] = faults.flatMap((fault) =>
        [...regions]
          .filter((region) => fault.place && liesIn(region, fault.place))
          .map((region) => ({ region, fault })),
      );
      if (!blamed) throw error;
      regions.delete(blamed.region);
      attempt = without(attempt, blamed.region, blamed.fault);
    }
  }
}

function without({ text, omissions, ...rest }: Attempt, region: Region, fault: InputError): Attempt {
  const omission = {
    word: 'translate_off part that starts',
    at: region.start,
    reason: `it cannot be read (${causeOf(fault)})`,
  };
  const tokens = text.tokens.filter(({ at }) => !liesIn(region, at));
  return { ...rest, text: { ...text, tokens }, omissions: [...omissions, omission] };
}

/** read_verilog takes some designs that read_slang does not, such as those that bend the language. */
async function withBestFrontEnd(attempt: Attempt): Promise<CompiledDesign> {
  if (!attempt.yosys.hasSlang) return finish(await elaborate(basic, attempt), attempt);
  const first = await elaborate(slang, attempt).catch((error) => {
    if (error instanceof InputError && !(error instanceof TooLarge)) return error;
    throw error;
  });
  if (!(first instanceof InputError)) return finish(first, attempt);
  try {
    const compiled = await finish(await elaborate(basic, attempt), attempt);
    const where = first.place?.line ? `${nameOf(attempt.design, first.place)}:${first.place.line}` : 'it';
    const warning = `read with read_verilog, because read_slang refuses ${where} (${causeOf(first)})`;
    return { ...compiled, warnings: [warning, ...compiled.warnings] };
  } catch (error) {
    throw error instanceof InputError ? Object.assign(first, { cause: error }) : error;
  }
}

interface Elaboration extends Elaborated {
  readonly frontEnd: FrontEnd;
  readonly outline: Outline;
  readonly modules: Modules;
  readonly lowered: Lowered;
}

async function elaborate(frontEnd: FrontEnd, { design, yosys, text }: Attempt): Promise<Elaboration> {
  const outline = outlineOf(text.tokens);
  const modules = chooseModules(outline, design);
  const lowered = lower(outline, modules, design, frontEnd);
  const { tokens, images } = withImageAliases(lowered.tokens, design);
  const { text: printed, places } = print(tokens);
  const locate = (name: string, line: number): Place | null => (name === DESIGN_FILE && places[line - 1]) || null;
  const job = { yosys, files: { ...images, [DESIGN_FILE]: printed }, locate, file: design.path };
  return { frontEnd, outline, modules, lowered, ...(await frontEnd.elaborate(job, outline, modules)) };
}

async function finish(elaboration: Elaboration, { design, yosys, text, omissions }: Attempt): Promise<CompiledDesign> {
  const { frontEnd, outline, modules, lowered, netlist, implicit } = elaboration;
  const built = await standardCircuit(netlist, lowered.checks, design);

  const reason = 'no instance runs it with these parameters';
  const dead = lowered.checks
    .filter((check) => !built.found.has(check))
    .map(({ statement, at }) => ({ word: statement, at, reason }));
  const name = (at: Place): string => nameOf(design, at);
  return {
    circuit: built.circuit,
    checks: built.properties.map(({ check: { statement, label, at }, ...property }) => ({
      ...property,
      origin: { statement: statement === 'cover' ? 'cover' : 'assert', label, file: name(at), line: at.line ?? 0 },
    })),
    clock: built.clock,
    constants: new Map(),
    frontEnd: `${frontEnd.name}, of ${describeYosys(yosys)}`,
    warnings: [
      ...modules.warnings,
      ...implicitWarnings(implicit, built, outline, text, name),
      ...describeOmissions([...omissions, ...lowered.omissions, ...dead], name),
      ...built.warnings,
    ],
  };
}

/** Yosys sees no folders, so the name of each memory image gives way to one in its own folder. */
function withImageAliases(tokens: Tokens, { sources }: Design): { tokens: Tokens; images: Record<string, string> } {
  const references = sources.flatMap(({ path, references }) =>
    [...references.values()].map((each) => ({ path, ...each })),
  );
  const images: Record<string, string> = {};
  const aliased = (token: Token): Token => {
    const candidates = references.filter(({ written, source }) => `"${written}"` === token.text && source);
    const source = (candidates.find(({ path }) => path === token.at.file) ?? candidates[0])?.source;
    if (!source) return token;
    // Short, since a parameter that holds the name may be no wider than the name was.
    const alias = `i${sources.indexOf(source)}`;
    images[alias] = `${source.text}\n`;
    return { ...token, text: `"${alias}"` };
  };
  return { tokens: tokens.map((token) => (token.kind === 'string' ? aliased(token) : token)), images };
}

/** From the design's folder, so that the cache's entry holds wherever that lies. */
function nameOf({ path }: Design, { file }: Place): string {
  return relative(dirname(path), file);
}

function causeOf({ problem }: InputError): string {
  return problem.replace(/^Yosys[^:]*: /, '').replace(/; [^;]*$/, '');
}
