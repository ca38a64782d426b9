// index.d.ts exports:
//   CallFrame
//   DOMResult
//   DOMSource
//   DateTime
//   Decimal
//   DomAttr
//   DomDocument
//   DomElement
//   DomNode
//   Duration
//   EvaluateOptions
//   ForeignNode
//   InitialModeOptions
//   InitialTemplateOptions
//   Input
//   InputValue
//   MessageLevel
//   Name
//   OutputOptions
//   OutputValue
//   ParseXMLOptions
//   QName
//   Result
//   SAXAttribute
//   SAXHandler
//   SAXResult
//   Source
//   SourceLocation
//   StAXResult
//   StreamResult
//   StreamSource
//   TextSource
//   TransformOptions
//   Type
//   XCollectionResolver
//   XCompilationFactory
//   XDynamicContext
//   XExecutable
//   XFactory
//   XItemFactory
//   XItemSource
//   XItemView
//   XLimits
//   XMLStreamWriter
//   XMessageHandler
//   XModuleResolver
//   XNodeView
//   XOutputParameters
//   XPackageResolver
//   XPathExecutable
//   XProcessException
//   XQueryExecutable
//   XResultResolver
//   XSLTExecutable
//   XSchemaResolver
//   XSequenceCursor
//   XSequenceCursorResult
//   XSequenceType
//   XSequenceTypeFactory
//   XSourceResolver
//   XStaticContext
//   XTreeCursor
//   XTypeConstants
//   XUnparsedTextResolver
//   XViewException
//   evaluate
//   parseXML
//   query
//   transform

// jaxp/index.d.ts exports:
//   InputSource
//   NamespaceContext
//   NodeList
//   QName
//   XMLConstants
//   XPath
//   XPathConstants
//   XPathException
//   XPathExpression
//   XPathExpressionException
//   XPathFactory
//   XPathFactoryConfigurationException
//   XPathFactoryProvider
//   XPathFunction
//   XPathFunctionException
//   XPathFunctionResolver
//   XPathValue
//   XPathVariableResolver

export type Answer<Value> = Value | null | undefined | PromiseLike<Value | null | undefined>;

export type AtomicValue = string | boolean | number | bigint | Decimal | DateTime | Duration | Uint8Array | QName;

export interface ByteSink {
    write(bytes: Uint8Array): unknown;
}

export interface CalendarDate {
    readonly year: number;
    readonly month: number;
    readonly day: number;
}

export interface CallFrame {
    readonly description: string;
    readonly location: SourceLocation;
}

export type Callback<Owner> = Owner | Owner[keyof Owner] | null;

export type Content = string | Uint8Array | ArrayBuffer;

export declare class DOMResult<Node extends DomDocument | ForeignNode = DomDocument> extends ItemResult {
    constructor(parent?: Node);
    getNode(): Node | null;
}

export declare class DOMSource {
    constructor(node: DomNode | ForeignNode);
    getNode(): DomNode | ForeignNode;
}

export declare class DateTime implements DateTimeFields {
    readonly kind: DateTimeKind;
    readonly year: number;
    readonly month: number;
    readonly day: number;
    readonly hour: number;
    readonly minute: number;
    readonly second: Decimal;
    readonly timezone: number | null;
    constructor(kind: DateTimeKind, fields: Partial<DateTimeFields>);
    static fromDate(instant: Date | number, timezone?: number): DateTime;
    compare(other: DateTime, implicitTimezone?: number): number;
    toDate(implicitTimezone?: number): Date;
    toString(): string;
    toJSON(): string;
}

export interface DateTimeFields extends CalendarDate {
    readonly hour: number;
    readonly minute: number;
    readonly second: Decimal;
    readonly timezone: number | null;
}

export type DateTimeKind = 'dateTime' | 'date' | 'time' | 'gYearMonth' | 'gYear' | 'gMonthDay' | 'gDay' | 'gMonth';

export declare class Decimal {
    readonly unscaled: bigint;
    readonly scale: number;
    constructor(value: string | number | bigint);
    constructor(unscaled: bigint, scale: number);
    static parse(text: string): Decimal | null;
    get sign(): number;
    plus(other: Decimal): Decimal;
    minus(other: Decimal): Decimal;
    times(other: Decimal): Decimal;
    dividedBy(other: Decimal): Decimal;
    wholeQuotient(other: Decimal, rounding?: Rounding): bigint;
    remainder(other: Decimal): Decimal;
    negated(): Decimal;
    abs(): Decimal;
    shifted(places: number): Decimal;
    rounded(places: number, rounding: Rounding): Decimal;
    magnitude(): number;
    compare(other: Decimal): number;
    equals(other: Decimal): boolean;
    normalized(): Decimal;
    toBigInt(): bigint;
    valueOf(): number;
    toString(): string;
    toJSON(): string;
}

