/** Remembers what is costly to make from a string, such as a regex. When full, it forgets the oldest entry. */
export class BoundedCache<Value> {
  private readonly values = new Map<string, Value>();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: string): Value | undefined {
    return this.values.get(key);
  }

  /** Returns the value. */
  keep(key: string, value: Value): Value {
    if (this.values.size >= this.capacity) this.values.delete(this.values.keys().next().value as string);
    this.values.set(key, value);
    return value;
  }
}
