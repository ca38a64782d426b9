import { shortened } from '../runtime/quotations.ts';
import { isAbsoluteURI } from '../runtime/uri.ts';

const LONGEST_MINIFIED_NAME = 2;

/** A JavaScript value as a message shows it. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shortened(value));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const name = value.constructor?.name ?? 'Object';
  return name.length > LONGEST_MINIFIED_NAME ? `an instance of ${name}` : 'an object of another kind';
}

export function wrongArgument(subject: string, expected: string, value: unknown): never {
  throw new TypeError(`${subject} must be ${expected}, not ${describeValue(value)}`);
}

export function requireString(subject: string, value: string): string {
  return typeof value === 'string' ? value : wrongArgument(subject, 'a string', value);
}

export function requireBoolean(subject: string, value: boolean): boolean {
  return typeof value === 'boolean' ? value : wrongArgument(subject, 'a boolean', value);
}

export function requireOneOf<Choice extends string>(
  subject: string,
  choices: readonly Choice[],
  value: Choice,
): Choice {
  if (choices.includes(value)) return value;
  return wrongArgument(subject, `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`, value);
}

export function requireAbsoluteURI(subject: string, uri: string): string {
  return typeof uri === 'string' && isAbsoluteURI(uri) ? uri : wrongArgument(subject, 'an absolute URI', uri);
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
