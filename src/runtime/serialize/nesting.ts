import { noteGrowth } from '../memory.ts';
import type { Sequence } from '../values/item.ts';

/** Text that is ready, or a value that is still to be written. */
export type Part = string | Sequence;

/** Writes nested maps and arrays without recursion. `partsOf` opens one level of a value. */
export function writeNested(value: Sequence, partsOf: (value: Sequence, depth: number) => Part[]): string {
  let text = '';
  const levels: Part[][] = [[value]];
  while (levels.length > 0) {
    noteGrowth();
    const part = levels[levels.length - 1].pop();
    if (part === undefined) levels.pop();
    else if (typeof part === 'string') text += part;
    else levels.push(partsOf(part, levels.length - 1).reverse());
  }
  return text;
}

/** The parts of some entries, between brackets and with a separator. */
export function bracketed(open: string, entries: readonly Part[][], separator: string, close: string): Part[] {
  const parts: Part[] = [open];
  for (const entry of entries) {
    if (parts.length > 1) parts.push(separator);
    parts.push(...entry);
  }
  parts.push(close);
  return parts;
}
