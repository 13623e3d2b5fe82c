/**
 * The nodes and edges of a directed graph in Graphviz's DOT language. The parsers on npm either keep no line numbers,
 * or read the end of `a -> subgraph { b c }` as a node called "subgraph".
 */
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { type DotToken, dotTokens } from './dot-tokens.js';

export interface DotNode {
  readonly name: string;
  /** Where it is first named. */
  readonly line: number;
  readonly attributes: Map<string, DotToken>;
}

export interface DotGraph {
  /** In the order of their first mention. */
  readonly nodes: readonly DotNode[];
  readonly edges: readonly { readonly from: DotNode; readonly to: DotNode; readonly line: number }[];
  /** The attributes of edges, subgraphs and the graph: the first of each name. */
  readonly otherAttributes: Attributes;
}

type Attributes = ReadonlyMap<string, DotToken>;

const KEYWORD = /^(strict|graph|digraph|subgraph|node|edge)$/i;
const DEEPEST_NESTING = 100;

export function parseDot(text: string, file: string): DotGraph {
  return new DotParser(dotTokens(text, file), file).graph();
}

class DotParser {
  private position = 0;
  private readonly nodes = new Map<string, DotNode>();
  private readonly edges: DotGraph['edges'][number][] = [];
  private readonly otherAttributes = new Map<string, DotToken>();
  /** A named subgraph may be opened again, and then still has its nodes and its defaults. */
  private readonly subgraphs = new Map<string, { members: Set<DotNode>; defaults: Map<string, DotToken> }>();

  constructor(
    private readonly tokens: readonly DotToken[],
    private readonly file: string,
  ) {}

  graph(): DotGraph {
    this.accept('strict');
    if (this.accept('graph')) this.refuse('the graph is undirected; write "digraph", and -> for its edges');
    if (!this.accept('digraph')) this.expected('"digraph"');
    this.block(new Map(), 0);
    if (this.next.kind !== 'end') this.refuse('something follows the graph; keep one graph in a file');
    return { nodes: [...this.nodes.values()], edges: this.edges, otherAttributes: this.otherAttributes };
  }

  /** An optional name and statements in braces. Returns the nodes that they mention. */
  private block(inherited: Attributes, depth: number): DotNode[] {
    if (depth > DEEPEST_NESTING) this.refuse(`subgraphs are nested more than ${DEEPEST_NESTING} deep; flatten them`);
    const name = this.isAt('{') ? undefined : this.name().value;
    const own = (name !== undefined && this.subgraphs.get(name)) || {
      members: new Set<DotNode>(),
      defaults: new Map(),
    };
    if (name !== undefined && depth > 0) this.subgraphs.set(name, own);
    if (!this.accept('{')) this.expected('{');
    while (!this.accept('}')) {
      if (this.accept(';')) continue;
      if (this.next.kind === 'end') this.expected('}');
      if (this.accept('node')) for (const [key, value] of this.attributes()) own.defaults.set(key, value);
      else if (this.accept('edge') || this.accept('graph')) this.setAside(this.attributes());
      else if (this.isAt('=', 1)) this.setAside([this.assignment()]);
      else for (const node of this.chain(new Map([...inherited, ...own.defaults]), depth)) own.members.add(node);
    }
    return [...own.members];
  }

  /** Nodes or subgraphs, with arrows between them if there are several. The attributes belong to the arrows, if any. */
  private chain(defaults: Attributes, depth: number): DotNode[] {
    const isSubgraph = this.isAt('subgraph') || this.isAt('{');
    const ends = [this.end(defaults, depth)];
    for (let { line } = this.next; this.accept('->'); { line } = this.next) {
      const [sources, targets] = [ends[ends.length - 1], this.end(defaults, depth)];
      if (this.edges.length + sources.length * targets.length > LIMITS.dataEdges)
        this.refuse(`the graph is past the limit of ${LIMITS.dataEdges} edges; schedule it in parts`);
      for (const from of sources) for (const to of targets) this.edges.push({ from, to, line });
      ends.push(targets);
    }
    if (this.isAt('--')) this.refuse('this edge has no direction; write ->');
    const attributes = this.attributes();
    if (ends.length > 1 || isSubgraph) this.setAside(attributes);
    else for (const node of ends[0]) for (const [key, value] of attributes) node.attributes.set(key, value);
    return ends.flat();
  }

  private setAside(attributes: Iterable<[string, DotToken]>): void {
    for (const [key, value] of attributes) if (!this.otherAttributes.has(key)) this.otherAttributes.set(key, value);
  }

  private end(defaults: Attributes, depth: number): DotNode[] {
    if (this.accept('subgraph') || this.isAt('{')) return this.block(defaults, depth + 1);
    const listed: DotNode[] = [];
    do {
      const { value: name, line } = this.name();
      while (this.accept(':')) this.name();
      if (!this.nodes.has(name)) this.nodes.set(name, { name, line, attributes: new Map(defaults) });
      if (this.nodes.size > LIMITS.operations)
        this.refuse(`the graph is past the limit of ${LIMITS.operations} operations; schedule it in parts`);
      listed.push(this.nodes.get(name) as DotNode);
    } while (this.accept(','));
    return listed;
  }

  private attributes(): Attributes {
    const attributes = new Map<string, DotToken>();
    while (this.accept('[')) {
      while (!this.accept(']')) if (!this.accept(',') && !this.accept(';')) attributes.set(...this.assignment());
    }
    return attributes;
  }

  private assignment(): [string, DotToken] {
    const key = this.name().value;
    if (!this.accept('=')) this.expected(`= after ${key}`);
    return [key.toLowerCase(), this.name()];
  }

  private name(): DotToken {
    const first = this.next;
    if (first.kind !== 'text' && (first.kind !== 'word' || KEYWORD.test(first.value))) this.expected('a name');
    this.position++;
    let { value } = first;
    while (first.kind === 'text' && this.accept('+')) {
      if (this.next.kind !== 'text') this.expected('a quoted string after +');
      value += this.tokens[this.position++].value;
    }
    return { ...first, value: value.normalize() };
  }

  private get next(): DotToken {
    return this.tokens[this.position];
  }

  private isAt(wanted: string, ahead = 0): boolean {
    const token = this.tokens.at(this.position + ahead);
    return token?.kind !== 'text' && token?.value.toLowerCase() === wanted;
  }

  private accept(wanted: string): boolean {
    const isThere = this.isAt(wanted);
    if (isThere) this.position++;
    return isThere;
  }

  private expected(what: string): never {
    const { kind, value } = this.next;
    if (kind === 'end') this.refuse(`the file ends where ${what} should come; complete it`);
    this.refuse(`"${value.slice(0, 40)}" stands where ${what} should come; correct the DOT syntax`);
  }

  private refuse(problem: string): never {
    throw new InputError(problem, { file: this.file, line: this.next.line });
  }
}
