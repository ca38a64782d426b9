/** What an element inherits through the standard attributes (XSLT 3.0 §3.4), `xml:base` and `xml:space`. */
export interface Settings {
  readonly version: number;
  readonly baseURI: string | null;
  /** An absolute URI. */
  readonly defaultCollation: string;
  readonly xpathDefaultNamespace: string;
  /** An `eqName`, or '' for the unnamed mode. */
  readonly defaultMode: string;
  readonly expandsText: boolean;
  readonly preservesSpace: boolean;
  readonly excludedNamespaces: ReadonlySet<string>;
  readonly extensionNamespaces: ReadonlySet<string>;
}
