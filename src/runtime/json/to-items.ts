import { fail } from '../errors.ts';
import { arrayOf } from '../values/array.ts';
import { boxDouble, EMPTY, type Sequence } from '../values/item.ts';
import { MapBuilder } from '../values/map.ts';
import type { LiteralDecoder } from './escapes.ts';
import type { JSONHandler } from './parser.ts';

export type MapDuplicates = 'reject' | 'use-first' | 'use-last';

/** An object or array that is still being read. */
interface Container {
  readonly contents: MapBuilder | Sequence[];
  /** In an object, the key of the value that comes next. */
  key: string;
  readonly outer: Container | null;
}

export function failDuplicateKey(key: string): never {
  fail('FOJS0003', `A JSON object has the key "${key}" twice`);
}

/** Makes maps and arrays of JSON, as `fn:parse-json` does. */
export class ItemBuilder implements JSONHandler {
  private readonly decode: LiteralDecoder;
  private readonly duplicates: MapDuplicates;
  private readonly top: Sequence[] = [];
  private open: Container = { contents: this.top, key: '', outer: null };

  constructor(decode: LiteralDecoder, duplicates: MapDuplicates) {
    this.decode = decode;
    this.duplicates = duplicates;
  }

  get result(): Sequence {
    return this.top[0];
  }

  startObject(): void {
    this.open = { contents: new MapBuilder(), key: '', outer: this.open };
  }

  startArray(): void {
    this.open = { contents: [], key: '', outer: this.open };
  }

  end(): void {
    const { contents, outer } = this.open;
    this.open = outer as Container;
    this.add([contents instanceof MapBuilder ? contents.build() : arrayOf(contents)]);
  }

  key(literal: string): void {
    this.open.key = this.decode(literal);
  }

  string(literal: string): void {
    this.add([this.decode(literal)]);
  }

  number(lexical: string): void {
    this.add([boxDouble(Number(lexical))]);
  }

  boolean(value: boolean): void {
    this.add([value]);
  }

  null(): void {
    this.add(EMPTY);
  }

  private add(value: Sequence): void {
    const { contents, key } = this.open;
    if (!(contents instanceof MapBuilder)) contents.push(value);
    else if (this.duplicates === 'use-last' || contents.get(key) === undefined) contents.set(key, value);
    else if (this.duplicates === 'reject') failDuplicateKey(key);
  }
}