export interface DomAttr extends DomNode {
    readonly name: string;
    readonly localName: string;
    readonly value: string;
    readonly ownerElement: DomElement | null;
}

export interface DomDocument extends DomParent {
    readonly documentElement: DomElement | null;
    readonly documentURI: string | null;
    getElementById(id: string): DomElement | null;
}

export interface DomElement extends DomParent {
    readonly tagName: string;
    readonly localName: string;
    readonly textContent: string;
    readonly attributes: DomNamedNodeMap;
    readonly previousElementSibling: DomElement | null;
    readonly nextElementSibling: DomElement | null;
    hasAttributes(): boolean;
    hasAttribute(qualifiedName: string): boolean;
    hasAttributeNS(namespaceURI: string | null, localName: string): boolean;
    getAttribute(qualifiedName: string): string | null;
    getAttributeNS(namespaceURI: string | null, localName: string): string | null;
    getAttributeNode(qualifiedName: string): DomAttr | null;
    getAttributeNodeNS(namespaceURI: string | null, localName: string): DomAttr | null;
    getAttributeNames(): string[];
}

export interface DomNamedNodeMap extends DomNodeList<DomAttr> {
    getNamedItem(qualifiedName: string): DomAttr | null;
    getNamedItemNS(namespaceURI: string | null, localName: string): DomAttr | null;
}

export interface DomNode {
    readonly nodeType: number;
    readonly nodeName: string;
    readonly localName: string | null;
    readonly namespaceURI: string | null;
    readonly prefix: string | null;
    readonly nodeValue: string | null;
    readonly textContent: string | null;
    readonly baseURI: string | null;
    readonly ownerDocument: DomDocument | null;
    readonly parentNode: DomElement | DomDocument | null;
    readonly parentElement: DomElement | null;
    readonly childNodes: DomNodeList;
    readonly firstChild: DomNode | null;
    readonly lastChild: DomNode | null;
    readonly previousSibling: DomNode | null;
    readonly nextSibling: DomNode | null;
    hasChildNodes(): boolean;
    getRootNode(): DomNode;
    contains(other: DomNode | null): boolean;
    isSameNode(other: DomNode | null): boolean;
    compareDocumentPosition(other: DomNode): number;
    lookupNamespaceURI(prefix: string | null): string | null;
    lookupPrefix(namespaceURI: string | null): string | null;
}

export interface DomNodeList<Member = DomNode> extends ReadonlyArray<Member> {
    item(index: number): Member | null;
}

export interface DomParent extends DomNode {
    readonly children: DomNodeList<DomElement>;
    readonly childElementCount: number;
    readonly firstElementChild: DomElement | null;
    readonly lastElementChild: DomElement | null;
    getElementsByTagName(qualifiedName: string): DomNodeList<DomElement>;
    getElementsByTagNameNS(namespaceURI: string | null, localName: string): DomNodeList<DomElement>;
}

export declare class Duration {
    readonly kind: DurationKind;
    readonly months: number;
    readonly seconds: Decimal;
    constructor(kind: DurationKind, months: number, seconds?: Decimal);
    equals(other: Duration): boolean;
    parts(): DurationParts;
    toString(): string;
    toJSON(): string;
}

export type DurationKind = 'duration' | 'yearMonthDuration' | 'dayTimeDuration';

export interface DurationParts {
    readonly years: number;
    readonly months: number;
    readonly days: number;
    readonly hours: number;
    readonly minutes: number;
    readonly seconds: Decimal;
}

export interface EncodedText {
    readonly content: Uint8Array;
    readonly encoding: string;
}

export interface ErrorDetails {
    readonly location?: SourceLocation | undefined;
    readonly cause?: unknown;
}

export interface EvaluateOptions {
    readonly variables?: NamedValues;
    readonly namespaces?: Readonly<Record<string, string>>;
}

export type ExternalFunction = (...values: never[]) => unknown;

export interface ForeignNode {
    readonly nodeType: number;
    readonly nodeName: string;
}

export interface InitialModeOptions extends InitialTemplateOptions {
    readonly select?: InputValue;
}

export interface InitialTemplateOptions {
    readonly parameters?: NamedValues;
    readonly tunnelParameters?: NamedValues;
}

export type Input = Source | null | undefined;

export declare class InputSource {
    constructor(source?: string | URL | Uint8Array);
    setSystemId(systemId: string | URL | null): void;
    getSystemId(): string | null;
    setByteStream(bytes: Uint8Array | null): void;
    getByteStream(): Uint8Array | null;
    setCharacterStream(text: string | null): void;
    getCharacterStream(): string | null;
    setEncoding(encoding: string | null): void;
    getEncoding(): string | null;
}

