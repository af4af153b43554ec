import { bitsFor } from '../../formats/verilog-text.js';
import { refuse, type Warn } from '../../diagnostics/diagnostic.js';
import { counted, listed, quoted } from '../../diagnostics/wording.js';
import { UniqueNames } from '../../formats/verilog-names.js';
import { type Behaviour, COMPARISONS, type Operand, type Operator, type Type } from '../behaviour.js';
import { type DotEdge, type DotNode, readDotGraph } from './dot-graph.js';
import { constant, Draft, resizing, rewired } from './draft.js';
import { finish } from './finish.js';
import { isReservedPort, nameOfFile, toIdentifier } from './names.js';

interface Computation {
  operator: Operator;
  isSigned?: boolean;
  isSwapped?: boolean;
  /** The other operand of a one-operand node. */
  fixed?: bigint;
}

type Role = 'input' | 'output' | 'load' | 'store' | 'delay' | 'constant' | Computation;

const LABELS: [labels: string, role: Role][] = [
  ['add +', { operator: 'add' }],
  ['sub -', { operator: 'sub' }],
  ['mul mult *', { operator: 'mul' }],
  ['div /', { operator: 'div' }],
  ['rem mod %', { operator: 'rem' }],
  ['and &', { operator: 'and' }],
  ['or |', { operator: 'or' }],
  ['xor ^', { operator: 'xor' }],
  ['neg', { operator: 'sub', fixed: 0n, isSwapped: true }],
  ['not', { operator: 'xor', fixed: -1n }],
  ['lsl shl <<', { operator: 'shl' }],
  ['lsr shr >>', { operator: 'shr' }],
  ['asr', { operator: 'shr', isSigned: true }],
  ['les lt blt <', { operator: 'lt' }],
  ['le ble <=', { operator: 'le' }],
  ['gt bgt >', { operator: 'lt', isSwapped: true }],
  ['ge bge >=', { operator: 'le', isSwapped: true }],
  ['eq beq ==', { operator: 'eq' }],
  ['ne bne !=', { operator: 'ne' }],
  ['imp in input', 'input'],
  ['exp out output', 'output'],
  ['lod load memr', 'load'],
  ['str store memw', 'store'],
  ['delay', 'delay'],
  ['const', 'constant'],
];

const ROLES = new Map(LABELS.flatMap(([labels, role]) => labels.split(' ').map((label) => [label, role])));

/** A dependence graph is not a whole program. docs/behaviours.md gives the rules that make it one. */
export function readDot(text: string, file: string, { word, warn }: { word: Type; warn: Warn }): Behaviour {
  const graph = readDotGraph(text, file);
  const builder = new GraphBuilder(new Draft(file), word);
  builder.build(graph.nodes);
  const { draft, outputs, surplus } = builder;
  if (!outputs.length)
    refuse('no-outputs', 'the graph has no output', 'Add an operation or an exp node.', { file });
  if (surplus.length) {
    warn({
      code: 'surplus-edges',
      place: surplus[0].place,
      cause: `${counted(surplus.length, 'edge')} left out, the first here, because an operation takes only two operands`,
      remedy: 'Mark the edges that are operands with port=0 and port=1.',
    });
  }
  const name = graph.name ? toIdentifier(graph.name) : nameOfFile(file);
  return finish(draft, { name, outputs }, { file }, warn);
}

class GraphBuilder {
  readonly outputs: { name: string; variable: number }[] = [];
  readonly surplus: DotEdge[] = [];
  private readonly ports = new UniqueNames();
  private readonly values = new Map<DotNode, Operand>();
  private readonly depths = new Map<DotNode, number>();
  private readonly unread = new Set<DotNode>();
  private readonly states = new Map<DotNode, number>();
  private readonly coefficients = new Map<string, Operand>();

  constructor(
    readonly draft: Draft,
    private readonly word: Type,
  ) {}

