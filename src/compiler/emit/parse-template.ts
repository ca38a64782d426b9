import { parse } from 'acorn';

/** The statement of a code template. In dist/ this module is a table of its results: see build/templates.ts. */
export function parseTemplate(source: string): { readonly type: string; readonly expression?: unknown } {
  return parse(source, { ecmaVersion: 2022, allowReturnOutsideFunction: true }).body[0];
}