export type InputValue = AtomicValue | object | null | undefined;

export declare abstract class ItemResult {
}

declare const KINDS: {
    readonly DOCUMENT: 'DOCUMENT';
    readonly ELEMENT: 'ELEMENT';
    readonly ATTRIBUTE: 'ATTRIBUTE';
    readonly TEXT: 'TEXT';
    readonly COMMENT: 'COMMENT';
    readonly PROCESSING_INSTRUCTION: 'PROCESSING_INSTRUCTION';
    readonly NAMESPACE: 'NAMESPACE';
};

export interface Limits {
    readonly maxEntityExpansion: number;
    readonly maxEntityDepth: number;
    readonly maxDocumentDepth: number;
    readonly maxNamespaceBindings: number;
    readonly maxNamespaceLength: number;
    readonly maxDocumentSize: number;
    readonly maxExpressionDepth: number;
    readonly maxCallDepth: number;
    readonly maxResultSize: number;
    readonly maxResultNodes: number;
    readonly maxMemory: number;
}

export type MessageLevel = 'INFO' | 'WARNING' | 'ERROR' | 'FATAL_ERROR' | 'TRACE';

export type Name = QName | string;

export type NamedValues = Readonly<Record<string, InputValue>> | ReadonlyMap<Name, InputValue>;

export interface NamespaceContext {
    getNamespaceURI(prefix: string): string | null | undefined;
}

export interface NodeList extends DomNodeList<XPathNode> {
    getLength(): number;
}

type Occurrence = XSequenceType.OccurrenceIndicator;

export interface OutputOptions extends Omit<OutputParameters, 'cdataSectionElements' | 'suppressIndentation'> {
    buildTree?: boolean;
    cdataSectionElements?: readonly Name[];
    suppressIndentation?: readonly Name[];
}

export interface OutputParameters {
    allowDuplicateNames?: boolean;
    byteOrderMark?: boolean;
    cdataSectionElements?: readonly string[];
    detectXhtml?: boolean;
    doctypePublic?: string;
    doctypeSystem?: string;
    encoding?: string;
    escapeUriAttributes?: boolean;
    htmlVersion?: number;
    includeContentType?: boolean;
    indent?: boolean;
    indentSpaces?: number;
    itemSeparator?: string;
    jsonNodeOutputMethod?: string;
    mediaType?: string;
    method?: string;
    normalizationForm?: string;
    omitXmlDeclaration?: boolean;
    standalone?: boolean | 'omit';
    suppressIndentation?: readonly string[];
    undeclarePrefixes?: boolean;
    useCharacterMaps?: Readonly<Record<string, string>>;
    version?: string;
}

export type OutputSequence = OutputValue | null;

export type OutputValue = AtomicValue | DomNode | ForeignNode | OutputSequence[] | Map<AtomicValue, OutputSequence> | ((...values: InputValue[]) => OutputSequence);

export interface ParseXMLOptions extends XLimits {
    readonly baseURI?: string | URL | null;
}

export declare class QName {
    readonly namespaceURI: string;
    readonly localName: string;
    readonly prefix: string;
    readonly eqName: string;
    readonly lexicalName: string;
    constructor(localName: string);
    constructor(namespaceURI: string, localName: string, prefix?: string);
    getNamespaceURI(): string;
    getLocalPart(): string;
    getPrefix(): string;
    equals(other: QName): boolean;
    toString(): string;
}

declare const RESULT: unique symbol;

export type Resolver<Owner> = NonNullable<Callback<Owner>>;

export type Result = StreamResult | DOMResult<DomDocument | ForeignNode> | SAXResult | StAXResult | XSequenceCursorResult;

export type ReturnTypeName<Result> = QName & {
    readonly [RESULT]?: Result;
};

export type Rounding = 'floor' | 'ceiling' | 'truncate' | 'half-ceiling' | 'half-even';

export interface SAXAttribute {
    readonly uri: string;
    readonly localName: string;
    readonly qName: string;
    readonly value: string;
}

export interface SAXHandler {
    startDocument?(): void;
    endDocument?(): void;
    startPrefixMapping?(prefix: string, uri: string): void;
    endPrefixMapping?(prefix: string): void;
    startElement?(uri: string, localName: string, qName: string, attributes: SAXAttribute[]): void;
    endElement?(uri: string, localName: string, qName: string): void;
    characters?(text: string): void;
    comment?(text: string): void;
    processingInstruction?(target: string, data: string): void;
}

export declare class SAXResult extends ItemResult {
    constructor(handler: SAXHandler);
}

export type Source = TextSource | DomNode | ForeignNode | DOMSource | XItemView | XItemSource;

export interface SourceLocation {
    readonly systemId: string | null;
    readonly line: number;
    readonly column: number;
}

