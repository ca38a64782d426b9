import type { Collation } from '../collation/collation.ts';
import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { ATTRIBUTE, COMMENT, DOCUMENT, ELEMENT, isNode, TEXT, type XNode } from '../tree/node.ts';
import { XdmArray } from './array.ts';
import { atomize } from './atomize.ts';
import { isSameValue } from './comparison.ts';
import { FunctionItem } from './function-item.ts';
import { type Item, isAtomic, type Sequence } from './item.ts';
import { XdmMap } from './map.ts';

/** F&O 3.1 §14.2.3. */
export function deepEqual(left: Sequence, right: Sequence, collation: Collation, run: Execution): boolean {
  return new DeepComparison(collation, run).equals(left, right);
}

/** Compares one level at a time, and puts what lies below on a list, so that depth costs no stack. */
class DeepComparison {
  private readonly collation: Collation;
  private readonly run: Execution;
  private readonly pending: [Sequence, Sequence][] = [];

  constructor(collation: Collation, run: Execution) {
    this.collation = collation;
    this.run = run;
  }

  equals(leftItems: Sequence, rightItems: Sequence): boolean {
    this.require(leftItems, rightItems);
    for (let pair = this.pending.pop(); pair !== undefined; pair = this.pending.pop()) {
      const [left, right] = pair;
      if (left.length !== right.length) return false;
      for (let index = 0; index < left.length; index++) {
        if (!this.itemsAgree(left[index], right[index])) return false;
      }
    }
    return true;
  }

  /** True for now: the two sequences are compared later. */
  private require(left: Sequence, right: Sequence): true {
    this.pending.push([left, right]);
    return true;
  }

  private itemsAgree(left: Item, right: Item): boolean {
    if (isAtomic(left) && isAtomic(right)) return isSameValue(left, right, this.collation, this.run);
    if (isNode(left) && isNode(right)) return left === right || this.nodesAgree(left, right);
    if (left instanceof XdmMap && right instanceof XdmMap) return this.mapsAgree(left, right);
    if (left instanceof XdmArray && right instanceof XdmArray) return this.arraysAgree(left, right);
    if (isPlainFunction(left) || isPlainFunction(right)) fail('FOTY0015', 'fn:deep-equal cannot compare a function');
    return false;
  }

  private mapsAgree(left: XdmMap, right: XdmMap): boolean {
    if (left.size !== right.size) return false;
    for (const { key, value } of left.entries()) {
      const other = right.get(key);
      if (other === undefined) return false;
      this.require(value, other);
    }
    return true;
  }

  private arraysAgree(left: XdmArray, right: XdmArray): boolean {
    const others = right.members();
    return left.size === right.size && left.members().every((member, index) => this.require(member, others[index]));
  }

  private nodesAgree(left: XNode, right: XNode): boolean {
    if (left.kind !== right.kind || left.eqName !== right.eqName) return false;
    switch (left.kind) {
      case DOCUMENT:
        return this.require(contentOf(left), contentOf(right));
      case ELEMENT:
        return this.attributesAgree(left, right) && this.contentsAgree(left, right);
      case ATTRIBUTE:
        return this.require(atomize([left]), atomize([right]));
      case TEXT:
      case COMMENT:
        return this.collation.equals(left.stringValue, right.stringValue);
      default:
        return left.stringValue === right.stringValue;
    }
  }

  private attributesAgree(left: XNode, right: XNode): boolean {
    const attributes = left.attributeNodes();
    if (attributes.length !== right.attributeNodes().length) return false;
    return attributes.every((attribute) => {
      const other = right.attributeNamed(attribute.eqName);
      return other !== null && this.nodesAgree(attribute, other);
    });
  }

  private contentsAgree(left: XNode, right: XNode): boolean {
    if (varietyOfContent(left) !== varietyOfContent(right)) return false;
    if (varietyOfContent(left) === 'simple') return this.require(atomize([left]), atomize([right]));
    return this.require(contentOf(left), contentOf(right));
  }
}

function isPlainFunction(item: Item): boolean {
  return item instanceof FunctionItem && !(item instanceof XdmMap || item instanceof XdmArray);
}

function varietyOfContent({ annotation }: XNode): string {
  if (annotation === null) return 'mixed';
  return annotation.variety === 'complex' && typeof annotation.content === 'string' ? annotation.content : 'simple';
}

/** The children that count: elements and text. */
function contentOf(parent: XNode): XNode[] {
  const content: XNode[] = [];
  for (let child = parent.first; child !== null; child = child.next) {
    if (child.kind === ELEMENT || child.kind === TEXT) content.push(child);
  }
  return content;
}
