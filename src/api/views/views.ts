// These classes make one another, so they share a module.

import { rootOf } from '../../runtime/tree/navigation.ts';
import type { XNode } from '../../runtime/tree/node.ts';
import type { Item, Sequence } from '../../runtime/values/item.ts';
import { wrongArgument } from '../arguments.ts';
import { adopt } from '../border/adopt.ts';
import { exportItems } from '../results/deliveries.ts';
import type { OutputOptions } from '../results/output-options.ts';
import { parametersOf, type XOutputParameters } from '../results/output-parameters.ts';
import { type Result, requireResult } from '../results/results.ts';
import { withinEngineLimits } from '../running/failures.ts';
import { itemToJavaScript } from '../values/to-javascript.ts';
import type { OutputValue } from '../values/value.ts';
import { TypedView } from './typed-view.ts';

/** One item: a node, an atomic value, a map, an array or a function. */
export class XItemView extends TypedView {
  /** The item as the JavaScript value that suits its type. */
  getObjectValue(): OutputValue {
    return withinEngineLimits(() => itemToJavaScript(this.item));
  }

  /** The atomic values of a node of a list type, or null if there are none. */
  getListValue(): XSequenceCursor | null {
    return cursorOver(this.atomicValues());
  }

  /** The atomic value of a node of a union type, which has the type of the member that it matched. */
  getUnionValue(): XItemView {
    return new XItemView(this.atomicValue());
  }

  /** A new cursor at this node, which can move about its tree. */
  getTreeCursor(): XTreeCursor {
    return new XTreeCursor(this.node());
  }

  /** Exports this item alone, by the rules of `exportSequence`. */
  exportItem(result: Result, parameters?: XOutputParameters | OutputOptions | null): void {
    exportTo([this.item], result, parameters);
  }
}

/** A sequence, and a view of its current item. It is never empty: null stands for the empty sequence. */
export class XSequenceCursor extends XItemView implements Iterable<XItemView> {
  /** @internal */
  readonly items: Sequence;
  /** @internal */
  index: number;

  /** @internal */
  constructor(items: Sequence, index = 0) {
    super(items[index]);
    this.items = items;
    this.index = index;
  }

  /** Moves to the next item, and says whether there was one. */
  toNext(): boolean {
    return this.moveTo(this.index + 1);
  }

  /** Moves to the previous item, and says whether there was one. */
  toPrevious(): boolean {
    return this.moveTo(this.index - 1);
  }

  /** The current item, as a view that does not move with the cursor. */
  getSingletonItem(): XItemView {
    return new XItemView(this.item);
  }

  /** All the items, wherever the cursor is. */
  exportAsList(): XItemView[] {
    return viewsOf(this.items);
  }

  /**
   * Exports all the items, wherever the cursor is. A `StreamResult` gets them serialized, by `parameters`.
   * A DOM, SAX or StAX result gets one document. If the first item is a document, it is that one's content alone.
   * Otherwise it has each atomic value as a text node, and each node but attributes, namespaces and documents.
   */
  exportSequence(result: Result, parameters?: XOutputParameters | OutputOptions | null): void {
    exportTo(this.items, result, parameters);
  }

  /** A new cursor, at the first of all these items followed by one item or by all those of a sequence. */
  append(added: XItemView | XSequenceCursor | null): XSequenceCursor {
    const view = adopt(added);
    if (view !== null && !(view instanceof XItemView)) wrongArgument('What is appended', 'an item or a cursor', added);
    return new XSequenceCursor(view === null ? this.items : this.items.concat(itemsOf(view)));
  }

  /** Gives a view of each item from the first, and leaves the cursor where it is. */
  *[Symbol.iterator](): IterableIterator<XItemView> {
    for (const item of this.items) yield new XItemView(item);
  }

  private moveTo(index: number): boolean {
    if (index < 0 || index >= this.items.length) return false;
    this.index = index;
    this.item = this.items[index];
    return true;
  }
}

/** A view that moves about a tree. Each move says whether it was made; one that cannot be made changes nothing. */
export class XTreeCursor extends XItemView {
  /** Moves to the first child, of any kind. */
  toFirstChild(): boolean {
    return this.moveTo(this.node().first);
  }

  /** Moves to the next sibling. Attributes and namespaces have none. */
  toNextSibling(): boolean {
    return this.moveTo(this.node().next);
  }

  /** Moves to the previous sibling. */
  toPreviousSibling(): boolean {
    return this.moveTo(this.node().previous);
  }

  /** Moves to the parent, which for an attribute or a namespace is its element. */
  toParent(): boolean {
    return this.moveTo(this.node().parent);
  }

  /** Moves to the root of the tree, unless it is there already. */
  toRoot(): boolean {
    return this.node().parent !== null && this.moveTo(rootOf(this.node()));
  }

  /** Moves from an element to its first attribute. */
  toFirstAttribute(): boolean {
    return this.moveTo(this.node().attributeNodes()[0]);
  }

  /** Moves from an attribute to the next one of its element. */
  toNextAttribute(): boolean {
    return this.moveAlong(this.node().parent?.attributeNodes() ?? []);
  }

  /** Moves from an element to the first of the namespaces that are in scope there. */
  toFirstNamespace(): boolean {
    return this.moveTo(this.node().namespaceNodes()[0]);
  }

  /** Moves from a namespace node to the next one of its element. */
  toNextNamespace(): boolean {
    return this.moveAlong(this.node().parent?.namespaceNodes() ?? []);
  }

  private moveAlong(nodes: readonly XNode[]): boolean {
    const index = nodes.indexOf(this.node());
    return index >= 0 && this.moveTo(nodes[index + 1]);
  }

  private moveTo(node: XNode | null | undefined): boolean {
    if (node == null) return false;
    this.item = node;
    return true;
  }
}

function exportTo(items: Sequence, result: Result, parameters?: XOutputParameters | OutputOptions | null): void {
  withinEngineLimits(() => exportItems(items, requireResult('The result', result), parametersOf(parameters ?? {})));
}

/** @internal */
export function cursorOver(items: Sequence): XSequenceCursor | null {
  return items.length === 0 ? null : new XSequenceCursor(items);
}

/** @internal */
export function viewsOf(items: Sequence): XItemView[] {
  return items.map((item: Item) => new XItemView(item));
}

/** @internal All the items of a cursor, or the one of any other view. */
export function itemsOf(view: XItemView): Sequence {
  return view instanceof XSequenceCursor ? view.items : [view.item];
}
