import { fail } from '../../runtime/errors.ts';
import type { QName } from '../../runtime/values/qname.ts';

/** How a run, which is synchronous, calls code that may answer with a promise. */
export interface Gateway {
  /** Whether promises are awaited. */
  readonly waits: boolean;
  /** Asks a question whose answer depends only on `key`. */
  ask<Value>(key: string, question: () => Value | PromiseLike<Value>): Value;
  /** Does something that must happen exactly once. */
  act<Value>(action: () => Value | PromiseLike<Value>): Value;
  /** The same for an action that has no answer. */
  tell(action: () => void): void;
  /** Prepares for the run to start again. False if its actions would then happen twice. */
  rewind(): boolean;
}

/** Carries an exception out through the program and the API's own guards, none of which may take it for theirs. */
export class Escape {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

export function isStackOverflow(error: unknown): error is Error {
  return error instanceof Error && /^(Maximum call stack size exceeded|too much recursion)/.test(error.message);
}

/** Calls the user's code. If that throws, `subject` has failed with the error `code`. */
export function blaming<Value>(code: string | QName, subject: string, call: () => Value): Value {
  try {
    return call();
  } catch (cause) {
    if (cause instanceof Escape || isStackOverflow(cause)) throw cause;
    fail(code, `${subject} failed: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}

function refusePromise<Value>(answer: Value | PromiseLike<Value>): Value {
  if (!isPromise(answer)) return answer;
  // Nobody will wait for it, so its rejection must not end the process.
  answer.then(undefined, () => {});
  const advice = 'Only executeAsync and the prepare…Async methods can wait for one';
  throw new Escape(new TypeError(`A resolver or a bound function returned a promise. ${advice}`));
}

/** Refuses promises, and keeps no answers, since they may be many and large. */
export class DirectGateway implements Gateway {
  readonly waits = false;
  private hasActed = false;
  private tellings = 0;
  private told = 0;

  ask<Value>(_key: string, question: () => Value | PromiseLike<Value>): Value {
    return refusePromise(question());
  }

  act<Value>(action: () => Value | PromiseLike<Value>): Value {
    this.hasActed = true;
    return refusePromise(action());
  }

  tell(action: () => void): void {
    if (this.tellings++ < this.told) return;
    action();
    this.told = this.tellings;
  }

  rewind(): boolean {
    this.tellings = 0;
    return !this.hasActed;
  }
}

type Outcome = { readonly value: unknown } | { readonly error: unknown };

/**
 * Waits for promises by replay. At a promise the run is abandoned; once that has settled the run starts again, and
 * all its earlier calls are answered from the journal. So the user's code sees each call once.
 */
export class Journal implements Gateway {
  readonly waits = true;
  private readonly outcomes = new Map<string | number, Outcome>();
  private actions = 0;
  private pending: PromiseLike<unknown> | null = null;

  /** Repeats an attempt until it needs nothing that is still to come. */
  async complete<Value>(attempt: () => Value): Promise<Value> {
    for (;;) {
      this.rewind();
      try {
        return attempt();
      } catch (error) {
        if (this.pending === null) throw error;
      }
      await this.pending;
      this.pending = null;
    }
  }

  ask<Value>(key: string | number, question: () => Value | PromiseLike<Value>): Value {
    const outcome = this.outcomes.get(key) ?? this.record(key, question);
    if ('error' in outcome) throw outcome.error;
    return outcome.value as Value;
  }

  act<Value>(action: () => Value | PromiseLike<Value>): Value {
    return this.ask(this.actions++, action);
  }

  tell(action: () => void): void {
    this.act(action);
  }

  rewind(): boolean {
    this.actions = 0;
    return true;
  }

  private record(key: string | number, call: () => unknown): Outcome {
    let answer: unknown;
    try {
      answer = call();
    } catch (error) {
      if (error instanceof Escape || isStackOverflow(error)) throw error;
      return this.keep(key, { error });
    }
    if (!isPromise(answer)) return this.keep(key, { value: answer });
    this.pending = answer.then(
      (value) => this.keep(key, { value }),
      (error) => this.keep(key, { error }),
    );
    throw new Escape(this.pending);
  }

  private keep(key: string | number, outcome: Outcome): Outcome {
    this.outcomes.set(key, outcome);
    return outcome;
  }
}