  build(nodes: DotNode[]): void {
    for (const node of nodes) if (roleOf(node) === 'input') this.values.set(node, this.input(node.id));
    for (const node of inDependenceOrder(nodes)) this.add(node);
    const updates = [...this.states].map(([node, state]) => {
      if (node.incoming.length !== 1) refuseNode(node, 'needs exactly one incoming edge');
      return [state, this.local('', this.read(node.incoming[0].from))] as const;
    });
    for (const node of nodes) if (this.unread.has(node)) this.output(`${node.id}_out`, this.read(node), node);
    for (const [state, next] of updates) this.draft.assign(state, this.draft.read(next));
  }

  private add(node: DotNode): void {
    const role = roleOf(node);
    const { id, incoming } = node;
    const expose = (name: string): void =>
      incoming.forEach(({ from }, index) =>
        this.output(incoming.length > 1 ? `${name}_${index}` : name, this.read(from), from),
      );
    if (typeof role !== 'string') {
      this.values.set(node, this.compute(node, role));
      this.unread.add(node);
    } else if (role === 'delay') {
      const initial = BigInt.asUintN(this.word.width, integer(node, 'init') ?? 0n);
      const state = this.draft.declare({ name: id, type: this.word, kind: 'state', initial });
      this.states.set(node, state);
      this.values.set(node, this.draft.read(state));
      this.unread.add(node);
    } else if (role === 'load') {
      expose(`${id}_address`);
      this.values.set(node, this.input(id));
    } else if (role === 'output' || role === 'store') {
      if (!incoming.length) refuseNode(node, 'needs an incoming edge');
      expose(id);
      this.values.set(node, this.read(incoming[0].from));
    } else if (incoming.length) refuseNode(node, 'can have no incoming edge');
    else if (role === 'constant') {
      const value = integer(node, 'value') ?? refuseNode(node, 'needs an attribute such as value=3');
      this.values.set(node, constant(value, this.word.width));
    }
  }

  private compute(node: DotNode, { operator, isSigned, isSwapped, fixed }: Computation): Operand {
    const { width } = this.word;
    const slots = new Array<Operand | undefined>(2).fill(undefined);
    if (fixed !== undefined) slots[1] = constant(fixed, width);
    const hasPort = ({ attributes }: DotEdge): boolean => attributes.has('port');
    for (const { from, attributes, place } of node.incoming.filter(hasPort)) {
      const port = attributes.get('port')!;
      if (!/^[01]$/.test(port) || slots[Number(port)]) {
        const cause = `${quoted(node.id)} has no free port ${quoted(port)}`;
        refuse('bad-graph', cause, 'Give port=0 to one operand and port=1 to the other.', place);
      }
      slots[Number(port)] = this.read(from);
    }
    const coefficient = node.attributes.get('coef');
    if (coefficient !== undefined) {
      if (!slots.includes(undefined)) refuseNode(node, 'has no operand left for its coef');
      slots[slots.lastIndexOf(undefined)] = this.coefficient(coefficient);
    }
    // Keeping the latest predecessors keeps every operation's earliest step, and so the critical path.
    const others = node.incoming.filter((each) => !hasPort(each));
    const latest = others
      .toSorted((a, b) => this.depthOf(b.from) - this.depthOf(a.from))
      .slice(0, slots.filter((slot) => !slot).length);
    for (const edge of others) {
      if (latest.includes(edge)) slots[slots.indexOf(undefined)] = this.read(edge.from);
      else this.surplus.push(edge);
    }
    this.depths.set(
      node,
      1 + node.incoming.reduce((most, { from }) => Math.max(most, this.depthOf(from)), 0),
    );
    // A random word as a shift count would nearly always shift everything out.
    const count = { width: bitsFor(width), signed: false };
    const isShift = operator === 'shl' || operator === 'shr';
    const a = slots[0] ?? this.input(`${node.id}_a`);
    const b = slots[1] ?? this.input(`${node.id}_b`, isShift ? count : this.word);
    const type = { width, signed: isSigned ?? false };
    return this.draft.operate(operator, type, isSwapped ? b : a, isSwapped ? a : b, node.place, node.id);
  }

