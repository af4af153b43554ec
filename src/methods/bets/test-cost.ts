import type { Random } from '../../stimulus/xorshift.js';
import { fileAt } from '../register-files.js';
import { type Copy, type Draft, unitAt } from './draft.js';
import { NONE } from './flow-graph.js';

/** The paper gives no weights. These rank a loop that is left, for each of its registers, above a new scan register, and that above the rest. */
const LOOP_LEFT = 2000;
const NEW_SCAN = 1000;
/** For each step in which the register is taken. */
const AVAILABLE_SCAN = 20;
const DEPTH = 2;

/** A loop, and the sets of copies of which any one would cut it. */
interface Loop {
  size: number;
  cuts: Copy[][];
}

/**
 * Scans what it takes to cut the loops that an operation's placement has closed, and returns the testability cost.
 * `changed` are the copies that it reads and writes.
 */
export function cutNewLoops(
  draft: Draft,
  operation: number,
  changed: readonly Copy[],
  limit: number,
): number {
  const unit = draft.unitOf[operation];
  let cost = 0;
  for (const { to, from, operand } of draft.plan.variablesRead[operation]) {
    const own = [draft.copyIn(draft.fileOf(to, operand), from)!];
    const price = scanCost(draft, own, limit);
    if (Number.isFinite(price)) scan(draft, own);
    cost += Number.isFinite(price) ? price : LOOP_LEFT;
  }
  // A scanned copy may now live longer.
  cost +=
    NEW_SCAN *
    addScanRegisters(
      draft,
      changed.filter(({ fate }) => fate === 'scan'),
    );

  const cutEach = (next: () => Loop | undefined): void => {
    for (let loop = next(); loop; loop = next()) {
      const costs = loop.cuts.map((cut) => scanCost(draft, cut, limit));
      const least = Math.min(...costs);
      if (Number.isFinite(least)) scan(draft, loop.cuts[costs.indexOf(least)]);
      else draft.setFate(loop.cuts[0], 'looped');
      cost += Number.isFinite(least) ? least : LOOP_LEFT * loop.size;
    }
  };
  cutEach(() => searchFanIn(draft, unit).loop);
  // A late read of a delay can also keep its source from writing it in place.
  const sources = changed.filter(({ node }) => draft.graph.delays[node]).map((copy) => draft.sourceOf(copy));
  for (const each of new Set([unit, ...sources])) if (each !== NONE) cutEach(() => loopWithin(draft, each));
  return cost;
}

/** Unscans what no longer closes a loop, now that some operations are unbound, and gives up the scan registers that this frees. */
export function releaseScans(draft: Draft, random: Random): void {
  const { files, plan } = draft;
  const isPlanned = ({ node, readers }: Copy): boolean =>
    readers.some((reader) => plan.variablesRead[reader].some(({ from }) => from === node));
  const copies = files.flat().filter((copy) => copy.fate !== 'plain' && !isPlanned(copy));
  for (const index of random.shuffled(Int32Array.from(copies.keys()))) {
    const copy = copies[index];
    const [before, unit] = [files[copy.file], unitAt(copy.file)];
    draft.setFate([copy], 'plain');
    if (draft.sourceOf(copy) === unit ? loopWithin(draft, unit) : searchFanIn(draft, unit).loop)
      files[copy.file] = before;
  }
  for (const file of files.keys()) draft.scanRegisters[file] = draft.registersFor(draft.scanned(file));
}

/** The cost of the sequential depth behind a unit. */
export function depthCost(draft: Draft, unit: number): number {
  return DEPTH * searchFanIn(draft, unit).depth;
}

/** Goes back from a unit over the unscanned connections, for its depth and its shortest assignment or false loop. */
function searchFanIn(draft: Draft, unit: number): { depth: number; loop?: Loop } {
  const feeds = new Array<number>(draft.files.length / 2).fill(NONE);
  let depth = -1;
  for (let level = [unit]; level.length > 0; depth++) {
    const behind: number[] = [];
    for (const reader of level) {
      for (let port = 0; port < 2; port++) {
        for (const copy of draft.files[fileAt(reader, port)]) {
          const source = copy.fate === 'plain' ? draft.sourceOf(copy) : NONE;
          if (source === NONE || source === reader || feeds[source] !== NONE) continue;
          feeds[source] = reader;
          if (source === unit) return { depth, loop: loopAlong(draft, feeds, unit) };
          behind.push(source);
        }
      }
    }
    level = behind;
  }
  return { depth };
}

function loopAlong(draft: Draft, feeds: readonly number[], unit: number): Loop {
  const cuts: Copy[][] = [];
  let source = unit;
  do {
    cuts.push(draft.connection(source, feeds[source]));
    source = feeds[source];
  } while (source !== unit);
  return { size: cuts.length, cuts: cuts.reverse() };
}

/** A loop through one unit that is no self-loop: by way of its pipeline or a transfer register, or a clique. */
function loopWithin(draft: Draft, unit: number): Loop | undefined {
  const selfFed = draft.connection(unit, unit);
  const longer = selfFed.find(
    (copy) => draft.graph.types[copy.readers[0]].pipelined || !draft.isDirect(copy),
  );
  if (longer) return { size: 2, cuts: [[longer]] };
  for (const copy of selfFed.toReversed()) {
    const rivals = selfFed.filter(
      (other) => other !== copy && (other.file !== copy.file || draft.registersFor([copy, other]) > 1),
    );
    if (rivals.length > 0) return { size: 2, cuts: [[copy], rivals] };
  }
  return undefined;
}

/** What scanning these copies, all of one unit, would cost. It is infinite if the limit forbids it. */
function scanCost(draft: Draft, copies: readonly Copy[], limit: number): number {
  const unit = unitAt(copies[0].file);
  const { files } = draft;
  const [left, right] = [fileAt(unit, 0), fileAt(unit, 1)];
  const [oldLeft, oldRight] = [files[left], files[right]];
  draft.setFate(copies, 'scan');
  const added =
    (files[left] === oldLeft ? 0 : shortfall(draft, left)) +
    (files[right] === oldRight ? 0 : shortfall(draft, right));
  const steps = stepsHeld(draft, copies);
  [files[left], files[right]] = [oldLeft, oldRight];
  const isAllowed = added === 0 || limit === Infinity || scanRegisterCount(draft) + added <= limit;
  return isAllowed ? NEW_SCAN * added + AVAILABLE_SCAN * steps : Infinity;
}

/** The steps for which they would keep other values out of a scan register. */
function stepsHeld(draft: Draft, copies: readonly Copy[]): number {
  const spans = copies.map((copy) => draft.spanOf(copy));
  return spans.reduce((sum, { first, last }) => sum + Math.max(1, last - first + 1), 0);
}

function scan(draft: Draft, copies: readonly Copy[]): void {
  draft.setFate(copies, 'scan');
  addScanRegisters(draft, copies);
}

function addScanRegisters(draft: Draft, copies: readonly Copy[]): number {
  let added = 0;
  for (const { file } of copies) {
    const more = shortfall(draft, file);
    draft.scanRegisters[file] += more;
    added += more;
  }
  return added;
}

function shortfall(draft: Draft, file: number): number {
  return Math.max(0, draft.registersFor(draft.scanned(file)) - draft.scanRegisters[file]);
}

function scanRegisterCount({ scanRegisters, plan }: Draft): number {
  return scanRegisters.reduce((sum, count) => sum + count, plan.cutDelays.size);
}
