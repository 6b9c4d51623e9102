/** The least few keys that each group has had so far, in order, which tell when a row cannot be among its first. */
export class BestKeys {
  private keys = new Float64Array(0);
  private groups = 0;

  /** With `areDistinct`, a key that is repeated counts once. */
  constructor(
    private readonly count: number,
    private readonly areDistinct: boolean,
  ) {}

  /** Notes a key, and says whether fewer than `count` less ones came before it. Groups are numbered as first seen. */
  admits(group: number, key: number): boolean {
    if (group >= this.groups) this.grow(group);
    const last = (group + 1) * this.count - 1;
    const worst = this.keys[last];
    if (key < worst) this.insert(last, key);
    return key <= worst;
  }

  usedBytes(): number {
    return this.keys.byteLength;
  }

  private insert(last: number, key: number): void {
    const { keys } = this;
    const first = last + 1 - this.count;
    let place = last;
    while (place > first && keys[place - 1] > key) place--;
    if (this.areDistinct && place > first && keys[place - 1] === key) return;
    for (let at = last; at > place; at--) keys[at] = keys[at - 1];
    keys[place] = key;
  }

  private grow(group: number): void {
    this.groups = Math.max(16, 2 * group);
    const keys = new Float64Array(this.groups * this.count).fill(Infinity, this.keys.length);
    keys.set(this.keys);
    this.keys = keys;
  }
}
