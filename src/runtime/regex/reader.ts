import { fail } from '../errors.ts';

/** Reads a pattern one code point at a time. Past the end, every character is ''. */
export class PatternReader {
  private readonly pattern: string;
  private readonly characters: readonly string[];
  private position = 0;

  constructor(pattern: string) {
    this.pattern = pattern;
    this.characters = [...pattern];
  }

  peek(ahead = 0): string {
    return this.characters[this.position + ahead] ?? '';
  }

  next(): string {
    return this.characters[this.position++] ?? '';
  }

  /** Steps over `text`, which is ASCII, if it comes next. */
  take(text: string): boolean {
    for (let index = 0; index < text.length; index++) {
      if (this.peek(index) !== text[index]) return false;
    }
    this.position += text.length;
    return true;
  }

  takeWhile(accepted: RegExp): string {
    let text = '';
    while (accepted.test(this.peek())) text += this.next();
    return text;
  }

  reject(reason: string): never {
    const place = this.position > this.characters.length ? 'at its end' : `at character ${Math.max(this.position, 1)}`;
    fail('FORX0002', `The regular expression "${this.pattern}" is invalid ${place}: ${reason}`);
  }
}
