/** The lines of BTOR2 (Niemetz, Preiner, Wolf and Biere, CAV 2018), with their sorts checked. */
import { printable } from '../aiger/cursor.js';
import { didYouMean, InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { CONSTANTS } from './constants.js';
import { type Line, linesOf } from './line.js';
import { OPERATORS, type Operator } from './operators.js';
import {
  BIT,
  bitVector,
  describeSort,
  isArray,
  type Node,
  type Operand,
  type Program,
  type Sort,
  STATEMENT_KINDS,
  type StatementKind,
  sameSort,
} from './syntax.js';

const KEYWORDS = [
  'sort',
  'input',
  'state',
  'init',
  'next',
  ...STATEMENT_KINDS,
  ...CONSTANTS.keys(),
  ...OPERATORS.keys(),
];
const FIRST_BTOR_KEYWORDS = new Set(['var', 'array', 'root', 'cond', 'acond', 'anext']);
const NONE: readonly never[] = [];

export function parseBtor2(text: string, file: string): Program {
  const parser = new Parser(file);
  for (const line of linesOf(text, file)) parser.read(line);
  if (parser.program.nodes.length === 0)
    throw new InputError('the file defines no value; check that it is a whole BTOR2 model', { file, line: 1 });
  return parser.program;
}

class Parser {
  readonly program: Program;
  /** By id. A line that is neither a value nor a sort has only its number. */
  private readonly defined = new Map<number, Node | { readonly line: number; readonly defines?: Sort }>();

  constructor(file: string) {
    const statements = { bad: [], constraint: [], fair: [], justice: [], output: [] };
    this.program = { file, nodes: [], init: new Map(), next: new Map(), ...statements };
  }

  read(line: Line): void {
    const first = line.word('an id');
    if (!/^[1-9]\d{0,14}$/.test(first)) {
      const remedy = first === 'sat' ? 'this is a witness, so name its model' : 'check that this is a BTOR2 model';
      line.reject('an id from 1 up', first, remedy);
    }
    const id = Number(first);
    const earlier = this.defined.get(id);
    if (earlier) line.fail(`id ${id} is defined on line ${earlier.line} already; use another number`);

    const keyword = line.word('an operator');
    const kind = STATEMENT_KINDS.find((candidate) => candidate === keyword);
    let sort: Sort | undefined;
    if (keyword === 'sort') sort = this.newSort(line);
    else if (keyword === 'init' || keyword === 'next') this.assignment(line, keyword);
    else if (kind) this.statement(line, kind);
    else {
      const node = this.node(line, id, keyword);
      this.program.nodes.push(node);
      this.defined.set(id, node);
      return;
    }
    this.defined.set(id, { line: line.number, defines: sort });
  }

  private newSort(line: Line): Sort {
    const kind = line.word('"bitvec" or "array"');
    let sort: Sort;
    if (kind === 'bitvec') {
      sort = bitVector(line.natural('a width'));
      if (sort.width < 1 || sort.width > LIMITS.btor2Width)
        line.fail(`a width of ${sort.width} is outside the limits of 1 and ${LIMITS.btor2Width}; change it`);
    } else if (kind === 'array') {
      const [index, element] = [this.sort(line), this.sort(line)];
      if (isArray(index) || isArray(element))
        line.fail('bmcbench cannot read arrays of arrays; make it one array, and concatenate the indices');
      sort = { width: element.width, indexWidth: index.width };
    } else return line.reject('"bitvec" or "array"', kind);
    line.symbol();
    return sort;
  }

  private node(line: Line, id: number, keyword: string): Node {
    const [constant, operator] = [CONSTANTS.get(keyword), OPERATORS.get(keyword)];
    const isVariable = keyword === 'input' || keyword === 'state';
    if (!constant && !operator && !isVariable) {
      const remedy = FIRST_BTOR_KEYWORDS.has(keyword)
        ? '; this is the first BTOR format, so write the model as BTOR2'
        : didYouMean(keyword.slice(0, 60), KEYWORDS) || '; check that this is a BTOR2 model';
      line.fail(`unknown operator "${printable(keyword)}"${remedy}`);
    }
    const sort = this.sort(line);
    if (constant && isArray(sort)) line.fail('a constant cannot be an array; fill a state with "init"');
    const value = constant ? constant(line, sort.width) : 0n;
    const { operands = NONE, numbers = NONE } = operator ? this.application(line, keyword, operator, sort) : {};
    const op = constant ? 'const' : keyword;
    return { id, line: line.number, op, sort, operands, numbers, value, symbol: line.symbol() };
  }

  private application(line: Line, op: string, { signature }: Operator, sort: Sort): Pick<Node, 'operands' | 'numbers'> {
    const operands = Array.from({ length: signature.operandCount }, () => this.operand(line));
    const numbers = signature.numbers.length > 0 ? signature.numbers.map((what) => line.natural(what)) : NONE;
    const given = operands.map(({ node }) => node.sort);
    const wanted = signature.sorts(given, numbers);
    for (const [position, operand] of operands.entries()) requireSort(line, op, operand, wanted.operands[position]);
    const [high, low] = numbers;
    if (op === 'slice' && (high >= given[0].width || low > high))
      line.fail(`there are no bits ${high} down to ${low} in ${describeSort(given[0])}; give the highest bit first`);
    if (!sameSort(sort, wanted.result))
      line.fail(
        `"${op}" gives ${describeSort(wanted.result)} here, but its sort is ${describeSort(sort)}; correct one`,
      );
    return { operands, numbers };
  }

  private assignment(line: Line, kind: 'init' | 'next'): void {
    const [sort, target, value] = [this.sort(line), this.operand(line), this.operand(line)];
    const { node: state } = target;
    if (state.op !== 'state' || target.negated)
      line.fail(`"${kind}" needs a state, and ${target.negated ? '-' : ''}${state.id} is none; give the id of one`);
    requireSort(line, kind, target, sort);
    const fills = kind === 'init' && isArray(sort) && !isArray(value.node.sort);
    requireSort(line, kind, value, fills ? bitVector(sort.width) : sort);
    const earlier = this.program[kind].get(state);
    if (earlier) line.fail(`state ${state.id} has its "${kind}" on line ${earlier.line} already; remove one`);
    this.program[kind].set(state, { line: line.number, operands: [value], symbol: line.symbol(), comment: '' });
  }

  private statement(line: Line, kind: StatementKind): void {
    const count = kind === 'justice' ? line.natural('the number of conditions') : 1;
    const operands: Operand[] = [];
    while (operands.length < count) operands.push(this.operand(line));
    if (kind !== 'output') for (const operand of operands) requireSort(line, kind, operand, BIT);
    const symbol = line.symbol();
    if (kind === 'justice' && /^-?\d+$/.test(symbol ?? ''))
      line.fail(`"${symbol}" looks like one more condition than the ${count} that are announced; correct the count`);
    this.program[kind].push({ line: line.number, operands, symbol, comment: line.comment });
  }

  private sort(line: Line): Sort {
    const id = line.integer('the id of a sort');
    const found = this.defined.get(id);
    if (found && 'defines' in found && found.defines) return found.defines;
    return line.fail(`${id} is not the id of a sort above this line; define one with "sort bitvec WIDTH"`);
  }

  private operand(line: Line): Operand {
    const written = line.integer('the id of an operand');
    const id = Math.abs(written);
    const node = this.defined.get(id) ?? line.fail(`${id} is not defined above this line; define it before its use`);
    if (!('op' in node)) return line.fail(`${id}, on line ${node.line}, has no value; give the id of a value`);
    if (written < 0 && isArray(node.sort)) line.fail(`${id} is an array, which has no complement; remove the "-"`);
    return { node, negated: written < 0 };
  }
}

function requireSort(line: Line, op: string, { node }: Operand, wanted: Sort): void {
  if (sameSort(node.sort, wanted)) return;
  const [needed, given] = [wanted, node.sort].map(describeSort);
  line.fail(`"${op}" needs ${needed} here, but ${node.id}, on line ${node.line}, is ${given}; make the sorts agree`);
}
