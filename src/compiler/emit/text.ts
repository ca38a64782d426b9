import { ANNOTATED } from '../analyse/operators.ts';
import type { Expression, Node } from '../ir/nodes.ts';
import { FUNCTIONS, hasOnly, isAtMostOne, Kind, mayBeEmpty, mayHave, NODES } from '../ir/static-type.ts';
import { isEmptySequence } from './derived-forms.ts';
import type { Emitter } from './emitter.ts';
import { binary, type Code, literal, NULL } from './estree.ts';
import type { Value } from './forms.ts';
import { attributeNameOf, attributeValue } from './paths.ts';
import { asOptionalItem, asSequence, asString, atMostOne, mapOptional } from './representation.ts';
import { js, statement } from './template.ts';

// Strings made from sequences and from content, with no array and no tree between.

const EMPTY_STRING = literal('');

export function concatenate(parts: readonly Code[]): Code {
  return parts.length === 0 ? EMPTY_STRING : parts.reduce((left, right) => binary('+', left, right));
}

/** `fn:string` of at most one item. */
export function stringOfOptional(emitter: Emitter, node: Expression): Code {
  if (node.kind === 'document') return textOfContent(emitter, node.content);
  if (node.kind === 'text') return stringOfOptional(emitter, node.value);
  if (node.kind === 'step' && attributeNameOf(node) !== null) return js`${attributeValue(emitter, node)} ?? ""`;
  const value = atMostOne(emitter, emitter.value(node));
  if (value.type.kinds !== 0 && hasOnly(value.type, NODES) && mayBeEmpty(value.type))
    return js`${value.code}?.stringValue ?? ""`;
  return mapOptional(emitter, value, (item) => asString(emitter, item), EMPTY_STRING);
}

export function joinStrings(emitter: Emitter, items: Expression, separator: Expression): Code {
  if (isAtMostOne(items.type) && separator.kind === 'literal') return stringOfOptional(emitter, items);
  const between = emitter.hold(stringOfOptional(emitter, separator), 'separator');
  const isAdjacent = separator.kind === 'literal' && separator.value === '';
  const text = emitter.mutable('text', isAdjacent ? EMPTY_STRING : NULL);
  const add = (item: Value): void => {
    const part = asString(emitter, item);
    emitter.add(
      isAdjacent
        ? statement`${text} += ${part};`
        : statement`${text} = (${text} === null ? "" : ${text} + ${between}) + ${part};`,
    );
  };
  emitter.each(items, add, true);
  return isAdjacent ? text : js`${text} ?? ""`;
}

function isPushingCall(node: Expression): boolean {
  return node.kind === 'invoke' && node.routine.pushes;
}

/** The string value that a document with this content would have. */
export function textOfContent(emitter: Emitter, content: Expression): Code {
  if (content.kind === 'text') return stringOfOptional(emitter, content.value);
  if (isEmptySequence(content)) return EMPTY_STRING;
  if (!hasOnly(content.type, Kind.text) || isPushingCall(content)) return collectText(emitter, content);
  const text = emitter.mutable('text', EMPTY_STRING);
  const append = (part: Code): void => emitter.add(statement`${text} += ${part};`);
  const leaf = (part: Expression): void => {
    if (part.kind === 'text') append(stringOfOptional(emitter, part.value));
    else if (isPushingCall(part)) append(collectText(emitter, part));
    else emitter.eachOfLeaf(part, { take: (item) => append(asString(emitter, item)), repeatable: true });
  };
  emitter.flow(content, { leaf, repeatable: true });
  return text;
}

function collectText(emitter: Emitter, content: Expression): Code {
  const out = emitter.hold(emitter.runtime('textOutput', literal(emitter.program.dialect)), 'out');
  emitter.push(content, out);
  return emitter.runtime('collectedText', out);
}

export function simpleContent(emitter: Emitter, { content, separator }: Node<'simpleContent'>): Code {
  if (hasOnly(content.type, Kind.text)) return textOfContent(emitter, content);
  const needsRules = mayHave(content.type, FUNCTIONS | (emitter.program.schemaAware ? ANNOTATED : 0));
  const isAdjacent = separator.kind === 'literal' && separator.value === '';
  if (!needsRules && (isAdjacent || isAtMostOne(content.type) || !mayHave(content.type, Kind.text))) {
    return joinStrings(emitter, content, separator);
  }
  if (isAtMostOne(content.type)) {
    return emitter.runtime(
      'simpleContentOfItem',
      asOptionalItem(emitter, emitter.value(content)),
      stringOfOptional(emitter, separator),
    );
  }
  return emitter.runtime(
    'joinSimpleContent',
    asSequence(emitter, emitter.value(content)),
    stringOfOptional(emitter, separator),
  );
}
