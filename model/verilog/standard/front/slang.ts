/** Yosys's read_slang, which knows the whole language and refuses what it cannot build. */
import { didYouMean, InputError, type Place } from '../../../errors.js';
import { LIMITS } from '../../../limits.js';
import { type Netlist, parseNetlist } from '../../netlist/netlist.js';
import { TooLarge } from '../../yosys/invocation.js';
import { faultOf, invokeYosys, type YosysJob } from '../../yosys/run.js';
import type { Outline } from '../text/outline.js';
import { DESIGN_FILE, type Elaborated, type FrontEnd, TO_NETLIST } from './front-end.js';
import { noSuchModule, undeclared } from './missing.js';
import { withDeclarations } from './slang-declarations.js';
import { keepDisabledChecks, keepResetOnlyBits } from './slang-mending.js';

const OPTIONS = [
  // The package has no threads.
  '-j 1',
  '--no-proc --dump-ast --no-synthesis-define -Wimplicit-net',
  '--compat vcs --allow-use-before-declare --allow-merging-ansi-ports --relax-enum-conversions',
  ...['unroll-limit', 'max-generate-steps'].map((name) => `--${name} ${LIMITS.verilogRounds}`),
].join(' ');

/** How it words what is valid, but beyond it. */
const BEYOND_IT =
  /unsupported|not supported|unsynthesizable|synthesized|unimplemented|can only be called|pattern expected|unknown system name|cannot be inlined/;

interface Diagnostic {
  readonly severity: string;
  readonly text: string;
  readonly at: Place;
}

export const slang: FrontEnd = {
  name: 'read_slang',
  hasFreeValues: false,

  beforeChecks: keepDisabledChecks,
  afterChecks: keepResetOnlyBits,

  async elaborate(given, outline, { top }): Promise<Elaborated> {
    const script = [
      `read_slang ${OPTIONS} --top ${top.name} ${DESIGN_FILE}`,
      ...TO_NETLIST.map((pass) => `tee -q ${pass}`),
      'write_json',
    ];
    const job: YosysJob = { ...given, script, explain: limitOfFrontEnd };
    const outcome = await invokeYosys(job, ['-Q', '-T']);
    const diagnostics = [
      ...`${outcome.output}\n${outcome.messages}`.matchAll(
        /^(?:(\S+):(\d+):\d+: )?(error|warning): (.*?)(?: \[-W\S+\])?$/gm,
      ),
    ].map(
      ([, name, line, severity, text]): Diagnostic => ({
        severity,
        text,
        at: job.locate(name, Number(line)) ?? { file: job.file },
      }),
    );
    const fault = diagnostics.find(
      ({ severity, text }) => severity === 'error' || /will not be synthesized/.test(text),
    );
    if (fault) throw explain(fault, outline, job.file);
    if (outcome.failure !== null) throw faultOf(outcome, job);

    const netlist = withDeclarations(
      parseNetlist(jsonIn(outcome.output, 'creator'), job),
      JSON.parse(jsonIn(outcome.output, 'name')),
      outline,
    );
    const lostZ = diagnostics.find(({ text }) => text.startsWith('high-impedance'));
    if (lostZ && hasSharedNet(netlist))
      throw limitOfFrontEnd('it takes this z for x, as it is no side of the outermost ?: of an assign', lostZ.at);
    const implicit = diagnostics.flatMap(({ text, at }) => {
      const name = /^implicit net '(.*)' created/.exec(text)?.[1];
      return name === undefined ? [] : { name, at };
    });
    return { netlist, implicit };
  },
};

/** The object in the log that starts with this key. */
function jsonIn(log: string, key: string): string {
  const start = log.indexOf(`{\n  "${key}"`);
  return log.slice(start, log.indexOf('\n}', start) + 2);
}

function hasSharedNet({ cells }: Netlist): boolean {
  const outputs = cells.flatMap(({ connections }) => connections.Y ?? []);
  return new Set(outputs).size < outputs.length;
}

function explain({ text, at }: Diagnostic, outline: Outline, design: string): InputError {
  const [, kind, name] =
    /^(use of undeclared identifier|unknown module|unknown class or package|unknown package|unknown interface) '(.*?)'/.exec(
      text,
    ) ?? [];
  if (kind?.startsWith('use')) return undeclared(name, at, outline);
  if (kind) return noSuchModule(kind.split(' ').at(-1) as string, name, at, outline, design);
  const cause = text.replace(/'([^' ]+)'/g, '"$1"').replace(/ [([](?:ignore|override|--).*[)\]]$/, '');
  if (/unroll limit|generate loop/.test(text) && /limit|maximum/.test(text))
    return new TooLarge(
      `loops run more than the limit of ${LIMITS.verilogRounds} times; give each a small, constant end`,
      at,
    );
  if (BEYOND_IT.test(text)) return limitOfFrontEnd(cause, at);
  const member = /(?:member named|hierarchical path name) '(.*?)'/.exec(text)?.[1];
  const names = outline.tokens.filter((token) => token.kind === 'name' && token.text !== member);
  const near = member && didYouMean(member, new Set(names.map((token) => token.text)));
  return new InputError(`Yosys cannot compile this: ${cause}${near || '; correct the design'}`, at);
}

function limitOfFrontEnd(cause: string, at: Place): InputError {
  return new InputError(
    `Yosys's read_slang cannot build this, though it may be valid: ${cause}; write it another way`,
    at,
  );
}
