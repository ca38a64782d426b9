import { XProcessException } from '../../../runtime/errors.ts';

/** Gathers the static errors of one prepare, so that all of them are reported together. */
export class Diagnostics {
  private readonly errors = new Map<string, XProcessException>();

  get isClean(): boolean {
    return this.errors.size === 0;
  }

  /** A construct that is lowered twice still counts once. */
  add(error: XProcessException): void {
    for (const each of error.errors) {
      const { location, code, message } = each;
      const key = `${location?.systemId} ${location?.line} ${location?.column} ${code} ${message}`;
      if (!this.errors.has(key)) this.errors.set(key, each);
    }
  }

  /** Throws the first error, which lists them all. */
  conclude(): void {
    if (this.isClean) return;
    const errors = [...this.errors.values()];
    errors[0].errors = errors;
    throw errors[0];
  }
}

export function isProcessError(error: unknown): error is XProcessException {
  return error instanceof XProcessException;
}
