import { Output } from './output.ts';
import type { Receiver } from './receiver.ts';
import type { Dialect } from './start-tag.ts';

/** Keeps the string value of a document, for which no tree is needed. */
class TextCollector implements Receiver {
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

export function textOutput(dialect: Dialect): Output {
  const out = new Output(dialect, new TextCollector());
  out.startDocument();
  return out;
}

export function collectedText(out: Output): string {
  return (out.receiver as TextCollector).value;
}
