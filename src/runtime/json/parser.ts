import { fail } from '../errors.ts';
import { noteGrowth } from '../memory.ts';
import { isWhitespaceCode } from '../values/whitespace.ts';

/** Takes the parts of a JSON text in order. A `literal` is the text between quotes, with its escapes. */
export interface JSONHandler {
  startObject(): void;
  startArray(): void;
  /** Ends the innermost object or array. */
  end(): void;
  key(literal: string): void;
  string(literal: string): void;
  number(lexical: string): void;
  boolean(value: boolean): void;
  null(): void;
}

const NUMBER = /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/y;
const LIBERAL_NUMBER = /[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9A-Fa-f]{4})/y;
const BARE_KEY = /[\p{L}_$][\p{L}\p{N}_$]*/uy;

/**
 * RFC 7159. Being liberal, it also takes keys without quotes, a comma after the last member, control characters in
 * strings, and any finite number that is an `xs:double`.
 */
export function parseJSON(text: string, handler: JSONHandler, isLiberal: boolean): void {
  new Parser(text, handler, isLiberal).parse();
}

class Parser {
  private readonly text: string;
  private readonly handler: JSONHandler;
  private readonly isLiberal: boolean;
  private position: number;
  /** The bracket that closes each open object and array. */
  private readonly closers: string[] = [];

  constructor(text: string, handler: JSONHandler, isLiberal: boolean) {
    this.text = text;
    this.handler = handler;
    this.isLiberal = isLiberal;
    this.position = text.startsWith('\ufeff') ? 1 : 0;
  }

  parse(): void {
    const { closers } = this;
    let isFirst = this.value();
    while (closers.length > 0) {
      noteGrowth();
      const closer = closers[closers.length - 1];
      const hasComma = !isFirst && this.take(',');
      if ((!hasComma || this.isLiberal) && this.take(closer)) {
        closers.pop();
        this.handler.end();
        isFirst = false;
      } else {
        if (!isFirst && !hasComma) this.expected(`a comma or ${closer}`);
        if (closer === '}') this.key();
        isFirst = this.value();
      }
    }
    if (this.peek() !== '') this.expected('the end of the text');
  }

  /** Reads a whole value, or only the bracket that opens one, and then says so. */
  private value(): boolean {
    const { handler } = this;
    const character = this.peek();
    if (character === '{' || character === '[') {
      this.position++;
      this.closers.push(character === '{' ? '}' : ']');
      if (character === '{') handler.startObject();
      else handler.startArray();
      return true;
    }
    if (character === '"') handler.string(this.literal());
    else if (character === 't' && this.takeWord('true')) handler.boolean(true);
    else if (character === 'f' && this.takeWord('false')) handler.boolean(false);
    else if (character === 'n' && this.takeWord('null')) handler.null();
    else handler.number(this.match(this.isLiberal ? LIBERAL_NUMBER : NUMBER, 'a value'));
    return false;
  }

  private key(): void {
    if (this.peek() === '"') this.handler.key(this.literal());
    else if (this.isLiberal) this.handler.key(this.match(BARE_KEY, 'a key'));
    else this.expected('a key in double quotes');
    if (!this.take(':')) this.expected('a colon');
  }

  /** The text between the quotes, as it is written. */
  private literal(): string {
    const { text } = this;
    const start = ++this.position;
    for (let unit = text.charCodeAt(start); unit !== 0x22; unit = text.charCodeAt(this.position)) {
      if (unit === 0x5c) this.match(ESCAPE, 'a valid escape sequence');
      else if (unit >= 0x20 || (this.isLiberal && this.position < text.length)) this.position++;
      else this.expected(this.position < text.length ? 'a control character to be escaped' : 'a closing quote');
    }
    return text.slice(start, this.position++);
  }

  /** The next character after any whitespace, or '' at the end. */
  private peek(): string {
    while (isWhitespaceCode(this.text.charCodeAt(this.position))) this.position++;
    return this.text.charAt(this.position);
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  private takeWord(word: string): boolean {
    if (!this.text.startsWith(word, this.position)) return false;
    this.position += word.length;
    return true;
  }

  private match(token: RegExp, description: string): string {
    const start = this.position;
    token.lastIndex = start;
    if (!token.test(this.text)) this.expected(description);
    this.position = token.lastIndex;
    return this.text.slice(start, this.position);
  }

  private expected(description: string): never {
    const lines = this.text.slice(0, this.position).split('\n');
    const place = `line ${lines.length}, column ${(lines.at(-1) as string).length + 1}`;
    const rest = this.text.slice(this.position, this.position + 12);
    const found = rest === '' ? 'the end of the text' : JSON.stringify(rest);
    fail('FOJS0001', `The JSON is invalid at ${place}: expected ${description}, but found ${found}`);
  }
}
