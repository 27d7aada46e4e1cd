/** A limit on the steps of a search, which hostile input could otherwise make exponential. */
export class Budget {
  constructor(private left: number) {}

  get exhausted(): boolean {
    return this.left < 0;
  }

  spend(amount = 1): boolean {
    this.left -= amount;
    return this.left >= 0;
  }
}
