import { type SourceLocation, XProcessException } from '../../runtime/errors.ts';
import { failLimit, type Limits } from '../../runtime/limits.ts';

/** Collects the static errors of one prepare, so that it can report them all. */
export class Diagnostics {
  private readonly errors: XProcessException[] = [];
  /** The expressions and instructions around the one that is being lowered. */
  private depth = 0;

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  report(code: string, message: string, location: SourceLocation | null): void {
    this.add(new XProcessException(code, message), location);
  }

  /** Keeps an error that was thrown, placing it unless it has a place. Any other exception is thrown on. */
  add(error: unknown, location: SourceLocation | null): void {
    if (!(error instanceof XProcessException)) throw error;
    for (const found of error.errors) {
      found.location ??= location;
      if (!this.errors.some((known) => isSameError(known, found))) this.errors.push(found);
    }
  }

  /** The result of an action, or undefined once its static error has been kept. */
  attempt<Result>(location: SourceLocation | null, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      this.add(error, location);
      return undefined;
    }
  }

  /** Goes into an expression or an instruction, and throws if that is too deep. `ascend` follows in either case. */
  descend({ maxExpressionDepth }: Pick<Limits, 'maxExpressionDepth'>): void {
    if (++this.depth <= maxExpressionDepth) return;
    failLimit('maxExpressionDepth', maxExpressionDepth, 'Expressions or instructions are nested too deeply');
  }

  ascend(): void {
    this.depth--;
  }

  /** Throws the first error, with all of them in its `errors`. */
  throwIfAny(): void {
    if (!this.hasErrors) return;
    this.errors[0].errors = [...this.errors];
    throw this.errors[0];
  }
}

function isSameError(left: XProcessException, right: XProcessException): boolean {
  const [here, there] = [left.location, right.location];
  const isSamePlace =
    here?.line === there?.line && here?.column === there?.column && here?.systemId === there?.systemId;
  return isSamePlace && left.message === right.message;
}
