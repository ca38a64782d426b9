import { XProcessException } from '../runtime/errors.ts';

/** A browser's XSLT throws nothing: it returns null, and says why on the console. */
export function nullOnFailure<Value>(action: () => Value): Value | null {
  try {
    return action();
  } catch (error) {
    const errors = error instanceof XProcessException ? error.errors : [error];
    for (const each of errors) console.error(`XSLT: ${describe(each)}`);
    return null;
  }
}

function describe(error: unknown): string {
  if (!(error instanceof XProcessException)) return String(error);
  const { code, message, location } = error;
  return `${code} ${message}${location === null ? '' : ` (${location.systemId}:${location.line}:${location.column})`}`;
}
