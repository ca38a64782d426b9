/** Why a value cannot be had. It is returned, not thrown, so that `castable as` and unions cost no exception. */
export class Refusal {
  readonly code: string;
  /** A clause that follows a colon, or '' where naming the value and the type says it all. */
  readonly reason: string;

  constructor(code: string, reason: string) {
    this.code = code;
    this.reason = reason;
  }

  explain(message: string): string {
    return this.reason === '' ? message : `${message}: ${this.reason}`;
  }
}

/** The text is not in the lexical space of the type. */
export const MALFORMED = /* @__PURE__ */ new Refusal('FORG0001', '');
