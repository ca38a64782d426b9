import { castAtomic } from '../../src/runtime/values/cast.ts';
import { typeOf } from '../../src/runtime/values/item.ts';
import { atomicToString } from '../../src/runtime/values/lexical.ts';
import { xs } from '../../src/runtime/values/types.ts';

/** A run whose implicit timezone is -05:00. */
export const run = { environment: { implicitTimezone: -300 } };

/** Reads `type text`, as in `date 2000-01-01`. */
export function value(notation) {
  const [type, ...text] = notation.split(' ');
  return castAtomic(text.join(' '), xs[type]);
}

/** The inverse of `value`. */
export function show(atomic) {
  return `${typeOf(atomic).name.localName} ${atomicToString(atomic)}`;
}

/** What a function returns, or the code of the error that it raises. */
export function outcomeOf(attempt) {
  try {
    return attempt();
  } catch (error) {
    if (error.code === undefined) throw error;
    return error.code;
  }
}
