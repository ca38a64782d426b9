import { FnTreeBuilder, prependAttribute } from '../tree/fn-tree.ts';
import type { Attribute, XNode } from '../tree/node.ts';
import { QName } from '../values/qname.ts';
import type { LiteralDecoder } from './escapes.ts';
import type { JSONHandler } from './parser.ts';
import { failDuplicateKey } from './to-items.ts';

export interface XMLOptions {
  readonly decode: LiteralDecoder;
  /** Whether a backslash in a decoded string starts an escape. */
  readonly keepsEscapes: boolean;
  readonly duplicates: 'reject' | 'use-first' | 'retain';
}

const KEY = /* @__PURE__ */ new QName('key');
const ESCAPED = /* @__PURE__ */ new QName('escaped');
const ESCAPED_KEY = /* @__PURE__ */ new QName('escaped-key');

/** Makes the XML representation of JSON (F&O 3.1 §17.4.2). */
export class XMLBuilder implements JSONHandler {
  private readonly options: XMLOptions;
  private readonly tree: FnTreeBuilder;
  /** For each open object and array, the keys met so far, where duplicates matter. */
  private readonly keys: (Set<string> | null)[] = [];
  /** The attributes that carry the key of the next value. */
  private keyAttributes: Attribute | null = null;
  /** While the value of a duplicate key is being left out, the depth of its object. */
  private skippedAt: number | null = null;

  constructor(options: XMLOptions, baseURI: string | null) {
    this.options = options;
    this.tree = new FnTreeBuilder(baseURI);
    this.tree.startDocument();
  }

  finish(): XNode {
    this.tree.endDocument();
    return this.tree.root as XNode;
  }

  startObject(): void {
    this.start('map');
    this.keys.push(this.options.duplicates === 'retain' ? null : new Set());
  }

  startArray(): void {
    this.start('array');
    this.keys.push(null);
  }

  end(): void {
    this.keys.pop();
    this.endValue();
  }

  key(literal: string): void {
    const key = this.options.decode(literal);
    const keys = this.keys.at(-1);
    if (keys?.has(key)) {
      if (this.options.duplicates === 'reject') failDuplicateKey(key);
      this.skippedAt ??= this.keys.length;
    }
    keys?.add(key);
    this.keyAttributes = prependAttribute(KEY, key, this.escapeMark(ESCAPED_KEY, key, null));
  }

  string(literal: string): void {
    const text = this.options.decode(literal);
    this.keyAttributes = this.escapeMark(ESCAPED, text, this.keyAttributes);
    this.leaf('string', text);
  }

  number(lexical: string): void {
    this.leaf('number', lexical);
  }

  boolean(value: boolean): void {
    this.leaf('boolean', String(value));
  }

  null(): void {
    this.leaf('null', '');
  }

  private escapeMark(name: QName, text: string, others: Attribute | null): Attribute | null {
    return this.options.keepsEscapes && text.includes('\\') ? prependAttribute(name, 'true', others) : others;
  }

  private leaf(localName: string, text: string): void {
    this.start(localName);
    if (this.skippedAt === null) this.tree.text(text);
    this.endValue();
  }

  private start(localName: string): void {
    if (this.skippedAt === null) this.tree.open(localName, this.keyAttributes);
    this.keyAttributes = null;
  }

  private endValue(): void {
    if (this.skippedAt === null) this.tree.endElement();
    else if (this.skippedAt === this.keys.length) this.skippedAt = null;
  }
}
