/** A seeded xorshift generator of 128 bits. */
export class Random {
  private readonly state = Int32Array.of(123456789, 362436069, 521288629, 88675123);

  constructor(seed: bigint) {
    for (const digit of seed.toString()) {
      this.state[3] ^= Math.imul(digit.charCodeAt(0), 0x9e3779b9);
      for (let round = 0; round < 16; round++) this.word();
    }
  }

  /** 32 fair bits. */
  word(): number {
    const { state } = this;
    const oldest = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    return (state[3] ^= (state[3] >>> 19) ^ oldest ^ (oldest >>> 8));
  }

  /** 32 bits, each 1 with probability 2^-`halvings`. */
  sparseWord(halvings: number): number {
    let word = -1;
    for (let round = 0; round < halvings; round++) word &= this.word();
    return word;
  }

  /** From 0 up to 1. */
  fraction(): number {
    return (this.word() >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  shuffled(items: Int32Array): Int32Array {
    const copy = new Int32Array(items.length);
    items.forEach((item, index) => {
      const place = this.below(index + 1);
      copy[index] = copy[place];
      copy[place] = item;
    });
    return copy;
  }
}
