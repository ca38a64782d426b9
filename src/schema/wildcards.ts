import type { Wildcard } from './components.ts';

// Part 1 §3.10.6. A union or an intersection is processed as its first operand is.

export function allowsNamespace({ isNegated, namespaces }: Wildcard, namespace: string): boolean {
  return namespaces.includes(namespace) !== isNegated;
}

export function isSubset(inner: Wildcard, outer: Wildcard): boolean {
  if (!inner.isNegated) return inner.namespaces.every((namespace) => allowsNamespace(outer, namespace));
  return outer.isNegated && outer.namespaces.every((namespace) => inner.namespaces.includes(namespace));
}

export function intersection(first: Wildcard, second: Wildcard): Wildcard {
  return combine(first, second, (inFirst, inSecond) => inFirst && inSecond);
}

export function union(first: Wildcard, second: Wildcard): Wildcard {
  return combine(first, second, (inFirst, inSecond) => inFirst || inSecond);
}

function combine(first: Wildcard, second: Wildcard, allows: (first: boolean, second: boolean) => boolean): Wildcard {
  const isNegated = allows(first.isNegated, second.isNegated);
  const namespaces = [...new Set([...first.namespaces, ...second.namespaces])].filter(
    (namespace) => allows(allowsNamespace(first, namespace), allowsNamespace(second, namespace)) !== isNegated,
  );
  return { ...first, isNegated, namespaces };
}

export function overlap(first: Wildcard, second: Wildcard): boolean {
  const { isNegated, namespaces } = intersection(first, second);
  return isNegated || namespaces.length > 0;
}

/** XSD 1.0 can exclude one namespace at most, and only together with no namespace. */
export function isExpressible({ isNegated, namespaces }: Wildcard): boolean {
  return !isNegated || namespaces.length === 0 || (namespaces.includes('') && namespaces.length <= 2);
}

export function isAtLeastAsStrict(wildcard: Wildcard, other: Wildcard): boolean {
  return wildcard.process === other.process || wildcard.process === 'strict' || other.process === 'skip';
}

export function describeWildcard({ isNegated, namespaces }: Wildcard): string {
  if (!isNegated) return `any element in ${namespaces.map((uri) => uri || 'no namespace').join(' or ')}`;
  if (namespaces.length === 0) return 'any element';
  const excluded = namespaces.find((uri) => uri !== '');
  return `any element in a namespace${excluded === undefined ? '' : ` other than ${excluded}`}`;
}
