// The types of what `xjit/unplugin` and `xjit/register` make of an imported file. To use them, add `xjit/client` to
// `types` in tsconfig.json.

declare module 'xjit:module' {
  import type * as xjit from 'xjit';

  /** A context for executing, with the given parameters bound. */
  export function newDynamicContext(parameters?: Readonly<Record<string, xjit.InputValue>>): xjit.XDynamicContext;
  export const parseXML: typeof xjit.parseXML;
}

declare module '*.xsl' {
  export * from 'xjit:module';

  const executable: import('xjit').XSLTExecutable;
  export default executable;
}

declare module '*.xslt' {
  export * from 'xjit:module';

  const executable: import('xjit').XSLTExecutable;
  export default executable;
}

declare module '*.xq' {
  export * from 'xjit:module';

  const executable: import('xjit').XQueryExecutable;
  export default executable;
}

declare module '*.xql' {
  export * from 'xjit:module';

  const executable: import('xjit').XQueryExecutable;
  export default executable;
}

declare module '*.xqy' {
  export * from 'xjit:module';

  const executable: import('xjit').XQueryExecutable;
  export default executable;
}

declare module '*.xquery' {
  export * from 'xjit:module';

  const executable: import('xjit').XQueryExecutable;
  export default executable;
}

declare module '*.xpath' {
  export * from 'xjit:module';

  const executable: import('xjit').XPathExecutable;
  export default executable;
}
