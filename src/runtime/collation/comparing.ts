import { fail } from '../errors.ts';
import type { Collation, Span } from './collation.ts';

export type Comparer = (left: string, right: string) => number;

/** The Unicode Collation Algorithm, as ICU tailors it, gives this the highest weight of all. */
const HIGHEST = '\uffff';

/** A contraction can make a mismatch good again, so a search reads this many characters past one. */
const CONTRACTION_REACH = 2;

/** A collation of which only the comparison is known. It has no keys, and searches by comparing substrings. */
class ComparingCollation implements Collation {
  readonly uri: string;
  readonly compare: Comparer;
  private readonly hasUnits: boolean;

  constructor(uri: string, compare: Comparer, hasUnits: boolean) {
    this.uri = uri;
    this.compare = compare;
    this.hasUnits = hasUnits;
  }

  equals(left: string, right: string): boolean {
    return left === right || this.compare(left, right) === 0;
  }

  key(): null {
    return null;
  }

  contains(text: string, part: string): boolean {
    return this.find(text, part) !== null;
  }

  startsWith(text: string, part: string): boolean {
    return this.isVacuous(part) || this.matchEnd(text, 0, part) >= 0;
  }

  endsWith(text: string, part: string): boolean {
    if (this.isVacuous(part)) return true;
    for (let start = 0; start < text.length; start = nextCharacter(text, start)) {
      const end = this.matchEnd(text, start, part);
      if (end >= 0 && this.equals(text.slice(start), part)) return true;
    }
    return false;
  }

  find(text: string, part: string): Span | null {
    if (this.isVacuous(part)) return { start: 0, end: 0 };
    for (let start = 0; start < text.length; start = nextCharacter(text, start)) {
      const isIgnorable = this.equals(text.slice(start, nextCharacter(text, start)), '');
      const end = isIgnorable ? -1 : this.matchEnd(text, start, part);
      if (end >= 0) return { start, end };
    }
    return null;
  }

  /** Whether `part` has only ignorable characters, and so matches anywhere. Every search starts by asking. */
  private isVacuous(part: string): boolean {
    if (!this.hasUnits) fail('FOCH0004', `The collation ${this.uri} can compare strings, but not match substrings`);
    return this.equals(part, '');
  }

  /** Where the shortest match at `start` ends, or -1. */
  private matchEnd(text: string, start: number, part: string): number {
    let mismatches = 0;
    for (let end = start; end < text.length && mismatches <= CONTRACTION_REACH; ) {
      end = nextCharacter(text, end);
      const candidate = text.slice(start, end);
      const order = this.compare(candidate, part);
      if (order === 0) return end;
      if (order > 0 || this.compare(candidate + HIGHEST, part) < 0) mismatches++;
    }
    return -1;
  }
}

function nextCharacter(text: string, index: number): number {
  return index + ((text.codePointAt(index) as number) > 0xffff ? 2 : 1);
}

/** `hasUnits` says that `compare` follows the Unicode Collation Algorithm, which substring matching relies on. */
export function comparingCollation(uri: string, compare: Comparer, hasUnits: boolean): Collation {
  return new ComparingCollation(uri, compare, hasUnits);
}
