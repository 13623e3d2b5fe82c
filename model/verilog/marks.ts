/** How the rewrites tell the reader of the netlist what Yosys would otherwise forget. */

/** Attributes on wires. */
export const MARK = {
  /** Written by an always or initial block. */
  register: 'bmcbench_register',
  /** Counts a `for` loop, so it is no signal, and a latch only if its old value is read. */
  loop: 'bmcbench_loop',
  /** The number of its enum type. */
  enumType: 'bmcbench_enum',
  /** A memory's lowest address. Yosys adds words below it. */
  lowestWord: 'bmcbench_lowest_word',
} as const;

/** Ends the name of the variable that records which bits of a shared register a block has written. */
export const WRITTEN_SUFFIX = '$written';

/** Ends the name of the free bits that decide one `$ND`. */
export const CHOICE_SUFFIX = '$choice';