export declare class StAXResult extends ItemResult {
    constructor(writer: XMLStreamWriter);
}

export declare class StreamResult extends TextResult {
    constructor(target?: string | URL | ByteSink);
    toString(): string;
    toBytes(): Uint8Array;
}

export declare class StreamSource {
    constructor(location: string | URL);
    static from(content: Content, systemId?: string | URL | null): StreamSource;
    getSystemId(): string | null;
}

export declare abstract class TextResult {
}

export type TextSource = Content | URL | StreamSource;

export interface TransformOptions {
    readonly parameters?: NamedValues;
}

export type Type = XSequenceType | QName | string;

type TypeConstants = {
    readonly [Name in TypeName as `${Name}_QNAME`]: QName;
} & {
    readonly Type: {
        readonly [Name in TypeName]: Name;
    };
};

type TypeName = 'ANYTYPE' | 'UNTYPED' | 'ANYSIMPLETYPE' | 'ANYATOMICTYPE' | 'UNTYPEDATOMIC' | 'STRING' | 'NORMALIZEDSTRING' | 'TOKEN' | 'LANGUAGE' | 'NAME' | 'NCNAME' | 'NMTOKEN' | 'ID' | 'IDREF' | 'ENTITY' | 'NMTOKENS' | 'IDREFS' | 'ENTITIES' | 'ANYURI' | 'BOOLEAN' | 'DECIMAL' | 'FLOAT' | 'DOUBLE' | 'INTEGER' | 'NONPOSITIVEINTEGER' | 'NEGATIVEINTEGER' | 'NONNEGATIVEINTEGER' | 'POSITIVEINTEGER' | 'LONG' | 'INT' | 'SHORT' | 'BYTE' | 'UNSIGNEDLONG' | 'UNSIGNEDINT' | 'UNSIGNEDSHORT' | 'UNSIGNEDBYTE' | 'NUMERIC' | 'ERROR' | 'DURATION' | 'YEARMONTHDURATION' | 'DAYTIMEDURATION' | 'DATETIME' | 'DATE' | 'TIME' | 'GYEARMONTH' | 'GYEAR' | 'GMONTHDAY' | 'GDAY' | 'GMONTH' | 'HEXBINARY' | 'BASE64BINARY' | 'QNAME' | 'NOTATION';

export declare abstract class TypedView extends XNodeView {
    isAtomic(): boolean;
    isNode(): boolean;
    getValueType(): XTypeConstants.Type;
    getValueTypeName(): QName | null;
    getStringValue(): string;
    getIntegerValue(): bigint;
    getAnyURIValue(): string;
    getBooleanValue(): boolean;
    getDoubleValue(): number;
    getFloatValue(): number;
    getLongValue(): number | bigint;
    getIntValue(): number;
    getShortValue(): number;
    getByteValue(): number;
    getDecimalValue(): Decimal;
    getBase64BinaryValue(): Uint8Array;
    getHexBinaryValue(): Uint8Array;
    getQNameValue(): QName;
    getDateTimeValue(): DateTime;
    getDateValue(): DateTime;
    getTimeValue(): DateTime;
    getGYearMonthValue(): DateTime;
    getGYearValue(): DateTime;
    getGMonthDayValue(): DateTime;
    getGMonthValue(): DateTime;
    getGDayValue(): DateTime;
    getDurationValue(): Duration;
    getDayTimeDurationValue(): Duration;
    getYearMonthDurationValue(): Duration;
    getNotationValue(): QName;
}

export declare abstract class WritingExecutable extends XExecutable {
    execute(input?: Input, context?: XDynamicContext | null): XSequenceCursor | null;
    execute(context: XDynamicContext): XSequenceCursor | null;
    execute(input: Input, context: XDynamicContext | null | undefined, result: Result): void;
    execute(inputOrContext: Input | XDynamicContext, result: Result): void;
    execute(result: Result): void;
    executeAsync(input?: Input, context?: XDynamicContext | null): Promise<XSequenceCursor | null>;
    executeAsync(context: XDynamicContext): Promise<XSequenceCursor | null>;
    executeAsync(input: Input, context: XDynamicContext | null | undefined, result: Result): Promise<null>;
    executeAsync(inputOrContext: Input | XDynamicContext, result: Result): Promise<null>;
    executeAsync(result: Result): Promise<null>;
    registerImportedSchemas(): void;
}

export interface XCollectionResolver {
    getCollection(uri: string | null, base: string | null): Answer<XSequenceCursor | Source | Iterable<Source>>;
}

