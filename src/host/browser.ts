import { type Host, localTimezoneOffset } from './host.ts';

interface Request {
  readonly status: number;
  readonly responseText: string;
  open(method: string, url: string, isAsync: boolean): void;
  overrideMimeType(type: string): void;
  send(): void;
}

/** The little of a page or a worker that is used here. */
declare const self: {
  readonly XMLHttpRequest: new () => Request;
  readonly document?: { readonly baseURI: string };
  readonly location: { readonly href: string };
};

/** A browser's host reads what the page itself may read, and writes nothing. */
export const host: Host = {
  read(url) {
    const request = new self.XMLHttpRequest();
    request.open('GET', url, false);
    // A synchronous request cannot ask for bytes. This charset keeps each byte in the low half of a character.
    request.overrideMimeType('text/plain; charset=x-user-defined');
    request.send();
    if (request.status >= 400) failWithStatus(url, request.status);
    return Uint8Array.from(request.responseText, (character) => character.charCodeAt(0) & 0xff);
  },

  async readAsync(url) {
    const response = await fetch(url);
    if (!response.ok) failWithStatus(url, response.status);
    return new Uint8Array(await response.arrayBuffer());
  },

  list: () => null,

  createFile(url) {
    throw new Error(`Cannot write ${url} from a browser: set a result resolver to receive it`);
  },

  toURL: (pathOrURL) => new URL(pathOrURL, host.workingDirectory()).href,
  workingDirectory: () => self.document?.baseURI ?? self.location.href,
  environmentVariables: () => new Map(),
  printError: (line) => console.error(line),
  timezoneOffset: localTimezoneOffset,
  withTimeout: (_milliseconds, action) => action(),
};

function failWithStatus(url: string, status: number): never {
  throw new Error(`Cannot read ${url}: the server answered with status ${status}`);
}
