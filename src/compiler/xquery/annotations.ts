import {
  ARRAY_NAMESPACE,
  FN_NAMESPACE,
  MAP_NAMESPACE,
  MATH_NAMESPACE,
  XML_NAMESPACE,
  XS_NAMESPACE,
  XSI_NAMESPACE,
} from '../../runtime/namespaces.ts';
import { displayName } from '../../runtime/values/qname.ts';
import type * as ast from '../syntax/ast.ts';
import type { TypeScope } from './types.ts';

export const XQUERY_NAMESPACE = 'http://www.w3.org/2012/xquery';

/** No query may declare a function or an annotation in one of these. */
export const RESERVED_NAMESPACES: ReadonlySet<string> = new Set([
  XML_NAMESPACE,
  XS_NAMESPACE,
  XSI_NAMESPACE,
  FN_NAMESPACE,
  MATH_NAMESPACE,
  MAP_NAMESPACE,
  ARRAY_NAMESPACE,
  XQUERY_NAMESPACE,
]);

/** The error for a `%public` or `%private` too many, by what is annotated. */
const VISIBILITY_ERRORS = { function: 'XQST0106', variable: 'XQST0116', inline: 'XQST0125' };

/** XQuery 3.1 §4.15. Returns the visibility that the annotations give. */
export function checkAnnotations(
  annotations: readonly ast.Name[],
  target: keyof typeof VISIBILITY_ERRORS | 'assertion',
  scope: TypeScope,
): 'public' | 'private' {
  let visibility: 'public' | 'private' | null = null;
  for (const annotation of annotations) {
    const name = scope.resolve(annotation, XQUERY_NAMESPACE);
    const { namespaceURI, localName } = name;
    if (namespaceURI === XQUERY_NAMESPACE && (localName === 'public' || localName === 'private')) {
      if (target === 'assertion') continue;
      if (visibility !== null || target === 'inline') {
        const reason = visibility === null ? 'applies only to declarations' : `cannot follow %${visibility}`;
        scope.fail(VISIBILITY_ERRORS[target], `The annotation %${localName} ${reason}`, annotation.offset);
      }
      visibility = localName;
    } else if (RESERVED_NAMESPACES.has(namespaceURI)) {
      scope.fail('XQST0045', `The annotation %${displayName(name)} is in a reserved namespace`, annotation.offset);
    }
  }
  return visibility ?? 'public';
}
