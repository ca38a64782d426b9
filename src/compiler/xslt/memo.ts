/** Something that keeps what is worked out about it. */
export class Memo {
  private derived: Map<unknown, unknown> | null = null;

  /** `create` runs once, and is the key of its result. */
  local<State>(create: (owner: this) => State): State {
    this.derived ??= new Map();
    if (!this.derived.has(create)) this.derived.set(create, create(this));
    return this.derived.get(create) as State;
  }
}