  private depthOf(node: DotNode): number {
    return this.depths.get(node) ?? 0;
  }

  private coefficient(text: string): Operand {
    if (INTEGER.test(text)) return constant(parseInteger(text), this.word.width);
    if (!this.coefficients.has(text)) this.coefficients.set(text, this.input(text));
    return this.coefficients.get(text)!;
  }

  /** As a word. */
  private read(node: DotNode): Operand {
    this.unread.delete(node);
    return rewired(this.values.get(node)!, resizing(this.typeOf(node), this.word.width));
  }

  private typeOf(node: DotNode): Type {
    const role = roleOf(node);
    return typeof role !== 'string' && COMPARISONS.has(role.operator)
      ? { width: 1, signed: false }
      : this.word;
  }

  private port(wanted: string): string {
    const name = toIdentifier(wanted);
    return this.ports.claim(isReservedPort(name) || name === 'test' ? `n${name}` : name);
  }

  private input(name: string, type: Type = this.word): Operand {
    const variable = this.draft.declare({ name: this.port(name), type, kind: 'input' });
    return rewired(this.draft.read(variable), resizing(type, this.word.width));
  }

  private local(name: string, operand: Operand, type: Type = this.word): number {
    const variable = this.draft.declare({ name, type, kind: 'local' });
    this.draft.assign(variable, rewired(operand, resizing(this.word, type.width)));
    return variable;
  }

  private output(wanted: string, operand: Operand, source: DotNode): void {
    const name = this.port(wanted);
    this.outputs.push({ name, variable: this.local(name, operand, this.typeOf(source)) });
  }
}

const INTEGER = /^-?(\d+|0x[\da-f]+)$/i;

function parseInteger(text: string): bigint {
  return text.startsWith('-') ? -BigInt(text.slice(1)) : BigInt(text);
}

function integer(node: DotNode, attribute: string): bigint | undefined {
  const text = node.attributes.get(attribute);
  if (text === undefined) return undefined;
  return INTEGER.test(text) ? parseInteger(text) : refuseNode(node, `needs an integer as its ${attribute}`);
}

function refuseNode({ id, place }: DotNode, problem: string): never {
  refuse('bad-graph', `the node ${quoted(id)} ${problem}`, 'Correct the node or its label.', place);
}

function roleOf({ id, attributes, place }: DotNode): Role {
  const label = attributes.get('label');
  const role = ROLES.get(label?.toLowerCase() ?? '');
  if (role) return role;
  const cause = `the node ${quoted(id)} has ${label ? `the unknown label ${quoted(label)}` : 'no label'}`;
  const labels = LABELS.map(([names]) => names.split(' ')[0]);
  refuse('unknown-operation', cause, `Label it with one of: ${labels.join(', ')}.`, place);
}

/** The order of the file, but for nodes that must come before one that reads them. */
function inDependenceOrder(nodes: DotNode[]): Set<DotNode> {
  const order = new Set<DotNode>();
  const entered = new Set<DotNode>();
  for (const root of nodes) {
    for (const path = order.has(root) ? [] : [{ node: root, edge: 0 }]; path.length;) {
      const step = path.at(-1)!;
      entered.add(step.node);
      const edge = roleOf(step.node) === 'delay' ? undefined : step.node.incoming.at(step.edge++);
      if (!edge) order.add(path.pop()!.node);
      else if (edge.attributes.has('feedback') && !/^(0|false)$/.test(edge.attributes.get('feedback')!))
        refuse(
          'bad-graph',
          'a feedback edge must end at a delay',
          'Add a node with label=delay.',
          edge.place,
        );
      else if (!entered.has(edge.from)) path.push({ node: edge.from, edge: 0 });
      else if (!order.has(edge.from)) {
        const loop = path.slice(path.findIndex(({ node }) => node === edge.from)).map(({ node }) => node.id);
        const cause = `the nodes ${listed(loop.reverse())} form a loop with no delay`;
        refuse('graph-loop', cause, 'Put a node with label=delay in the loop.', edge.place);
      }
    }
  }
  return order;
}
