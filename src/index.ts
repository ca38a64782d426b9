export { XCompilationFactory } from './api/compilation-factory.ts';
export { type InitialModeOptions, type InitialTemplateOptions, XDynamicContext } from './api/dynamic-context.ts';
export { type Input, XExecutable, XPathExecutable } from './api/executable.ts';
export { XFactory } from './api/factory.ts';
export type { Name } from './api/names.ts';
export { type EvaluateOptions, evaluate, query, type TransformOptions, transform } from './api/one-call.ts';
export { type ParseXMLOptions, parseXML } from './api/parse-xml.ts';
export type {
  XCollectionResolver,
  XMessageHandler,
  XModuleResolver,
  XPackageResolver,
  XResultResolver,
  XSchemaResolver,
  XSourceResolver,
  XUnparsedTextResolver,
} from './api/resolvers.ts';
export type { OutputOptions } from './api/results/output-options.ts';
export { XOutputParameters } from './api/results/output-parameters.ts';
export {
  DOMResult,
  type Result,
  type SAXAttribute,
  type SAXHandler,
  SAXResult,
  StAXResult,
  StreamResult,
  type XMLStreamWriter,
  XSequenceCursorResult,
} from './api/results/results.ts';
export type { XLimits } from './api/settings.ts';
export { DOMSource, type Source, StreamSource, type TextSource, XItemSource } from './api/sources.ts';
export { XStaticContext } from './api/static-context.ts';
export { XTypeConstants } from './api/types/constants.ts';
export { type Type, XSequenceType } from './api/types/sequence-type.ts';
export { XSequenceTypeFactory } from './api/types/sequence-type-factory.ts';
export { XItemFactory } from './api/values/item-factory.ts';
export type { InputValue, OutputValue } from './api/values/value.ts';
export { XNodeView, XViewException } from './api/views/node-view.ts';
export { XItemView, XSequenceCursor, XTreeCursor } from './api/views/views.ts';
export { XQueryExecutable } from './api/xquery-executable.ts';
export { XSLTExecutable } from './api/xslt-executable.ts';
export type { DomAttr, DomDocument, DomElement, DomNode, ForeignNode } from './runtime/dom/types.ts';
export type { MessageLevel } from './runtime/environment.ts';
export { type CallFrame, type SourceLocation, XProcessException } from './runtime/errors.ts';
export { DateTime } from './runtime/values/date-time.ts';
export { Decimal } from './runtime/values/decimal.ts';
export { Duration } from './runtime/values/duration.ts';
export { QName } from './runtime/values/qname.ts';
