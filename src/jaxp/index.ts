export { QName } from '../runtime/values/qname.ts';
export { XMLConstants, XPathConstants } from './constants.ts';
export {
  XPathException,
  XPathExpressionException,
  XPathFactoryConfigurationException,
  XPathFunctionException,
} from './exceptions.ts';
export { XPathExpression } from './expression.ts';
export { XPathFactory, type XPathFactoryProvider } from './factory.ts';
export { InputSource } from './input-source.ts';
export type {
  NamespaceContext,
  NodeList,
  XPathFunction,
  XPathFunctionResolver,
  XPathValue,
  XPathVariableResolver,
} from './resolvers.ts';
export { XPath } from './xpath.ts';
