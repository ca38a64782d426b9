import {
  ARRAY_NAMESPACE,
  ERROR_NAMESPACE,
  FN_NAMESPACE,
  MAP_NAMESPACE,
  MATH_NAMESPACE,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  XS_NAMESPACE,
  XSI_NAMESPACE,
  XSLT_NAMESPACE,
} from '../../../runtime/namespaces.ts';
import { parseBoolean, splitName, tokensOf } from '../../../runtime/xslt/lexical.ts';
import { parseVersion } from '../components/versions.ts';

/** What an attribute may hold. */
export interface ValueRule {
  /** Completes "it must be". */
  readonly expected: string;
  /** The text comes without the whitespace around it, unless `isExact`. */
  accepts(text: string): boolean;
  readonly isExact?: true;
  readonly isRequired?: true;
  /** It is a value template, so only a value without curly brackets can be checked now. */
  readonly isTemplate?: true;
  /** It names what the element declares, so it must keep out of the reserved namespaces. */
  readonly declares?: true;
  /** The error for a wrong value, if not XTSE0020. */
  readonly code?: string;
}

const RESERVED_NAMESPACES = new Set([
  XSLT_NAMESPACE,
  FN_NAMESPACE,
  MATH_NAMESPACE,
  MAP_NAMESPACE,
  ARRAY_NAMESPACE,
  ERROR_NAMESPACE,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  XS_NAMESPACE,
  XSI_NAMESPACE,
]);

/** XSLT 3.0 §3.2 */
export function isReservedNamespace(uri: string): boolean {
  return RESERVED_NAMESPACES.has(uri);
}

export function isDecimal(text: string): boolean {
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text);
}

const isName = (text: string): boolean => splitName(text) !== null;

/** An expression, a pattern, a URI or anything else that its reader checks. */
export const ANY: ValueRule = { expected: 'a string', accepts: () => true, isExact: true };
export const BOOLEAN: ValueRule = { expected: '"yes" or "no"', accepts: (text) => parseBoolean(text) !== null };
export const DECIMAL: ValueRule = { expected: 'a decimal number', accepts: isDecimal };
export const INTEGER: ValueRule = { expected: 'an integer', accepts: (text) => /^[+-]?\d+$/.test(text) };
export const NAME: ValueRule = { expected: 'a name', accepts: isName };
export const NAMES: ValueRule = { expected: 'a list of names', accepts: (text) => tokensOf(text).every(isName) };
export const DECLARED_NAME: ValueRule = { ...NAME, declares: true };
export const NCNAME: ValueRule = { expected: 'an NCName', accepts: (text) => splitName(text)?.localName === text };
export const CHARACTER: ValueRule = { expected: 'one character', accepts: (text) => /^.$/su.test(text), isExact: true };
export const PACKAGE_VERSION: ValueRule = { expected: 'a version', accepts: (text) => parseVersion(text) !== null };
export const LANGUAGE: ValueRule = {
  expected: 'a language code',
  accepts: (text) => /^([a-z]{1,8}(-[a-z\d]{1,8})*)?$/i.test(text),
};

export function oneOf(...values: string[]): ValueRule {
  return { expected: values.map((value) => `"${value}"`).join(' or '), accepts: (text) => values.includes(text) };
}

export function either(left: ValueRule, right: ValueRule): ValueRule {
  return {
    expected: `${left.expected} or ${right.expected}`,
    accepts: (text) => left.accepts(text) || right.accepts(text),
  };
}

export function required(rule: ValueRule): ValueRule {
  return { ...rule, isRequired: true };
}

export function template(rule: ValueRule): ValueRule {
  return { ...rule, isTemplate: true };
}
