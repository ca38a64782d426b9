import { wrongArgument } from '../api/arguments.ts';
import { StreamSource } from '../api/sources.ts';
import { decodeText } from '../xml/decode.ts';

/** A document to be parsed: its characters if they are set, else its bytes, else what is at its system identifier. */
export class InputSource {
  private systemId: string | URL | null = null;
  private bytes: Uint8Array | null = null;
  private characters: string | null = null;
  private encoding: string | null = null;

  /** As in Java, a string is a system identifier: a path or a URL. For XML in a string, use `setCharacterStream`. */
  constructor(source?: string | URL | Uint8Array) {
    if (source instanceof Uint8Array) this.bytes = source;
    else if (source !== undefined) this.setSystemId(source);
  }

  /** Sets where the document is, or the base URI of its content. */
  setSystemId(systemId: string | URL | null): void {
    if (typeof systemId === 'string' && /^\s*<[^>]*>/.test(systemId)) {
      wrongArgument('A system identifier', 'a path or a URL (content goes to setCharacterStream)', systemId);
    }
    this.systemId = systemId;
  }

  /** The system identifier, as it was given. */
  getSystemId(): string | null {
    return this.systemId === null ? null : String(this.systemId);
  }

  /** Sets the content as bytes. */
  setByteStream(bytes: Uint8Array | null): void {
    this.bytes = bytes;
  }

  /** The content as bytes, if that is set. */
  getByteStream(): Uint8Array | null {
    return this.bytes;
  }

  /** Sets the content as text. */
  setCharacterStream(text: string | null): void {
    this.characters = text;
  }

  /** The content as text, if that is set. */
  getCharacterStream(): string | null {
    return this.characters;
  }

  /** Sets the encoding of the bytes, over what they declare. */
  setEncoding(encoding: string | null): void {
    this.encoding = encoding;
  }

  /** The encoding, if that is set. */
  getEncoding(): string | null {
    return this.encoding;
  }

  /** @internal */
  toStreamSource(): StreamSource {
    const { systemId, bytes, encoding } = this;
    const decoded = () => bytes && encoding && decodeText(bytes, { encoding, errorCode: 'FODC0002', kind: 'xml' });
    const content = this.characters ?? decoded() ?? bytes;
    if (content !== null) return StreamSource.from(content, systemId);
    if (systemId === null) throw new TypeError('The InputSource has neither content nor a system identifier');
    return new StreamSource(systemId);
  }
}
