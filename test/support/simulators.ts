/** Runs a design in Icarus Verilog or Verilator, which share no code with Yosys or with us. */
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { scratch } from './cli.js';
import { requireTool } from './tools.js';
import { runCircuit } from './verilog.js';

const MAX_STEPS = 256;

const SIMULATORS = {
  icarus: {
    build: (context) => [requireTool(context, 'iverilog'), '-g2012', '-s', 'bench', 'bench.sv', 'design.sv'],
    run: ['vvp', '-n', 'a.out'],
    failure: /^ERROR: design.sv:(?<line>\d+):.*\n\s+Time: (?<time>\d+)/gm,
  },
  verilator: {
    build: (context) => [
      ...[requireTool(context, 'verilator'), '--binary', '--assert', '-Wno-fatal', '--top-module', 'bench'],
      ...['-MAKEFLAGS', 'OPT_FAST=-O0 OPT_GLOBAL=-O0', 'bench.sv', 'design.sv'],
    ],
    run: ['obj_dir/Vbench', '+verilator+error+limit+100000'],
    failure: /^\[(?<time>\d+)\] (?:%Error|-Error|%Warning): design.sv:(?<line>\d+): Assertion failed/gm,
  },
};

/**
 * Step n lasts from time 10n. The input named `clock`, if any, rises between two steps; those in `freeClocks` change
 * just before the other inputs. A simulator would report every glitch to an unclocked assertion, so those are sampled
 * in the middle of each step.
 */
export function simulator(
  context,
  name,
  text,
  model,
  { top = 'top', clock = 'clk', freeClocks = [], shown = [] } = {},
) {
  const ports = model.circuit.signals.filter(({ role }) => role === 'input');
  const inputs = ports.filter((port) => port.name !== clock);
  const assign = (operator, list) =>
    list.map((port) => `${port.name} ${operator} steps[${inputs.length} * n + ${inputs.indexOf(port)}];`).join(' ');
  const isFreeClock = (port) => freeClocks.includes(port.name);
  const bench = `module bench;
    reg tick = 0; reg turn = 0; reg sample = 0; integer n; integer count; reg [31:0] steps[0:${MAX_STEPS * inputs.length}];
    ${inputs.map((port) => `reg [${port.bits.length - 1}:0] ${port.name}${isFreeClock(port) ? ' = 0' : ''};`).join(' ')}
    ${top} dut(${ports.map((port) => `.${port.name}(${port.name === clock ? 'tick' : port.name})`).join(', ')});
    always @(posedge turn) begin ${assign(
      '<=',
      inputs.filter((port) => !isFreeClock(port)),
    )} end
    initial begin
      if ($value$plusargs("count=%d", count)) $readmemh("steps.hex", steps);
      #1;
      for (n = 0; n < count; n = n + 1) begin
        tick = n > 0; ${assign('=', inputs.filter(isFreeClock))}
        turn = 1;
        #4 sample = 1; $display("values${' %0d'.repeat(shown.length)}"${shown.map((each) => `, $unsigned(dut.${each})`).join('')});
        #1 tick = 0; turn = 0; sample = 0;
        #5;
      end
      $finish;
    end
  endmodule`;
  const design = text
    .replace(/always(_comb| @\*)(?= (if \(.*?\) )?assert)/g, 'always @(posedge bench.sample)')
    .replaceAll('$global_clock', 'posedge bench.tick');
  const cwd = scratch({ 'bench.sv': bench, 'design.sv': design });
  const { build, run, failure } = SIMULATORS[name];
  const [builder, ...flags] = build(context);
  execFileSync(builder, flags, { cwd, stdio: 'pipe' });

  /** For each step: the lines of the assertions that fail, and the values that are shown. */
  return (steps) => {
    const words = steps.flatMap((values) => inputs.map((port) => (values[port.name] ?? 0).toString(16)));
    writeFileSync(join(cwd, 'steps.hex'), `${words.join('\n')}\n`);
    const { stdout, stderr } = spawnSync(run[0], [...run.slice(1), `+count=${steps.length}`], {
      cwd,
      encoding: 'utf8',
    });
    const failures = [...(stdout + stderr).matchAll(failure)].map(({ groups }) => groups);
    return [...stdout.matchAll(/^values(.*)$/gm)].map(([, values], step) => ({
      failing: distinct(failures.filter(({ time }) => Math.floor(time / 10) === step).map(({ line }) => Number(line))),
      values: Object.fromEntries(shown.map((each, index) => [each, Number(values.trim().split(' ')[index])])),
    }));
  };
}

/** The same of our circuit. */
export function ourRun({ circuit, properties }, steps, shown = []) {
  const signals = shown.map((name) => circuit.signals.find((signal) => signal.name === name));
  return runCircuit(circuit, steps, (numberIn) => ({
    failing: distinct(
      properties.filter(({ problem }) => numberIn([problem.property.bad])).map(({ origin }) => origin.line),
    ),
    values: Object.fromEntries(signals.map(({ name, bits }) => [name, numberIn(bits)])),
  }));
}

export function randomSteps({ circuit }, random, count) {
  const ports = circuit.signals.filter(({ role }) => role === 'input');
  return Array.from({ length: count }, () =>
    Object.fromEntries(ports.map(({ name, bits }) => [name, random.below(2 ** bits.length)])),
  );
}

/** Each counterexample that `find` gives must fail its assertion in the simulator, in its last step. Returns how many. */
export function replayCounterexamples(model, simulate, find) {
  const ports = model.circuit.signals.filter(({ role }) => role === 'input');
  const traces = model.properties
    .map((property) => [property, find(property.problem).trace])
    .filter(([, trace]) => trace);
  for (const [{ name, origin }, trace] of traces) {
    const numberIn = (inputs, bits) => bits.reduceRight((sum, bit) => 2 * sum + inputs[bit / 2 - 1], 0);
    const steps = trace.inputs.map((inputs) =>
      Object.fromEntries(ports.map((port) => [port.name, numberIn(inputs, port.bits)])),
    );
    expect(simulate(steps)[steps.length - 1].failing, name).toContain(origin.line);
  }
  return traces.length;
}

function distinct(numbers) {
  return [...new Set(numbers)].sort((a, b) => a - b);
}
