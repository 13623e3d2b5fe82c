import type { Waveform } from '../records/records.js';

/** A value change dump (IEEE 1364) with one time unit a step. For a lasso, the wire `in_loop` rises with the loop. */
export function renderVcd({ length, loop, firstStep, omittedSignals, signals }: Waveform): string {
  const steps = Array.from({ length: length - firstStep }, (_, index) => firstStep + index);
  const inLoop = { name: 'in_loop', width: 1, codes: steps.map((step) => (step >= Number(loop) ? '1' : '0')) };
  const dumped = loop === null ? signals : [...signals, inLoop];
  const declarations = dumped.map(
    // Blanks would end a name, and a dollar sign could begin a keyword.
    ({ name, width }, index) => `$var wire ${width} ${identifier(index)} ${name.replace(/[^!-~]|^\$/g, '_')} $end`,
  );
  const changes = steps.flatMap((step, at) => [
    `#${step}`,
    ...dumped.flatMap(({ width, codes }, index) => {
      if (codes[at] === codes[at - 1]) return [];
      return `${width === 1 ? codes[at] : `b${BigInt(codes[at]).toString(2)} `}${identifier(index)}`;
    }),
  ]);
  return [
    ...(firstStep > 0 || omittedSignals > 0
      ? ['$comment Only a part of the trace; the witness is complete. $end']
      : []),
    '$version bmcbench $end',
    '$timescale 1 ns $end',
    '$scope module trace $end',
    ...declarations,
    '$upscope $end',
    '$enddefinitions $end',
    ...changes,
    `#${length}\n`,
  ].join('\n');
}

function identifier(index: number): string {
  return `s${index.toString(36)}`;
}
