/** The one true `import()` of the command line. In dist/ the launcher supplies it, as a cached script cannot. */
export function importModule(url: string): Promise<Record<string, unknown>> {
  return import(url);
}
