import { fail, type SourceLocation } from '../runtime/errors.ts';
import { DEFAULT_LIMITS, failLimit, type Limits } from '../runtime/limits.ts';
import { noteGrowth } from '../runtime/memory.ts';
import type { QName } from '../runtime/values/qname.ts';
import { decodeText } from './decode.ts';
import { Source } from './source.ts';

/** Gives the content of a DTD or an external entity, or null to leave it unread. */
export type EntityLoader = (url: string, publicId: string | null) => Uint8Array | string | null;

export interface ParseOptions {
  readonly baseURI?: string | null;
  /** A fragment is an external parsed entity: any content, and no DOCTYPE. */
  readonly form?: 'document' | 'fragment';
  /** Fills `Tree.locations`, and serves `attributeLocation`. */
  readonly keepsLocations?: boolean;
  /** Without one, nothing outside the document is read. */
  readonly loadEntity?: EntityLoader | null;
  readonly limits?: Partial<Limits>;
  /** FODC0002 by default. */
  readonly errorCode?: string;
  /** The encoding of bytes, where it is known from outside. */
  readonly encoding?: string | null;
  /** Whether an element loses its whitespace-only text, where `xml:space` does not preserve it. */
  readonly stripsSpace?: ((element: QName) => boolean) | null;
}

/** A point in a source. The scanner and the DTD's reader are places that move. */
export interface Place {
  readonly source: Source;
  readonly offset: number;
}

type Budget = 'maxEntityExpansion' | 'maxNamespaceBindings';

const SPENT_ON: Readonly<Record<Budget, string>> = {
  maxEntityExpansion: "The document's DTD expands it to too much text",
  maxNamespaceBindings: 'The document has too many different namespace bindings in scope',
};

/** A budget is for this many characters, so that it bounds how much a document grows, not how large it is. */
const BUDGETED_SIZE = 5_000_000;

/** What the parts of the parser share while they read one document: its options, its limits and the place reached. */
export class ParseContext {
  readonly options: ParseOptions;
  readonly limits: Limits;
  place!: Place;
  private readonly spent = { maxEntityExpansion: 0, maxNamespaceBindings: 0 };
  private sizeRead = 0;

  constructor(options: ParseOptions) {
    this.options = options;
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
  }

  get location(): SourceLocation {
    return this.place.source.locate(this.place.offset);
  }

  /** A string is decoded already, so its encoding declaration counts for nothing. */
  read(content: string | Uint8Array, systemId: string | null, encoding?: string | null): Source {
    const { maxDocumentSize } = this.limits;
    if (content.length > maxDocumentSize) {
      failLimit('maxDocumentSize', maxDocumentSize, 'The document is too large', { systemId, line: 1, column: 1 });
    }
    this.sizeRead += content.length;
    if (typeof content !== 'string') {
      return new Source(decodeText(content, { encoding, systemId, errorCode: this.errorCode, kind: 'xml' }), systemId);
    }
    const source = new Source(content.startsWith('\ufeff') ? content.slice(1) : content, systemId);
    const offset = source.text.search(/\p{Surrogate}/u);
    if (offset >= 0) this.fail('The text holds half of a surrogate pair, which is no character', { source, offset });
    return source;
  }

  fail(message: string, { source, offset }: Place = this.place, cause?: unknown): never {
    fail(this.errorCode, message, { location: source.locate(offset), cause });
  }

  failLimit(name: keyof Limits, subject: string): never {
    failLimit(name, this.limits[name], subject, this.location);
  }

  spend(budget: Budget, amount: number): void {
    this.spent[budget] += amount;
    this.expectRoom(budget, 0);
  }

  expectRoom(budget: Budget, amount: number): void {
    noteGrowth();
    const allowed = this.limits[budget] * Math.max(1, this.sizeRead / BUDGETED_SIZE);
    if (this.spent[budget] + amount > allowed) this.failLimit(budget, SPENT_ON[budget]);
  }

  private get errorCode(): string {
    return this.options.errorCode ?? 'FODC0002';
  }
}
