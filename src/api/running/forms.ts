import type { Prepared } from '../executable.ts';
import { usesStack } from '../settings.ts';

export type Form<Properties = unknown> = Pick<Prepared<Properties>, 'program' | 'locate'>;

export type Forms<Properties = unknown> = Form<Properties> & Pick<Prepared<Properties>, 'programFor'>;

/** A program in its usual form and, if it has one, in that with its calls in the heap, which is loaded on demand. */
export function formsOf<Properties>(
  usual: Form<Properties>,
  inHeap: (() => Form<Properties>) | null,
): Forms<Properties> {
  // It may hold the IR, so it is kept only until it has been called.
  let pending = inHeap;
  let deep: Form<Properties> | null = null;
  return {
    program: usual.program,
    programFor(settings) {
      if (usesStack(settings)) return usual.program;
      if (pending !== null) deep = pending();
      pending = null;
      return (deep ?? usual).program;
    },
    locate(error) {
      usual.locate(error);
      deep?.locate(error);
    },
  };
}
