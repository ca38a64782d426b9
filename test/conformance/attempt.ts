/** One result of a program. Each form is computed when an assertion asks for it, and throws if the program does. */
export interface Result {
  items(): unknown[];
  /** By the program's own serialization parameters. */
  serialized(): string;
}

export interface Attempt extends Result {
  /** Whether the test asks for its result to be serialized, so that an error in doing so is the test's error. */
  readonly serializes?: boolean;
  messages?(): Result[];
  warnings?(): number;
  resultDocument?(uri: string): Result;
}

/** Computes at the first call; later calls return the same value or throw the same error. */
export function once<T>(compute: () => T): () => T {
  let settled: { value: T } | { error: unknown } | undefined;
  return () => {
    try {
      settled ??= { value: compute() };
    } catch (error) {
      settled = { error };
    }
    if ('error' in settled) throw settled.error;
    return settled.value;
  };
}
