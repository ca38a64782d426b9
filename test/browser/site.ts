import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';

export type Resource = string | Uint8Array | { body?: string; status?: number; headers?: Record<string, string> };

export interface Site {
  readonly origin: string;
  /** What it serves, by path. */
  readonly files: Record<string, Resource>;
  /** The paths that have been asked for. */
  readonly requests: string[];
  close(): void;
}

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.xml': 'application/xml',
  '.xsl': 'application/xml',
};

/** A server on the loopback address, with an empty page at its root. */
export async function serve(given: Record<string, Resource> = {}): Promise<Site> {
  const files = { '/index.html': '<!DOCTYPE html><title>Empty</title>', ...given };
  const requests = [];
  const server = createServer((request, response) => {
    const path = new URL(request.url, origin).pathname.replace(/\/$/, '/index.html');
    requests.push(path);
    const file = files[path] ?? { status: 404 };
    const {
      body,
      status = 200,
      headers,
    } = typeof file === 'string' || file instanceof Uint8Array ? { body: file } : file;
    response.writeHead(status, { 'content-type': TYPES[extname(path)] ?? 'text/plain', ...headers }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, files, requests, close: () => server.close().closeAllConnections() };
}
