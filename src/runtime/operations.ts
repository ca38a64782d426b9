export { catchable, evaluateGlobal, finishTailCalls, TailCall } from './core/control.ts';
export * from './core/heap-calls.ts';
export * from './core/joins.ts';
export * from './core/records.ts';
export * from './core/sequences.ts';
export { countSiblings } from './core/siblings.ts';
export * from './libxslt.ts';
export { noteGrowth } from './memory.ts';
export { NO_NAMESPACES } from './namespaces.ts';
export { endCopy, startCopy } from './output/copy.ts';
export { Output } from './output/output.ts';
export { literalAttributes } from './output/start-tag.ts';
export { collectedText, textOutput } from './output/text-collector.ts';
export { textDocument, textNode } from './tree/builder.ts';
export {
  childNodes,
  childrenNamed,
  firstChildNamed,
  firstFollowing,
  nextDescendant,
  nextDescendantElement,
  PrecedingAxis,
} from './tree/navigation.ts';
export { isNode } from './tree/node.ts';
export { inDocumentOrder } from './tree/order.ts';
export * from './xpath1.ts';
