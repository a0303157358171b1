const EMPTY = 0;
const MAX_TOTAL = 2 ** 31 - 1;

/**
 * A total for each key, in 12 bytes a slot. It keeps a 64-bit fingerprint in place of the key: among a
 * million keys, two share one about once in 40 million files.
 */
export class KeyTotals {
  /** For each slot: the two halves of a fingerprint, then the total. */
  private slots = new Uint32Array(3 * 1024);
  private size = 0;

  get(key: string): number {
    return this.slots[3 * this.find(...fingerprint(key)) + 2];
  }

  /** Adds a positive amount, and returns the total before it. */
  add(key: string, amount: number): number {
    if (this.size > 0.7 * this.slotCount) this.grow();
    const [high, low] = fingerprint(key);
    const slot = this.find(high, low);
    const before = this.slots[3 * slot + 2];
    if (before === EMPTY) this.size++;
    this.put(slot, high, low, Math.min(MAX_TOTAL, before + amount));
    return before;
  }

  private get slotCount(): number {
    return this.slots.length / 3;
  }

  private find(high: number, low: number): number {
    const { slots } = this;
    const mask = this.slotCount - 1;
    let slot = low & mask;
    while (slots[3 * slot + 2] !== EMPTY && (slots[3 * slot] !== high || slots[3 * slot + 1] !== low)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private put(slot: number, high: number, low: number, total: number): void {
    this.slots[3 * slot] = high;
    this.slots[3 * slot + 1] = low;
    this.slots[3 * slot + 2] = total;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Uint32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 3) {
      if (old[at + 2] !== EMPTY) this.put(this.find(old[at], old[at + 1]), old[at], old[at + 1], old[at + 2]);
    }
  }
}

/** Two multiply-and-shift hashes with different constants. */
function fingerprint(key: string): [high: number, low: number] {
  let high = 0x811c9dc5;
  let low = 0x27d4eb2f;
  for (let i = 0; i < key.length; i++) {
    high = Math.imul(high ^ key.charCodeAt(i), 0x9e3779b1);
    low = Math.imul(low ^ key.charCodeAt(i), 0x85ebca6b);
    high ^= high >>> 15;
    low ^= low >>> 13;
  }
  return [high >>> 0, low >>> 0];
}
