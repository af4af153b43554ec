import { runPass } from './passes.js';

/** A growable Int32Array, for the tables that have an entry per gate or pin. */
export class IntList {
  length = 0;
  private items = new Int32Array(64);

  /** Returns the index of the new entry. */
  push(value: number): number {
    if (this.length === this.items.length) this.withRoom(1);
    this.items[this.length] = value;
    return this.length++;
  }

  /** The array itself, with room for `more` entries, for a loop that writes them and then sets `length`. */
  withRoom(more: number): Int32Array {
    if (this.length + more > this.items.length) {
      const larger = new Int32Array(this.length + Math.max(this.length, more + (more >> 2)));
      larger.set(this.items.subarray(0, this.length));
      this.items = larger;
    }
    return this.items;
  }

  get(index: number): number {
    return this.items[index];
  }

  set(index: number, value: number): void {
    this.items[index] = value;
  }

  toBytes(): Uint8Array {
    return new Uint8Array(this.items.subarray(0, this.length));
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}

/** Lists in one array: list `k` is `items[start[k]]` up to `items[start[k + 1]]`. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

/** For each key below `count`, the ascending indices at which `keys` holds it. Negative keys are left out. */
export function indicesByKey(keys: Int32Array, count: number): Lists {
  const [start, items] = runPass<[Int32Array, Int32Array]>('indicesByKey', keys, count);
  return { start, items };
}

/** Lists of which `list` gives each. */
export function listsFrom(count: number, list: (index: number) => Iterable<number>): Lists {
  const [start, items] = [new Int32Array(count + 1), new IntList()];
  for (let index = 0; index < count; start[++index] = items.length)
    for (const item of list(index)) items.push(item);
  return { start, items: items.toArray() };
}

export function listAt({ start, items }: Lists, index: number): Int32Array {
  return items.subarray(start[index], start[index + 1]);
}
