import { createRequire } from 'node:module';

export const requirePeer = createRequire(new URL('../peers/package.json', import.meta.url));

export function parseWithXmldom(bytes) {
  const { DOMParser } = requirePeer('@xmldom/xmldom');
  return new DOMParser().parseFromString(bytes.toString(), 'text/xml');
}
