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
  /** Its type has no x. */
  startsAtZero: 'bmcbench_starts_at_zero',
} as const;

/** Ends the name of the variable that records which bits of a shared register a block has written. */
export const WRITTEN_SUFFIX = '$written';

/** Ends the name of the free bits that decide one `$ND`. */
export const CHOICE_SUFFIX = '$choice';

/** Starts the name of each wire that the standard dialect adds to a module. */
export const OWN_PREFIX = 'bmcbench$';

/** Such wires. Nothing drives them: each is found again in the netlist by its name. */
export const MARKER = {
  /** Its path is that of the instance, or of the round of a generate loop, that a check lies in. */
  scope: `${OWN_PREFIX}scope`,
  round: `${OWN_PREFIX}round`,
  /** Rises between any two steps. */
  globalClock: `${OWN_PREFIX}global`,
  firstStep: `${OWN_PREFIX}first`,
  /** A net that is assigned the negation of one of these is pulled weakly. */
  pullup: `${OWN_PREFIX}pullup`,
  pulldown: `${OWN_PREFIX}pulldown`,
  /** Each followed by a number. */
  anyconst: `${OWN_PREFIX}anyconst`,
  anyseq: `${OWN_PREFIX}anyseq`,
} as const;
