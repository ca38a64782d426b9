import type { Receiver } from './receiver.ts';

/** Keeps the string value of a document, for which no tree is needed. */
export class TextCollector implements Receiver {
  value = '';

  text(value: string): void {
    this.value += value;
  }

  unescapedText(value: string): void {
    this.value += value;
  }

  startDocument(): void {}
  endDocument(): void {}
  startElement(): void {}
  endElement(): void {}
  comment(): void {}
  processingInstruction(): void {}
}