export declare class XCompilationFactory {
    compileXPath(expression: TextSource, context?: XStaticContext | null): Promise<string>;
    compileXQuery(query: TextSource, context?: XStaticContext | null): Promise<string>;
    compileXSLT(stylesheet: Source, context?: XStaticContext | null): Promise<string>;
    loadXPath(location: string | URL, context?: XStaticContext | null): Promise<XPathExecutable>;
    loadXQuery(location: string | URL, context?: XStaticContext | null): Promise<XQueryExecutable>;
    loadXSLT(location: string | URL, context?: XStaticContext | null): Promise<XSLTExecutable>;
}

export declare class XDynamicContext {
    bind(name: Name, value: InputValue, type?: Type): void;
    bindItem(name: Name, item: XItemView): void;
    bindSequence(name: Name, values: Iterable<InputValue> | null, type?: Type): void;
    bindFunction(name: Name, implementation: ExternalFunction, thisArg?: unknown): void;
    bindCollation(uri: string, collation: Intl.Collator | Intl.Locale | string | ((left: string, right: string) => number)): void;
    setSourceResolver(resolver: Callback<XSourceResolver>): void;
    setResultResolver(resolver: Callback<XResultResolver>): void;
    setCollectionResolver(resolver: Callback<XCollectionResolver>): void;
    setUnparsedTextResolver(resolver: Callback<XUnparsedTextResolver>): void;
    setMessageHandler(handler: Callback<XMessageHandler>): void;
    setBaseOutputURI(uri: string | URL | null): void;
    setOutputParameters(parameters: XOutputParameters | OutputOptions | null): void;
    setImplicitTimeZone(timezone: number | string | Duration | null): void;
    setXSLTInitialTemplate(name: Name | null, options?: InitialTemplateOptions): void;
    setXSLTInitialMode(name: Name | null, options?: InitialModeOptions): void;
    setXSLTAssertions(enabled: boolean): void;
    setXSLTInitialFunction(name: Name | null, values?: readonly InputValue[]): void;
}

export declare abstract class XExecutable {
    execute(input?: Input, context?: XDynamicContext | null): XSequenceCursor | null;
    execute(context: XDynamicContext): XSequenceCursor | null;
    executeToList(input?: Input, context?: XDynamicContext | null): XItemView[];
    executeToList(context: XDynamicContext): XItemView[];
    executeToString(input?: Input, context?: XDynamicContext | null): string;
    executeToString(context: XDynamicContext): string;
    executeAsync(input?: Input, context?: XDynamicContext | null): Promise<XSequenceCursor | null>;
    executeAsync(context: XDynamicContext): Promise<XSequenceCursor | null>;
    getGeneratedSource(): string;
}

export declare class XFactory {
    private constructor();
    static newInstance(): XFactory;
    newStaticContext(): XStaticContext;
    newDynamicContext(): XDynamicContext;
    newOutputParameters(): XOutputParameters;
    getItemFactory(): XItemFactory;
    getSequenceTypeFactory(): XSequenceTypeFactory;
    getCompilationFactory(): XCompilationFactory;
    prepareXPath(expression: TextSource, context?: XStaticContext | null): XPathExecutable;
    prepareXQuery(query: TextSource, context?: XStaticContext | null): XQueryExecutable;
    prepareXSLT(stylesheet: Source, context?: XStaticContext | null): XSLTExecutable;
    prepareXPathAsync(expression: TextSource, context?: XStaticContext | null): Promise<XPathExecutable>;
    prepareXQueryAsync(query: TextSource, context?: XStaticContext | null): Promise<XQueryExecutable>;
    prepareXSLTAsync(stylesheet: Source, context?: XStaticContext | null): Promise<XSLTExecutable>;
    registerSchema(source: Source | readonly Source[]): void;
    setValidating(enabled: boolean): void;
    setSchemaResolver(resolver: Callback<XSchemaResolver>): void;
    setMessageHandler(handler: Callback<XMessageHandler>): void;
    setSecureProcessing(enabled: boolean): void;
    setLimits(limits: XLimits): void;
    setOptimising(enabled: boolean): void;
}

export declare class XItemFactory {
    item(value: NonNullable<InputValue>, type?: Type): XItemView;
    sequence(values: Iterable<InputValue> | null, type?: Type): XSequenceCursor | null;
}

export declare class XItemSource {
    constructor(view: XItemView);
    getItem(): XItemView;
}

export declare class XItemView extends TypedView {
    getObjectValue(): OutputValue;
    getListValue(): XSequenceCursor | null;
    getUnionValue(): XItemView;
    getTreeCursor(): XTreeCursor;
    exportItem(result: Result, parameters?: XOutputParameters | OutputOptions | null): void;
}

export interface XLimits extends Partial<Limits> {
    readonly timeout?: number;
    readonly allowLocalEntities?: boolean;
}

