import { XProcessException } from '../../src/index.ts';
import type { Entry } from './catalog.ts';
import type { Evaluator } from './engine.ts';

const ITEMS_SHOWN = 20;
const FRAMES_SHOWN = 2;

export function describeAssertion({ name, attributes, children, text }: Entry): string {
  if (children.length > 0) return `${name}(${children.map(describeAssertion).join(', ')})`;
  return [name, ...Object.values(attributes), text.trim()].join(' ');
}

export function describeError(error: unknown): string {
  if (error instanceof XProcessException) {
    const place = error.location === null ? '' : ` (line ${error.location.line})`;
    return `${error.code}: ${error.message}${place}`;
  }
  const frames = (error as Error)?.stack?.match(/(?<=^ {4}at ).*/gm) ?? [];
  const places = frames.slice(0, FRAMES_SHOWN).map((frame) => frame.replace(/[^ (]*\/(?=(src|test)\/)/, ''));
  return [String(error), ...places].join(' @ ');
}

export function describeItems(items, evaluator: Evaluator): string {
  const describe = (item) => {
    try {
      if (!item.isAtomic()) return evaluator.serialize([item]);
      return `${item.getValueTypeName().localName}(${JSON.stringify(item.getStringValue())})`;
    } catch {
      return 'an item with no XML form';
    }
  };
  return `(${items.slice(0, ITEMS_SHOWN).map(describe).join(', ')}${items.length > ITEMS_SHOWN ? ', …' : ''})`;
}
