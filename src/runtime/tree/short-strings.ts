/** From this length V8 makes a slice of the source, which is as small as a short string. */
const SLICED_LENGTH = 13;
const SLOTS = 4096;

/** Lets a large tree hold one copy of a short value that repeats, such as its indentation or a code. */
export class ShortStrings {
  private readonly recent: string[] = new Array(SLOTS).fill('');

  shared(value: string): string {
    const { length } = value;
    if (length >= SLICED_LENGTH || length < 2) return value;
    let hash = 0;
    for (let index = 0; index < length; index++) hash = (hash * 31 + value.charCodeAt(index)) & (SLOTS - 1);
    const known = this.recent[hash];
    if (known === value) return known;
    this.recent[hash] = value;
    return value;
  }
}
