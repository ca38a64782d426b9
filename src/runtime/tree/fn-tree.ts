import type { Schema } from '../../schema/schema.ts';
import { FN_NAMESPACE, type Namespaces } from '../namespaces.ts';
import { QName } from '../values/qname.ts';
import { TreeBuilder } from './builder.ts';
import { Attribute, type XNode } from './node.ts';

const NAMESPACES: Namespaces = /* @__PURE__ */ new Map([['', FN_NAMESPACE]]);

/** Builds the result of `fn:analyze-string` or `fn:json-to-xml`, whose elements are all in the `fn` namespace. */
export class FnTreeBuilder extends TreeBuilder {
  private readonly elementNames = new Map<string, QName>();

  open(localName: string, attributes: Attribute | null = null): void {
    let name = this.elementNames.get(localName);
    if (name === undefined) {
      name = new QName(FN_NAMESPACE, localName);
      this.elementNames.set(localName, name);
    }
    this.startElement(name, NAMESPACES, attributes, null);
  }

  override text(value: string): void {
    if (value !== '') super.text(value);
  }

  leaf(localName: string, text: string, attributes: Attribute | null = null): void {
    this.open(localName, attributes);
    this.text(text);
    this.endElement();
  }
}

/** An attribute in front of others. */
export function prependAttribute(name: QName, value: string, others: Attribute | null = null): Attribute {
  const attribute = new Attribute(name, value);
  attribute.next = others;
  return attribute;
}

/** Such a result with its types. It can be invalid only if the program has a schema of its own for the namespace. */
export function typedResult(result: XNode, schema: Schema): XNode {
  const code = 'FOJS0004';
  const codes = { invalid: code, undeclared: code, identity: code, structure: code, namespaces: code };
  return schema.withFunctionResults().validate(result, { mode: 'lax', codes });
}
