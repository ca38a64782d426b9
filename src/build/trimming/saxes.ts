import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../package.ts';

// A bundler can leave nothing out of CommonJS. saxes and xmlchars are TypeScript's output, whose few forms of import
// and export can be turned back.

/** What xml/scanner.ts never lets saxes reach. */
const UNREACHED_METHODS = [
  // It has no handlers to register, and it resolves namespaces itself.
  ...['on', 'off', 'pushAttribNS', 'processAttribsNS', 'resolve', 'qname'],
  // It overrides these, and does not call them.
  ...['fail', 'makeError', 'sBegin', 'pushAttribPlain', 'processAttribsPlain'],
  // It reads the XML declaration.
  ...['sBeginWhitespace', 'sXMLDeclNameStart', 'sXMLDeclName', 'sXMLDeclEq', 'sXMLDeclValueStart', 'sXMLDeclValue'],
  ...['sXMLDeclSeparator', 'sXMLDeclEnding'],
  // It reads a DOCTYPE up to the closing `>`.
  ...['sDoctypeQuote', 'sDTD', 'sDTDQuoted', 'sDTDOpenWaka', 'sDTDOpenWakaBang'],
  ...['sDTDComment', 'sDTDCommentEnding', 'sDTDCommentEnded', 'sDTDPI', 'sDTDPIEnding'],
  // It stops at the first error.
  'sAttribValueUnquoted',
];

/** saxes as the scanner uses it, as the URL of an ES module, and the files from which that was made. */
export function saxesForScanner(): { readonly url: string; readonly files: readonly string[] } {
  const files: string[] = [];
  const urlOf = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`;
  const read = (specifier: string, importer: string): string => {
    const file = createRequire(importer).resolve(specifier);
    files.push(file);
    return asESModule(readFileSync(file, 'utf8'), (imported) => urlOf(read(imported, file)));
  };
  return { url: urlOf(specialised(read('saxes', join(PACKAGE_ROOT, 'package.json')))), files };
}

function asESModule(commonJS: string, urlOf: (specifier: string) => string): string {
  return commonJS
    .replace(/^Object\.defineProperty\(exports, .*|^exports\..* = void 0;/gm, '')
    .replace(/^const (\w+) = require\("(.*)"\);/gm, (_, name, from) => `import * as ${name} from "${urlOf(from)}";`)
    .replace(/^exports\.(\w+) = \1;/gm, 'export { $1 };')
    .replace(/^exports\./gm, 'export const ')
    .replace(/\bexports\./g, '');
}

/** The scanner turns namespaces off and counts lines itself. Its `fail` throws, so the minifier can drop what follows. */
function specialised(saxes: string): string {
  return saxes
    .replace(new RegExp(`^ {4}(?:${UNREACHED_METHODS.join('|')})\\(.*\\{$[^]*?^ {4}\\}$`, 'gm'), '')
    .replace(/if \((?:this\.)?xmlnsOpt\)/g, 'if (false)')
    .replace(/^ +this\.(?:line|column|positionAtNewLine)\b.*;$/gm, '')
    .replace(/^ +(?=this\.fail\()/gm, '$&throw ');
}
