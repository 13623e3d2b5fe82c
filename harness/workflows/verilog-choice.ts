import type { VerilogOptions } from '../../model/verilog/design.js';

/** By the names of the flags, each of which gives one item of a list. */
export interface VerilogChoice extends Pick<VerilogOptions, 'cover' | 'task'> {
  readonly file?: VerilogOptions['files'];
  readonly include?: VerilogOptions['includes'];
  readonly define?: VerilogOptions['defines'];
  readonly parameter?: VerilogOptions['parameters'];
}

/** Only those that were given. */
export function verilogOptionsOf({ file, include, define, parameter, cover, task }: VerilogChoice): VerilogOptions {
  const options = { files: file, includes: include, defines: define, parameters: parameter, cover, task };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