export declare const XMLConstants: Readonly<{
    FEATURE_SECURE_PROCESSING: "http://javax.xml.XMLConstants/feature/secure-processing";
    DEFAULT_NS_PREFIX: "";
    NULL_NS_URI: "";
    XML_NS_PREFIX: "xml";
    XML_NS_URI: "http://www.w3.org/XML/1998/namespace";
    XMLNS_ATTRIBUTE: "xmlns";
    XMLNS_ATTRIBUTE_NS_URI: "http://www.w3.org/2000/xmlns/";
    W3C_XML_SCHEMA_NS_URI: "http://www.w3.org/2001/XMLSchema";
    W3C_XML_SCHEMA_INSTANCE_NS_URI: "http://www.w3.org/2001/XMLSchema-instance";
}>;

export interface XMLStreamWriter {
    writeStartDocument?(): void;
    writeEndDocument?(): void;
    writeStartElement?(prefix: string, localName: string, namespaceURI: string): void;
    writeEndElement?(): void;
    writeNamespace?(prefix: string, namespaceURI: string): void;
    writeDefaultNamespace?(namespaceURI: string): void;
    writeAttribute?(prefix: string, namespaceURI: string, localName: string, value: string): void;
    writeCharacters?(text: string): void;
    writeComment?(text: string): void;
    writeProcessingInstruction?(target: string, data: string): void;
    flush?(): void;
}

export interface XMessageHandler {
    report(level: MessageLevel, message: string, location: SourceLocation | null, cause: Error | null, errorItems: XSequenceCursor | null): void;
}

export interface XModuleResolver {
    getModule(namespace: string, locations: string[], base: string | null): Answer<TextSource | readonly TextSource[]>;
}

export declare abstract class XNodeView {
    static readonly Kind: {
        readonly DOCUMENT: 'DOCUMENT';
        readonly ELEMENT: 'ELEMENT';
        readonly ATTRIBUTE: 'ATTRIBUTE';
        readonly TEXT: 'TEXT';
        readonly COMMENT: 'COMMENT';
        readonly PROCESSING_INSTRUCTION: 'PROCESSING_INSTRUCTION';
        readonly NAMESPACE: 'NAMESPACE';
    };
    static readonly DOCUMENT = "DOCUMENT";
    static readonly ELEMENT = "ELEMENT";
    static readonly ATTRIBUTE = "ATTRIBUTE";
    static readonly TEXT = "TEXT";
    static readonly COMMENT = "COMMENT";
    static readonly PROCESSING_INSTRUCTION = "PROCESSING_INSTRUCTION";
    static readonly NAMESPACE = "NAMESPACE";
    getKind(): XNodeView.Kind;
    getNodeQName(): QName | null;
    getDOMNode<Node extends DomNode | ForeignNode = DomNode>(): Node;
    abstract getTreeCursor(): XTreeCursor;
    isSameDocument(other: XNodeView): boolean;
    relativePosition(other: XNodeView): -1 | 0 | 1;
}
export declare namespace XNodeView {
    type Kind = keyof typeof KINDS;
}

export declare class XOutputParameters {
    setAllowDuplicateNames(value: boolean): void;
    getAllowDuplicateNames(): boolean | undefined;
    setBuildTree(value: boolean): void;
    getBuildTree(): boolean | undefined;
    setByteOrderMark(value: boolean): void;
    getByteOrderMark(): boolean | undefined;
    setCdataSectionElements(value: readonly Name[]): void;
    getCdataSectionElements(): readonly string[] | undefined;
    setDoctypePublic(value: string): void;
    getDoctypePublic(): string | undefined;
    setDoctypeSystem(value: string): void;
    getDoctypeSystem(): string | undefined;
    setEncoding(value: string): void;
    getEncoding(): string | undefined;
    setEscapeUriAttributes(value: boolean): void;
    getEscapeUriAttributes(): boolean | undefined;
    setHtmlVersion(value: number): void;
    getHtmlVersion(): number | undefined;
    setIncludeContentType(value: boolean): void;
    getIncludeContentType(): boolean | undefined;
    setIndent(value: boolean): void;
    getIndent(): boolean | undefined;
    setIndentSpaces(value: number): void;
    getIndentSpaces(): number | undefined;
    setItemSeparator(value: string): void;
    getItemSeparator(): string | undefined;
    setJsonNodeOutputMethod(value: string): void;
    getJsonNodeOutputMethod(): string | undefined;
    setMediaType(value: string): void;
    getMediaType(): string | undefined;
    setMethod(value: string): void;
    getMethod(): string | undefined;
    setNormalizationForm(value: string): void;
    getNormalizationForm(): string | undefined;
    setOmitXmlDeclaration(value: boolean): void;
    getOmitXmlDeclaration(): boolean | undefined;
    setStandalone(value: boolean | 'omit'): void;
    getStandalone(): boolean | 'omit' | undefined;
    setSuppressIndentation(value: readonly Name[]): void;
    getSuppressIndentation(): readonly string[] | undefined;
    setUndeclarePrefixes(value: boolean): void;
    getUndeclarePrefixes(): boolean | undefined;
    setUseCharacterMaps(value: Readonly<Record<string, string>>): void;
    getUseCharacterMaps(): Readonly<Record<string, string>> | undefined;
    setVersion(value: string): void;
    getVersion(): string | undefined;
}

