import { fail } from '../errors.ts';
import { XNode } from '../tree/node.ts';
import { Decimal } from './decimal.ts';
import { describeItem } from './describe.ts';
import { Boxed, type Item, type Sequence } from './item.ts';

/** XPath 3.1 §2.4.3. */
export function effectiveBooleanValue(items: Sequence): boolean {
  if (items.length === 0) return false;
  const first = items[0];
  if (items.length === 1 || first instanceof XNode) return itemBooleanValue(first);
  return fail(
    'FORG0006',
    `A sequence of several items that starts with ${describeItem(first)} is neither true nor false`,
  );
}

/** The effective boolean value of at most one item. */
export function itemBooleanValue(item: Item | null): boolean {
  if (typeof item !== 'object' || item === null) return Boolean(item);
  if (item instanceof XNode) return true;
  if (item instanceof Boxed) {
    const { value } = item;
    if (typeof value !== 'object') return Boolean(value);
    if (value instanceof Decimal) return value.sign !== 0;
  }
  return fail('FORG0006', `There is no effective boolean value for ${describeItem(item)}`);
}
