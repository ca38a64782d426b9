import type { XNode } from '../../runtime/tree/node.ts';

const VERSIONING = 'Q{http://www.w3.org/2007/XMLSchema-versioning}';
const OUR_VERSION = 1.0;

/** XSD 1.1 §4.2.2 lets one document serve both versions, by marking the elements that are for only one. */
export function isForOurVersion(element: XNode): boolean {
  const from = Number(element.attributeValue(`${VERSIONING}minVersion`) ?? OUR_VERSION);
  const before = Number(element.attributeValue(`${VERSIONING}maxVersion`) ?? Infinity);
  return !(OUR_VERSION < from || OUR_VERSION >= before);
}
