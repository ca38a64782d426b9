// `xjit/runtime`: all that the text of a module imports. It is for generated code alone, and may change at any release.
import { describeValues } from '../api/border/describe.ts';

export { parseXML } from '../api/parse-xml.ts';
export { stripSources } from '../api/running/stripping.ts';
export * from '../runtime/index.ts';
export { newDynamicContext } from './linked/context.ts';
export { linkXPath, linkXQuery, linkXSLT } from './linked/link.ts';

describeValues();
