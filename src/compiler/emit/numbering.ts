/** Gives each new value the next number. */
export class Numbering<Value> {
  readonly values: Value[] = [];
  private readonly numbers = new Map<unknown, number>();

  of(value: Value, key: unknown = value): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.values.push(value) - 1);
    return this.numbers.get(key) as number;
  }
}
