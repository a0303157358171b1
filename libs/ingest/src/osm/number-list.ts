/** A list that grows, on a typed array: 4 or 8 bytes an entry, outside the JavaScript heap. */
export class NumberList<Values extends Float64Array | Int32Array> {
  length = 0;
  private store: Values;

  constructor(private readonly Store: new (length: number) => Values) {
    this.store = new Store(1024);
  }

  get values(): Values {
    return this.store.subarray(0, this.length) as Values;
  }

  at(index: number): number {
    return this.store[index];
  }

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new this.Store(2 * this.length);
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }
}
