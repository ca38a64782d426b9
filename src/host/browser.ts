import { type Host, localTimezoneOffset } from './host.ts';

/** The host of a page or a worker. It reads what the page itself may read, and writes nothing. */
export const host: Host = {
  localPlace: "at the page's origin",
  // An opaque origin, such as that of a sandboxed frame, is spelt "null" and is the same as no other.
  isLocal: (url) => self.origin !== 'null' && URL.canParse(url) && new URL(url).origin === self.origin,

  read(url) {
    const request = new XMLHttpRequest();
    try {
      request.open('GET', url, false);
      // A page's synchronous request cannot ask for bytes. This charset keeps each in the low half of a character.
      request.overrideMimeType('text/plain; charset=x-user-defined');
      request.send();
    } catch (cause) {
      failRequest(url, cause);
    }
    checkResponse(url, request.responseURL, request.status);
    return bytesOf(request.responseText);
  },

  async readAsync(url) {
    const mode = host.isLocal(url) ? 'same-origin' : 'cors';
    const response = await fetch(url, { mode }).catch((cause) => failRequest(url, cause));
    checkResponse(url, response.url, response.status);
    return new Uint8Array(await response.arrayBuffer());
  },

  listDirectory: () => null,

  createFile(url) {
    throw new Error(`Cannot write ${url} from a browser: set a result resolver to receive it`);
  },

  toURL: (pathOrURL) => new URL(pathOrURL, host.workingDirectory()).href,
  workingDirectory: () => self.document?.baseURI ?? self.location.href,
  environmentVariables: () => new Map(),
  printError: (line) => console.error(line),
  timezoneOffset: localTimezoneOffset,
  heap: null,
  withTimeout: (_milliseconds, action) => action(),
};

function failRequest(url: string, cause: unknown): never {
  const reasons = 'the server cannot be reached, or a redirect, CORS or a Content Security Policy forbids it';
  throw new Error(`Cannot read ${url}: ${reasons}`, { cause });
}

function checkResponse(url: string, finalURL: string, status: number): void {
  if (status >= 300) throw new Error(`Cannot read ${url}: the server answered with status ${status}`);
  if (host.isLocal(url) && !host.isLocal(finalURL))
    throw new Error(`Cannot read ${url}: it redirects to another origin`);
}

const BYTE_CHARACTERS = /^[\0-\x7f\uf780-\uf7ff]*$/;

/** A byte order mark overrides the charset that was asked for. The text is then decoded already, and is encoded again. */
function bytesOf(text: string): Uint8Array {
  if (!BYTE_CHARACTERS.test(text)) return new TextEncoder().encode(`\uFEFF${text}`);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
