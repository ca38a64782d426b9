export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XS_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
export const FN_NAMESPACE = 'http://www.w3.org/2005/xpath-functions';
export const MATH_NAMESPACE = 'http://www.w3.org/2005/xpath-functions/math';
export const MAP_NAMESPACE = 'http://www.w3.org/2005/xpath-functions/map';
export const ARRAY_NAMESPACE = 'http://www.w3.org/2005/xpath-functions/array';
export const ERROR_NAMESPACE = 'http://www.w3.org/2005/xqt-errors';
export const OUTPUT_NAMESPACE = 'http://www.w3.org/2010/xslt-xquery-serialization';
export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';
export const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/**
 * Prefix to URI, with '' for the default namespace. The `xml` prefix is implied and never listed.
 * Elements with the same bindings share one map, so identity is a quick test for "nothing new here".
 */
export type Namespaces = ReadonlyMap<string, string>;

export const NO_NAMESPACES: Namespaces = /* @__PURE__ */ new Map();

export function namespaceForPrefix(namespaces: Namespaces, prefix: string): string | undefined {
  return prefix === 'xml' ? XML_NAMESPACE : namespaces.get(prefix);
}
