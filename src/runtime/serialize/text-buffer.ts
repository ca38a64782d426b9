export type Sink = (chunk: string) => void;

const CHUNK_LENGTH = 1 << 15;

/** Text that is built with `+=` and handed on in chunks. */
export class TextBuffer {
  protected out = '';
  private readonly sink: Sink;

  constructor(sink: Sink) {
    this.sink = sink;
  }

  protected flushIfFull(): void {
    if (this.out.length > CHUNK_LENGTH) this.flush();
  }

  protected flush(): void {
    const chunk = this.out;
    this.out = '';
    // Matching flattens the string. Its many small pieces then die young, which costs the collector nothing.
    if (/^./s.test(chunk)) this.sink(chunk);
  }
}
