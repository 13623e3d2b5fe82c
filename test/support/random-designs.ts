/** Random designs in which no value is ever x, with each assertion on a line of its own. */

const BINARY = '+ - * & | ^ ~^ == != === < <= > >= && ||'.split(' ');
const UNARY = '- ~ ! & | ^ ~&'.split(' ');

/** `parts` modules under one top. Returns the text and the names of the signals to compare. */
export function randomDesign(random, parts, clocks = ['clk']) {
  const modules = Array.from({ length: parts }, (_, index) => randomModule(random, `part${index}`));
  const instances = modules.map(
    (_, index) => `part${index} u${index}(${random.pick(clocks)}, ${random.pick(clocks)}, rst == 7, a, b, c);`,
  );
  const ports = `${clocks.map((name) => `input ${name}`).join(', ')}, input [2:0] rst, input [3:0] a, input [2:0] b, input [1:0] c`;
  return {
    text: `${modules.map(({ text }) => text).join('\n')}\nmodule top(${ports});\n${instances.join('\n')}\nendmodule\n`,
    shown: modules.flatMap(({ names }, index) => names.map((name) => `u${index}.${name}`)),
  };
}

function randomModule(random, name) {
  const type = () => `${random.chance(0.3) ? 'signed ' : ''}[${3 + random.below(4)}:0]`;
  const constant = () =>
    random.pick([`${random.below(9)}`, `3'd${random.below(8)}`, `4'sd${random.below(8)}`, "-3'sd2", 'K', 'S']);
  const readable = ['a', 'b', 'c', 'p', 'q', 'r'];
  const vector = () => random.pick(readable.slice(3));
  const leaf = () =>
    random.pick([
      ...[1, 2, 3].map(() => () => random.pick(readable)),
      constant,
      () => `${vector()}[c]`,
      () => `${vector()}[c[0] +: 2]`,
      () => `${vector()}[3:1]`,
      () => `m[c + 3'd2]`,
    ])();
  const expression = (depth = 2) => {
    const operand = () => expression(depth - 1);
    if (depth === 0) return leaf();
    return random.pick([
      ...[1, 2, 3, 4].map(() => () => `(${operand()} ${random.pick(BINARY)} ${operand()})`),
      () => `(${random.pick(UNARY)}(${operand()}))`,
      () => `(${operand()} ${random.pick(['<<', '>>', '>>>'])} c)`,
      () => `(${operand()} ${random.pick(['/', '%'])} ${random.pick(["(b | 3'd1)", "3'sd3"])})`,
      () => `(${operand()} ? ${operand()} : ${operand()})`,
      () => `${random.pick(['$signed', '$unsigned'])}(${operand()})`,
      () => `${2 + random.below(6)}'(${operand()})`,
      () => `{${random.pick(readable)}, {2{${random.pick(readable)}[1]}}}`,
      () => `mix(${operand()}, ${operand()})`,
    ])();
  };
  const statement = (targets, operator, depth) => {
    const inner = () => statement(targets, operator, depth - 1);
    const part = () => random.pick(['', '', '[2:1]', '[c]', '[c[0] +: 2]']);
    const assignment = () => `${random.pick(targets)}${part()} ${operator} ${expression()};`;
    if (depth === 0) return assignment();
    return random.pick([
      () => `begin ${inner()} ${inner()} end`,
      () => `begin if (${expression(1)}) ${inner()} end`,
      () => `begin if (${expression(1)}) ${inner()} else ${inner()} end`,
      () => `case (${random.pick(readable)}) 0, 3: ${inner()} 1: ${inner()} default: ${inner()} endcase`,
      () => `casez (b) 3'b1??: ${inner()} 3'b?1?: ${inner()} endcase`,
      () => `for (int i = 0; i < 3; i++) ${random.pick(targets)}[i] ${operator} ${expression(1)} + i;`,
    ])();
  };
  const lines = [
    `module ${name}(input clk, input other, input rst, input [3:0] a, input signed [2:0] b, input [1:0] c);`,
    `localparam [3:0] K = ${random.below(16)}; localparam signed [2:0] S = -${random.below(4)};`,
    ...['p', 'q', 'r'].map((each) => `reg ${type()} ${each} = ${random.below(8)};`),
    `reg ${type()} m[2:5]; initial begin m[2] = 1; m[3] = 6; m[4] = 3; m[5] = 0; end`,
    'function automatic [3:0] mix(input [2:0] x, input signed [1:0] y); mix = x + y; endfunction',
    `wire ${type()} w = ${expression(3)};`,
  ];
  readable.push('w');
  lines.push(`reg ${type()} v; always @* begin v = a; ${statement(['v'], '=', 2)} end`);
  readable.push('v');
  lines.push(
    `always @(posedge clk) begin ${statement(['p'], '<=', 2)} end`,
    `always @(posedge other) begin q <= q + a; ${statement(['q'], '<=', 1)} end`,
    `always @(posedge other) begin if (${expression(1)}) m[a[2:0]] <= ${expression()}; if (a[3]) m[3][1:0] <= c; end`,
    `always @(posedge clk or posedge rst) if (rst) r <= ${random.below(8)}; else begin ${statement(['r'], '<=', 1)}`,
    `  assert (${expression()}); end`,
    `always @(posedge other) if (${expression(1)}) assert (${expression()});`,
    `always @* assert (p != ${random.below(8)} || ${expression()});`,
    'endmodule',
  );
  return { text: lines.join('\n'), names: ['p', 'q', 'r', 'v', 'w', 'm[2]', 'm[3]', 'm[5]'] };
}
