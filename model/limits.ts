/** Sizes past which input is refused before anything large is allocated. Each is far above real use. */
export const LIMITS = {
  /** Inputs, latches and gates together. The largest competition circuits have a few million. */
  circuitVariables: 50_000_000,
  /** A file, after decompression. */
  fileBytes: 400 * 2 ** 20,
  /** One file of results, CSV or JSON, after decompression: about a million jobs. Longer histories go in several. */
  resultsBytes: 256 * 2 ** 20,
  /** Operators nested in one formula; the encodings recurse over it. */
  formulaDepth: 500,
  /** Brackets and operators nested in one expression of a formula or SMV model. A chain `a & b & ...` counts once. */
  expressionDepth: 600,
  /** A word or integer in such an expression, and the operands of a product or quotient, whose size is quadratic. */
  wordBits: 65_536,
  productBits: 512,
  /** The elements of an algebra, whose tables hold a byte for each pair. */
  algebraElements: 256,
  /** The values of one enum or set. */
  enumValues: 65_536,
  /** An SMV file; the names, statements and state bits that it expands to; its levels of modules or array indices. */
  smvBytes: 32 * 2 ** 20,
  smvNames: 1_000_000,
  smvNesting: 100,
  /** A BTOR2 file after decompression, and one bit-vector or index in it. */
  btor2Bytes: 128 * 2 ** 20,
  btor2Width: 2 ** 20,
  /** An Aldebaran file, and the states or the transitions of all components of a network. */
  networkBytes: 128 * 2 ** 20,
  networkSize: 1_000_000,
  /** A DOT file; the nodes and edges of its graph; the cycles of one operation. */
  dotBytes: 16 * 2 ** 20,
  operations: 10_000,
  dataEdges: 200_000,
  operationCycles: 256,
  /** Guards looked at while the branches of one class of units are split into cases. */
  branchWork: 200_000,
  /** Steps, and steps times circuit size, simulated to close a lasso on the latches outside a cone of influence. */
  liftedLassoSteps: 300_000,
  liftedLassoWork: 200_000_000,
  /** One Verilog or property file, and a design's tokens after macros and includes are expanded. */
  verilogBytes: 16 * 2 ** 20,
  verilogTokens: 5_000_000,
  /** Statements and operators, or modules, nested in the VIS dialect. */
  verilogDepth: 700,
  /** In that dialect: the instances of a design, the words of a memory, the rounds of a loop. */
  verilogCopies: 1_000_000,
  /** In the standard dialect: nested statements, where each `else if` counts; the rounds of loops; a memory's bits. */
  verilogNesting: 2000,
  verilogRounds: 200_000,
  verilogMemoryBits: 2 ** 20,
  /** The states of the automaton for one clocked property, and so the largest delay in it. */
  monitorStates: 4096,
  /** Bits of one Verilog number. */
  verilogWidth: 65_536,
  /** Gates and nets of one design before it is simplified. */
  verilogGates: 10_000_000,
  /** What Yosys may use for one design. A loop that never ends shows in no other way. */
  yosysSeconds: 120,
  yosysBytes: 2 ** 31,
} as const;
