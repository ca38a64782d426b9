import { QName, qnameFromEQName } from '../runtime/values/qname.ts';
import { wrongArgument } from './arguments.ts';
import { adopt } from './border/adopt.ts';

/** A QName, or a string of the form `local` or `Q{namespace}local`. */
export type Name = QName | string;

const EQNAME = /^(?:Q\{[^{}]*\})?[^\s:{}$]+$/;

/** @internal */
export function toQName(given: Name): QName {
  const name = adopt(given);
  if (name instanceof QName) return name;
  if (typeof name === 'string' && EQNAME.test(name)) return qnameFromEQName(name);
  return wrongArgument('A name', "a QName, 'local' or 'Q{namespace}local'", name);
}

/** @internal The key under which a name is looked up. */
export function toEQName(name: Name): string {
  const isLocal = typeof name === 'string' && EQNAME.test(name) && !name.startsWith('Q{');
  return isLocal ? name : toQName(name).eqName;
}
