// The circuit with fewer kinds of gate and fewer gates. Inverters vanish into literals, every AND, NAND, OR and NOR
// is an AND, wide gates are balanced trees, and unused logic is left out.
import { inversionOf, Op } from '../../../netlist/kernel/constants';
import {
  AND,
  FALSE_LITERAL,
  FIRST_SOURCE,
  KIND,
  NODE_FIELDS,
  OUTPUT,
  siteAt,
  SOURCE,
  TRUE_LITERAL,
  UNKNOWN_LITERAL,
  XOR,
} from '../encoding';
import { Bytes, bytes, Ints, ints } from '../memory';
import {
  edges,
  fanin,
  faninStart,
  gates,
  inputs,
  op,
  responses,
  rootGates,
  states,
  watched,
} from './circuit';

export const NO_SITE = -1;

export let folded: Ints = changetype<Ints>(0);
export let foldedCount = 0;
/** The literals of the responses, then of the next state, which is X for a bit that is unused. */
export let rootLiterals: Ints = changetype<Ints>(0);

// A reader is an index into `fanin`, or one past its end for each root.
let readers: Ints = changetype<Ints>(0);
let lastReader: Ints = changetype<Ints>(0);
/** By gate or by reader, the site that is its line stuck at 0. */
let gateSite: Ints = changetype<Ints>(0);
let readerSite: Ints = changetype<Ints>(0);

let literal: Ints = changetype<Ints>(0);
/** Set where the gate's output is all of its node's output. */
let whole: Bytes = changetype<Bytes>(0);
/** The operands of the tree being built: a reader, or the complement of an inner node's literal. */
let operands: Ints = changetype<Ints>(0);

/** A buffer is folded unless a fault on it would be a fault on some of a node's fan-outs, but not on one or all. */
export function fold(): void {
  const roots = responses + states;
  folded = ints(NODE_FIELDS * (FIRST_SOURCE + gates + edges + roots));
  rootLiterals = ints(roots);
  gateSite = ints(gates);
  readerSite = ints(edges + roots);
  memory.fill(changetype<usize>(gateSite), u8(NO_SITE), 4 * gates);
  memory.fill(changetype<usize>(readerSite), u8(NO_SITE), 4 * (edges + roots));
  literal = ints(gates);
  whole = bytes(gates);
  operands = ints(2 * edges);
  const used = countReaders();

  for (let node = 0; node < FIRST_SOURCE; node++) addNode(SOURCE);
  for (let gate = 0; gate < gates; gate++) if (used[gate] || op[gate] == Op.SOURCE) foldGate(gate);
  for (let root = 0; root < roots; root++) {
    const gate = rootGates[root];
    if (root >= responses && !used[inputs + root - responses]) rootLiterals[root] = UNKNOWN_LITERAL;
    else if (isSoleReader(gate)) rootLiterals[root] = literal[gate];
    else rootLiterals[root] = addBuffer(edges + root, gate);
  }

  for (let gate = gates - 1; gate >= 0; gate--) {
    if (!used[gate]) continue;
    // What is not whole is a constant, or a folded buffer that stands for the pin which its one reader became.
    gateSite[gate] = whole[gate] ? outputSite(literal[gate]) : readerSite[lastReader[gate]];
    const edge = faninStart[gate];
    if (edge + 1 == faninStart[gate + 1] && readerSite[edge] == NO_SITE)
      readerSite[edge] = gateSite[gate] ^ inversionOf(op[gate]);
  }
}

/** The site that is a line of the circuit stuck at a value; `NO_SITE` in unused logic. */
export function locate(line: i32, value: i32): i32 {
  const site = line >= 0 ? gateSite[line] : readerSite[~line];
  return site == NO_SITE ? site : site ^ value;
}

/** Returns, by gate, whether a response can be reached from it. */
function countReaders(): Bytes {
  readers = ints(gates);
  lastReader = ints(gates);
  const used = bytes(gates);
  const stack = ints(responses + 2 * states + edges);
  let depth = 0;
  for (let root = 0; root < responses; root++) stack[depth++] = read(rootGates[root], edges + root);
  for (let bit = 0; bit < states; bit++) if (watched[bit]) stack[depth++] = inputs + bit;
  while (depth > 0) {
    const gate = stack[--depth];
    if (used[gate]) continue;
    used[gate] = 1;
    const root = responses + gate - inputs;
    if (op[gate] == Op.SOURCE && gate >= inputs) stack[depth++] = read(rootGates[root], edges + root);
    for (let edge = faninStart[gate]; edge < faninStart[gate + 1]; edge++)
      stack[depth++] = read(fanin[edge], edge);
  }
  return used;
}

function read(gate: i32, reader: i32): i32 {
  readers[gate]++;
  lastReader[gate] = reader;
  return gate;
}

function isSoleReader(gate: i32): bool {
  return whole[gate] == 1 && readers[gate] == 1;
}

function outputSite(output: i32): i32 {
  return siteAt(output >> 1, OUTPUT, output & 1);
}

function foldGate(gate: i32): void {
  const kind: Op = op[gate];
  const first = faninStart[gate];
  const count = faninStart[gate + 1] - first;
  if (count == 0 && kind != Op.SOURCE) {
    literal[gate] = kind == Op.ZERO ? FALSE_LITERAL : kind == Op.ONE ? TRUE_LITERAL : UNKNOWN_LITERAL;
    return;
  }
  let result: i32;
  whole[gate] = 1;
  if (count == 0) result = 2 * addNode(SOURCE);
  else if (count == 1 && (isSoleReader(fanin[first]) || readers[gate] == 1)) {
    result = literal[fanin[first]];
    whole[gate] = u8(isSoleReader(fanin[first]));
  } else if (count == 1) result = addBuffer(first, fanin[first]);
  else if (kind == Op.MUX) {
    result = 2 * addNode(AND);
    for (let pin = 0; pin < 3; pin++) connect(pin, first + pin, fanin[first + pin], 0);
  } else {
    const dual = i32(kind == Op.OR || kind == Op.NOR);
    result = addTree(kind == Op.XOR || kind == Op.XNOR ? XOR : AND, first, count, dual) ^ dual;
  }
  literal[gate] = result ^ inversionOf(kind);
}

function addTree(kind: i32, first: i32, count: i32, flip: i32): i32 {
  for (let index = 0; index < count; index++) operands[index] = first + index;
  for (let taken = 0, end = count; end < 2 * count - 1; end++) {
    const node = addNode(kind);
    for (let pin = 0; pin < 2; pin++) {
      const operand = operands[taken++];
      if (operand < 0) folded[NODE_FIELDS * node + pin] = ~operand;
      else connect(pin, operand, fanin[operand], flip);
    }
    operands[end] = ~(2 * node);
  }
  return 2 * (foldedCount - 1);
}

function addBuffer(reader: i32, gate: i32): i32 {
  const node = addNode(AND);
  connect(0, reader, gate, 0);
  folded[NODE_FIELDS * node + 1] = TRUE_LITERAL;
  return 2 * node;
}

function addNode(kind: i32): i32 {
  folded[NODE_FIELDS * foldedCount + KIND] = kind;
  return foldedCount++;
}

/** Gives a pin of the newest node what a reader reads. */
function connect(pin: i32, reader: i32, gate: i32, flip: i32): void {
  folded[NODE_FIELDS * (foldedCount - 1) + pin] = literal[gate] ^ flip;
  readerSite[reader] = siteAt(foldedCount - 1, pin, flip);
}
