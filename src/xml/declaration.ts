import type { ParseContext } from './context.ts';
import { misplacedInDeclaration } from './messages.ts';
import type { Source } from './source.ts';

// XML 1.0 §2.8 and §4.3.1. Line ends have been normalized.

const SPACE = '[ \\t\\n]';

function part(name: string, value: string): string {
  return `(?:${SPACE}+${name}${SPACE}*=${SPACE}*(?:"${value}"|'${value}'))`;
}

const VERSION = part('version', '1\\.\\d+');
const ENCODING = part('encoding', '[A-Za-z][\\w.-]*');
const STANDALONE = part('standalone', '(?:yes|no)');

/** Matches as much of a declaration as is right. It is whole if the group has matched. */
const XML_DECLARATION = new RegExp(
  `^<\\?xml(?=${SPACE}|\\?)(?:${VERSION}${ENCODING}?${STANDALONE}?${SPACE}*(\\?>)?|${SPACE}*)`,
);

const TEXT_DECLARATION = new RegExp(`^<\\?xml${VERSION}?${ENCODING}${SPACE}*\\?>`);

export interface Declaration {
  /** 0 if the document has none. */
  readonly length: number;
  /** Every other version is read as 1.0. */
  readonly isXML11: boolean;
}

export function readDeclaration(source: Source, context: ParseContext): Declaration {
  const [read = '', end] = XML_DECLARATION.exec(source.text) ?? [];
  const { length } = read;
  if (length > 0 && end === undefined) {
    context.fail(misplacedInDeclaration(source.text, length), { source, offset: length });
  }
  return { length, isXML11: /["']1\.1["']/.test(read) };
}

/** The length of the text declaration with which an external entity may start. */
export function textDeclarationLength(text: string): number {
  return TEXT_DECLARATION.exec(text)?.[0].length ?? 0;
}
