import type { QName } from '../../runtime/values/qname.ts';
import type { Expression, Node } from '../ir/nodes.ts';
import { hasOnly, Kind } from '../ir/static-type.ts';
import { baseURICode, collect } from './derived-forms.ts';
import type { Emitter } from './emitter.ts';
import { type Code, FALSE, ifStatement, literal, TRUE } from './estree.ts';
import type { FormsByKind } from './forms.ts';
import { plainTextOf, pushLiteralAttributes } from './literal-output.ts';
import { asItem, asPayload, atMostOne } from './representation.ts';
import { js, statement } from './template.ts';
import { simpleContent, stringOfOptional, textOfContent } from './text.ts';

function nameCode(emitter: Emitter, name: QName | Expression): Code {
  return 'kind' in name ? asPayload(emitter, atMostOne(emitter, emitter.value(name))) : emitter.constants.quote(name);
}

/** Maps with the same bindings become one constant, which lets the output see that nothing has changed. */
function namespaceArguments(emitter: Emitter, { namespaces, passesNamespaces }: Node<'element'>): Code[] {
  const { constants } = emitter;
  if (namespaces.size === 0) return passesNamespaces ? [] : [constants.runtime('NO_NAMESPACES'), FALSE];
  const bindings = [...namespaces];
  const declare = (): Code =>
    js`new Map([${bindings.map(([prefix, uri]) => js`[${literal(prefix)}, ${literal(uri)}]`)}])`;
  const map = constants.declare(`namespaces ${JSON.stringify(bindings)}`, 'namespaces', declare);
  return passesNamespaces ? [map] : [map, FALSE];
}

function pushCopy(emitter: Emitter, node: Node<'copy'>, out: Code): void {
  const source = atMostOne(emitter, emitter.value(node.source));
  const item = emitter.hold(asItem(emitter, source), 'item');
  const options =
    node.copiesNamespaces && node.passesNamespaces ? [] : [node.copiesNamespaces, node.passesNamespaces].map(literal);
  const content = emitter.block(() => {
    emitter.push(node.content, out);
    emitter.add(statement`${emitter.runtime('endCopy', out, item)};`);
  });
  emitter.add(ifStatement(emitter.runtime('startCopy', out, item, ...options), content));
}

export const constructorForms = {
  document: {
    push(emitter, { content }, out) {
      emitter.add(statement`${out}.startDocument();`);
      emitter.push(content, out);
      emitter.add(statement`${out}.endDocument();`);
    },
    value(emitter, node) {
      if (!hasOnly(node.content.type, Kind.text)) return collect(emitter, node);
      const text = textOfContent(emitter, node.content);
      return { code: emitter.runtime('textDocument', text, baseURICode(emitter, node.baseURI)), type: node.type };
    },
  },

  element: {
    push(emitter, node, out) {
      emitter.add(
        statement`${out}.startElement(${nameCode(emitter, node.name)}, ${namespaceArguments(emitter, node)});`,
      );
      emitter.push(pushLiteralAttributes(emitter, node.content, out), out);
      emitter.add(statement`${out}.endElement();`);
    },
  },

  attribute: {
    push: (emitter, { name, value }, out) =>
      emitter.add(statement`${out}.attribute(${nameCode(emitter, name)}, ${stringOfOptional(emitter, value)});`),
  },

  text: {
    push(emitter, { value }, out) {
      const plainness = plainTextOf(value) === null ? [] : [TRUE];
      emitter.add(statement`${out}.text(${stringOfOptional(emitter, value)}, ${plainness});`);
    },
    value: (emitter, { value, type }) => ({
      code: emitter.runtime('textNode', stringOfOptional(emitter, value)),
      type,
    }),
  },

  copy: { push: pushCopy },

  simpleContent: { value: (emitter, node) => ({ code: simpleContent(emitter, node), type: node.type }) },
} satisfies Partial<FormsByKind>;