export interface XPackageResolver {
    getPackage(name: string, versionRange: string): Answer<Source | readonly Source[]>;
}

export declare class XPath {
    reset(): void;
    setNamespaceContext(context: Resolver<NamespaceContext>): void;
    getNamespaceContext(): Resolver<NamespaceContext> | null;
    setXPathVariableResolver(resolver: Resolver<XPathVariableResolver>): void;
    getXPathVariableResolver(): Resolver<XPathVariableResolver> | null;
    setXPathFunctionResolver(resolver: Resolver<XPathFunctionResolver>): void;
    getXPathFunctionResolver(): Resolver<XPathFunctionResolver> | null;
    compile(expression: string): XPathExpression;
    evaluate(expression: string, item: Input | InputSource): string;
    evaluate<Result>(expression: string, item: Input | InputSource, returnType: ReturnTypeName<Result>): Result;
}

export declare const XPathConstants: Readonly<{
    NUMBER: ReturnTypeName<number>;
    STRING: ReturnTypeName<string>;
    BOOLEAN: ReturnTypeName<boolean>;
    NODESET: ReturnTypeName<NodeList>;
    NODE: ReturnTypeName<XPathNode | null>;
    DOM_OBJECT_MODEL: "http://java.sun.com/jaxp/xpath/dom";
}>;

export declare class XPathException extends Error {
    readonly name: string;
    constructor(reason: string | Error);
}

export declare class XPathExecutable extends XExecutable {
}

export declare class XPathExpression {
    evaluate(item: Input | InputSource): string;
    evaluate<Result>(item: Input | InputSource, returnType: ReturnTypeName<Result>): Result;
}

export declare class XPathExpressionException extends XPathException {
    readonly name: string;
}

export declare abstract class XPathFactory {
    static readonly DEFAULT_OBJECT_MODEL_URI: string;
    static readonly DEFAULT_PROPERTY_NAME: string;
    static newInstance(uri?: string, provider?: XPathFactoryProvider | string): XPathFactory;
    static register(provider: XPathFactoryProvider): () => void;
    abstract isObjectModelSupported(objectModel: string): boolean;
    abstract setFeature(name: string, value: boolean): void;
    abstract getFeature(name: string): boolean;
    abstract setXPathVariableResolver(resolver: Resolver<XPathVariableResolver>): void;
    abstract setXPathFunctionResolver(resolver: Resolver<XPathFunctionResolver>): void;
    abstract newXPath(): XPath;
}

export declare class XPathFactoryConfigurationException extends XPathException {
    readonly name: string;
}

export type XPathFactoryProvider = (new () => XPathFactory) | (() => XPathFactory);

export interface XPathFunction {
    evaluate(values: XPathValue[]): InputValue;
}

export declare class XPathFunctionException extends XPathExpressionException {
    readonly name: string;
}

export interface XPathFunctionResolver {
    resolveFunction(name: QName, arity: number): XPathFunction | XPathFunction['evaluate'] | null | undefined;
}

export type XPathNode = DomNode | ForeignNode;

export type XPathValue = string | number | boolean | NodeList;

export interface XPathVariableResolver {
    resolveVariable(name: QName): InputValue;
}

export declare class XProcessException extends Error {
    readonly name = "XProcessException";
    readonly code: string;
    readonly codeName: QName;
    location: SourceLocation | null;
    callChain: readonly CallFrame[];
    errors: readonly XProcessException[];
    errorItems: XSequenceCursor | null;
    constructor(code: string | QName, message: string, details?: ErrorDetails);
}

export declare class XQueryExecutable extends WritingExecutable {
    getOutputParameters(): XOutputParameters;
}

export interface XResultResolver {
    getResult(href: string, base: string): Answer<Result>;
}

export declare class XSLTExecutable extends WritingExecutable {
    getOutputParameters(name?: Name | null): XOutputParameters;
}

export interface XSchemaResolver {
    getSchema(namespace: string, locations: string[], base: string | null): Answer<Source | readonly Source[]>;
}

