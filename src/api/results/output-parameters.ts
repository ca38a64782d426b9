import { adopt } from '../border/adopt.ts';
import type { Name } from '../names.ts';
import { checkedParameters, type OutputOptions, type ResultParameters } from './output-options.ts';

/** The serialization parameters. A getter returns undefined for one that is not set. */
export class XOutputParameters {
  /** @internal Replaced, never changed, so that it can be shared. */
  values: ResultParameters;

  /** @internal */
  constructor(values: ResultParameters = {}) {
    this.values = values;
  }

  /** Sets whether a JSON object may repeat a key. */
  setAllowDuplicateNames(value: boolean): void {
    this.set({ allowDuplicateNames: value });
  }

  /** Whether a JSON object may repeat a key. */
  getAllowDuplicateNames(): boolean | undefined {
    return this.values.allowDuplicateNames;
  }

  /** Sets whether a stylesheet's result is a document, not the raw sequence. */
  setBuildTree(value: boolean): void {
    this.set({ buildTree: value });
  }

  /** Whether a stylesheet's result is a document, not the raw sequence. */
  getBuildTree(): boolean | undefined {
    return this.values.buildTree;
  }

  /** Sets whether bytes start with a byte order mark. */
  setByteOrderMark(value: boolean): void {
    this.set({ byteOrderMark: value });
  }

  /** Whether bytes start with a byte order mark. */
  getByteOrderMark(): boolean | undefined {
    return this.values.byteOrderMark;
  }

  /** Sets the elements whose text is written as CDATA. */
  setCdataSectionElements(value: readonly Name[]): void {
    this.set({ cdataSectionElements: value });
  }

  /** The elements whose text is written as CDATA. */
  getCdataSectionElements(): readonly string[] | undefined {
    return this.values.cdataSectionElements;
  }

  /** Sets the DOCTYPE's public identifier. */
  setDoctypePublic(value: string): void {
    this.set({ doctypePublic: value });
  }

  /** The DOCTYPE's public identifier. */
  getDoctypePublic(): string | undefined {
    return this.values.doctypePublic;
  }

  /** Sets the DOCTYPE's system identifier. */
  setDoctypeSystem(value: string): void {
    this.set({ doctypeSystem: value });
  }

  /** The DOCTYPE's system identifier. */
  getDoctypeSystem(): string | undefined {
    return this.values.doctypeSystem;
  }

  /** Sets the character encoding. */
  setEncoding(value: string): void {
    this.set({ encoding: value });
  }

  /** The character encoding. */
  getEncoding(): string | undefined {
    return this.values.encoding;
  }

  /** Sets whether HTML's URI attributes are percent-encoded. */
  setEscapeUriAttributes(value: boolean): void {
    this.set({ escapeUriAttributes: value });
  }

  /** Whether HTML's URI attributes are percent-encoded. */
  getEscapeUriAttributes(): boolean | undefined {
    return this.values.escapeUriAttributes;
  }

  /** Sets the version of HTML. */
  setHtmlVersion(value: number): void {
    this.set({ htmlVersion: value });
  }

  /** The version of HTML. */
  getHtmlVersion(): number | undefined {
    return this.values.htmlVersion;
  }

  /** Sets whether HTML gets a `meta` element with its encoding. */
  setIncludeContentType(value: boolean): void {
    this.set({ includeContentType: value });
  }

  /** Whether HTML gets a `meta` element with its encoding. */
  getIncludeContentType(): boolean | undefined {
    return this.values.includeContentType;
  }

  /** Sets whether to indent. */
  setIndent(value: boolean): void {
    this.set({ indent: value });
  }

  /** Whether to indent. */
  getIndent(): boolean | undefined {
    return this.values.indent;
  }

  /** Sets the spaces for each level of indentation. */
  setIndentSpaces(value: number): void {
    this.set({ indentSpaces: value });
  }

  /** The spaces for each level of indentation. */
  getIndentSpaces(): number | undefined {
    return this.values.indentSpaces;
  }

  /** Sets the text between the items of a sequence. */
  setItemSeparator(value: string): void {
    this.set({ itemSeparator: value });
  }

  /** The text between the items of a sequence. */
  getItemSeparator(): string | undefined {
    return this.values.itemSeparator;
  }

  /** Sets the method for nodes inside JSON. */
  setJsonNodeOutputMethod(value: string): void {
    this.set({ jsonNodeOutputMethod: value });
  }

  /** The method for nodes inside JSON. */
  getJsonNodeOutputMethod(): string | undefined {
    return this.values.jsonNodeOutputMethod;
  }

  /** Sets the media type. */
  setMediaType(value: string): void {
    this.set({ mediaType: value });
  }

  /** The media type. */
  getMediaType(): string | undefined {
    return this.values.mediaType;
  }

  /** Sets the output method: xml, xhtml, html, text, json or adaptive. */
  setMethod(value: string): void {
    this.set({ method: value });
  }

  /** The output method: xml, xhtml, html, text, json or adaptive. */
  getMethod(): string | undefined {
    return this.values.method;
  }

  /** Sets the Unicode normalization form. */
  setNormalizationForm(value: string): void {
    this.set({ normalizationForm: value });
  }

  /** The Unicode normalization form. */
  getNormalizationForm(): string | undefined {
    return this.values.normalizationForm;
  }

  /** Sets whether the XML declaration is left out. */
  setOmitXmlDeclaration(value: boolean): void {
    this.set({ omitXmlDeclaration: value });
  }

  /** Whether the XML declaration is left out. */
  getOmitXmlDeclaration(): boolean | undefined {
    return this.values.omitXmlDeclaration;
  }

  /** Sets the XML declaration's `standalone`. */
  setStandalone(value: boolean | 'omit'): void {
    this.set({ standalone: value });
  }

  /** The XML declaration's `standalone`. */
  getStandalone(): boolean | 'omit' | undefined {
    return this.values.standalone;
  }

  /** Sets the elements whose content is not indented. */
  setSuppressIndentation(value: readonly Name[]): void {
    this.set({ suppressIndentation: value });
  }

  /** The elements whose content is not indented. */
  getSuppressIndentation(): readonly string[] | undefined {
    return this.values.suppressIndentation;
  }

  /** Sets whether XML 1.1 output undeclares prefixes. */
  setUndeclarePrefixes(value: boolean): void {
    this.set({ undeclarePrefixes: value });
  }

  /** Whether XML 1.1 output undeclares prefixes. */
  getUndeclarePrefixes(): boolean | undefined {
    return this.values.undeclarePrefixes;
  }

  /** Sets what is written in the place of single characters. */
  setUseCharacterMaps(value: Readonly<Record<string, string>>): void {
    this.set({ useCharacterMaps: value });
  }

  /** What is written in the place of single characters. */
  getUseCharacterMaps(): Readonly<Record<string, string>> | undefined {
    return this.values.useCharacterMaps;
  }

  /** Sets the version of the output method. */
  setVersion(value: string): void {
    this.set({ version: value });
  }

  /** The version of the output method. */
  getVersion(): string | undefined {
    return this.values.version;
  }

  private set(options: OutputOptions): void {
    this.values = { ...this.values, ...checkedParameters(options) };
  }
}

/** @internal */
export function parametersOf(given: XOutputParameters | OutputOptions): ResultParameters {
  const own = adopt(given);
  return own instanceof XOutputParameters ? own.values : checkedParameters(own);
}
