import { fail, type SourceLocation, type XProcessException } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { ERROR_NAMESPACE, type Namespaces } from '../namespaces.ts';
import { Output } from '../output/output.ts';
import { serializeSequence } from '../serialize/serializer.ts';
import { ATTRIBUTE, isNode, NAMESPACE, TEXT, type XNode } from '../tree/node.ts';
import { XdmArray } from '../values/array.ts';
import { type Item, isAtomic, type Sequence } from '../values/item.ts';
import { QName } from '../values/qname.ts';
import { tryExpandName } from './computed-names.ts';
import { parseBoolean } from './lexical.ts';

/** What the caller of a transformation can switch on or off. */
export function diagnosticSettings(): { assertions: boolean; messages: boolean } {
  return { assertions: false, messages: true };
}

function fitsInDocument(item: Item): boolean {
  if (isNode(item)) return item.kind !== ATTRIBUTE && item.kind !== NAMESPACE;
  return item instanceof XdmArray ? item.members().flat().every(fitsInDocument) : isAtomic(item);
}

/** A message must not be lost to the rules for content, so what a document cannot hold is written as text. */
function messageDocument(content: Sequence): XNode {
  const out = new Output('xslt', null);
  out.startDocument();
  for (const item of content) {
    out.append(fitsInDocument(item) ? item : serializeSequence([item], { method: 'adaptive' }));
  }
  out.endDocument();
  return out.items[0] as XNode;
}

function messageText(document: XNode): string {
  const { first } = document;
  if (first === null || (first.kind === TEXT && first.next === null)) return document.stringValue;
  return serializeSequence([document], { method: 'xml', omitXmlDeclaration: true });
}

export const sendMessage = {
  signature: 'xjit:send-message($content as item()*, $at as xjit:opaque?) as document-node()',
  needs: ['execution'],
  effect: 'acts',
  body(run: Execution, content: Sequence, at: SourceLocation | null): XNode {
    const document = messageDocument(content);
    if (run.local(diagnosticSettings).messages)
      run.environment.reportMessage('INFO', messageText(document), at, [document]);
    return document;
  },
} satisfies Builtin;

/** What stands for a message whose content could not be evaluated (XSLT 3.0 §23.1). */
export const describeMessageError = {
  signature: 'xjit:describe-message-error($error as xjit:opaque) as xs:string',
  safe: true,
  body: ({ code, message }: XProcessException): string => `The message raised the error ${code}: ${message}`,
} satisfies Builtin;

export const isTerminating = {
  signature: 'xjit:is-terminating($terminate as xs:string) as xs:boolean',
  body: (text: string): boolean =>
    parseBoolean(text) ?? fail('XTDE0030', `The terminate attribute of xsl:message must be yes or no, not "${text}"`),
} satisfies Builtin;

export const terminateWithMessage = {
  signature: `xjit:terminate-with-message($message as document-node(), $code as xs:string?,
    $default-code as xs:string) as none`,
  needs: ['namespaces'],
  effect: 'acts',
  body(namespaces: Namespaces, document: XNode, code: string | null, defaultCode: string): never {
    const name = tryExpandName(code ?? '', namespaces) ?? new QName(ERROR_NAMESPACE, defaultCode, 'err');
    const reason = defaultCode === 'XTMM9001' ? 'An assertion failed' : 'The stylesheet ended the transformation';
    return fail(name, messageText(document) || reason, { value: [document] });
  },
} satisfies Builtin;

export const checksAssertions = {
  signature: 'xjit:checks-assertions() as xs:boolean',
  needs: ['execution'],
  safe: true,
  body: (run: Execution): boolean => run.local(diagnosticSettings).assertions,
} satisfies Builtin;