export declare class XSequenceCursor extends XItemView implements Iterable<XItemView> {
    toNext(): boolean;
    toPrevious(): boolean;
    getSingletonItem(): XItemView;
    exportAsList(): XItemView[];
    exportSequence(result: Result, parameters?: XOutputParameters | OutputOptions | null): void;
    append(added: XItemView | XSequenceCursor | null): XSequenceCursor;
    [Symbol.iterator](): IterableIterator<XItemView>;
}

export declare class XSequenceCursorResult extends ItemResult {
    getSequenceCursor(): XSequenceCursor | null;
    getOutputParameters(): XOutputParameters;
}

export declare class XSequenceType {
    static readonly OccurrenceIndicator: {
        readonly ONE: '';
        readonly ZERO_OR_ONE: '?';
        readonly ZERO_OR_MORE: '*';
        readonly ONE_OR_MORE: '+';
    };
    toString(): string;
}
export declare namespace XSequenceType {
    type OccurrenceIndicator = '' | '?' | '*' | '+';
}

export declare class XSequenceTypeFactory {
    emptySequence(): XSequenceType;
    item(occurrence?: Occurrence): XSequenceType;
    atomic(typeName: Name, occurrence?: Occurrence): XSequenceType;
    node(occurrence?: Occurrence): XSequenceType;
    documentNode(occurrence?: Occurrence): XSequenceType;
    documentNodeWithElement(name: Name | null, typeName: Name | null, nillable: boolean, occurrence?: Occurrence): XSequenceType;
    element(name: Name | null, typeName: Name | null, nillable: boolean, occurrence?: Occurrence): XSequenceType;
    attribute(name: Name | null, typeName: Name | null, occurrence?: Occurrence): XSequenceType;
    schemaElement(name: Name, occurrence?: Occurrence): XSequenceType;
    schemaAttribute(name: Name, occurrence?: Occurrence): XSequenceType;
    documentNodeWithSchemaElement(name: Name, occurrence?: Occurrence): XSequenceType;
    processingInstruction(target: Name | null, occurrence?: Occurrence): XSequenceType;
    comment(occurrence?: Occurrence): XSequenceType;
    text(occurrence?: Occurrence): XSequenceType;
}

export interface XSourceResolver {
    getSource(href: string, base: string | null): Answer<Source>;
}

export declare class XStaticContext {
    declareNamespace(prefix: string, uri: string): void;
    declareVariable(name: Name, type?: Type): void;
    declareFunction(name: Name, resultType: Type, argumentTypes?: readonly Type[]): void;
    declareDecimalFormat(name: Name | null, properties: Readonly<Record<string, string>>): void;
    bindStaticParameter(name: Name, value: InputValue, type?: Type): void;
    setBaseURI(uri: string | URL | null): void;
    setDefaultCollation(uri: string): void;
    setDefaultElementTypeNamespace(uri: string): void;
    setDefaultFunctionNamespace(uri: string): void;
    setLanguageVersion(version: '1.0' | '2.0' | '3.0' | '3.1'): void;
    setXPathCompatibilityMode(enabled: boolean): void;
    setBoundarySpacePolicy(policy: 'preserve' | 'strip'): void;
    setConstructionMode(mode: 'preserve' | 'strip'): void;
    setCopyNamespacesModePreserve(preserves: boolean): void;
    setCopyNamespacesModeInherit(inherits: boolean): void;
    setDefaultOrderForEmptySequences(order: 'least' | 'greatest'): void;
    setSourceResolver(resolver: Callback<XSourceResolver>): void;
    setModuleResolver(resolver: Callback<XModuleResolver>): void;
    setPackageResolver(resolver: Callback<XPackageResolver>): void;
    setMessageHandler(handler: Callback<XMessageHandler>): void;
}

export declare class XTreeCursor extends XItemView {
    toFirstChild(): boolean;
    toNextSibling(): boolean;
    toPreviousSibling(): boolean;
    toParent(): boolean;
    toRoot(): boolean;
    toFirstAttribute(): boolean;
    toNextAttribute(): boolean;
    toFirstNamespace(): boolean;
    toNextNamespace(): boolean;
}

export declare const XTypeConstants: TypeConstants;
export declare namespace XTypeConstants {
    type Type = TypeName;
}

export interface XUnparsedTextResolver {
    getText(href: string, encoding: string | null, base: string | null): Answer<Content | TextSource | EncodedText>;
}

export declare class XViewException extends Error {
    readonly name = "XViewException";
}

export declare function evaluate(expression: TextSource, input?: Input, options?: EvaluateOptions): OutputValue[];

export declare function parseXML(content: TextSource, { baseURI, ...limits }?: ParseXMLOptions): DomDocument;

export declare function query(xquery: TextSource, input?: Input, options?: EvaluateOptions): OutputValue[];

export declare function transform(stylesheet: Source, input?: Input, options?: TransformOptions): string;
