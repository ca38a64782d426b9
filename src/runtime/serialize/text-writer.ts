import type { Receiver } from '../output/receiver.ts';
import { Characters, type Expand } from './characters.ts';
import type { OutputParameters } from './parameters.ts';
import { type Sink, TextBuffer } from './text-buffer.ts';

/** The text output method (Serialization 3.1 §8). */
export class TextWriter extends TextBuffer implements Receiver {
  private readonly expand: Expand;
  /** The whole result is one text node, so it can be normalized only at the end. */
  private held: string | null;

  constructor(parameters: OutputParameters, sink: Sink) {
    super(sink);
    this.expand = new Characters(parameters).expander(null);
    this.held = (parameters.normalizationForm ?? 'none') === 'none' ? null : '';
  }

  startDocument(): void {}
  startElement(): void {}
  endElement(): void {}
  comment(): void {}
  processingInstruction(): void {}

  endDocument(): void {
    if (this.held !== null) this.out += this.expand(this.held);
    this.flush();
  }

  text(value: string): void {
    if (this.held !== null) {
      this.held += value;
    } else {
      this.out += this.expand(value);
      this.flushIfFull();
    }
  }

  /** Nothing is escaped here anyway (XSLT 3.0 §26.2). */
  unescapedText(value: string): void {
    this.text(value);
  }
}
