import type { SourceLocation } from '../runtime/errors.ts';
import { noteGrowth, replaceEach } from '../runtime/memory.ts';

/** The text of a document or an external entity, with its line ends normalized (XML 1.0 §2.11). */
export class Source {
  readonly text: string;
  readonly systemId: string | null;
  private lineStarts: number[] | null = null;

  constructor(text: string, systemId: string | null) {
    this.text = text.includes('\r') ? replaceEach(text, /\r\n?/g, '\n') : text;
    this.systemId = systemId;
  }

  locate(offset: number): SourceLocation {
    this.lineStarts ??= findLineStarts(this.text);
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { systemId: this.systemId, line: low + 1, column: offset - starts[low] + 1 };
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) noteGrowth(starts.push(end + 1));
  return starts;
}
