import { fail } from '../errors.ts';
import { NO_NAMESPACES } from '../namespaces.ts';
import { applyConversionRules } from '../values/conversion.ts';
import { type Atomic, isAtomic, payloadOf, type Sequence, typeOf } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { XdmMap } from '../values/map.ts';
import { QName } from '../values/qname.ts';
import { atomicSequenceType, type Occurrence } from '../values/sequence-type.ts';
import { type AtomicType, xs } from '../values/types.ts';
import {
  isParameterName,
  type OutputParameters,
  type ParameterName,
  parameterSyntax,
  parseParameter,
} from './parameters.ts';

/** Reads output parameters from a map, as `fn:serialize` takes them (Functions and Operators 3.1 §14.7.3). */
export function readParameterMap(map: XdmMap): OutputParameters {
  const parameters: OutputParameters = {};
  for (const { key, value } of map.entries()) {
    const name = payloadOf(key);
    if (typeof name !== 'string' || value.length === 0) continue;
    if (name === 'use-character-maps') parameters.useCharacterMaps = readCharacterMap(value);
    if (isParameterName(name))
      Object.assign(parameters, parseParameter(name, textOf(name, value), NO_NAMESPACES, reject));
  }
  return parameters;
}

/** The lexical form of a parameter, whose type is checked here. */
function textOf(name: ParameterName, value: Sequence): string {
  const convert = (type: AtomicType, occurrence: Occurrence = '?'): Atomic[] =>
    applyConversionRules(value, atomicSequenceType(type, occurrence), 'XPTY0004', `the parameter ${name}`) as Atomic[];
  const nameText = (atomic: Atomic): string => (payloadOf(atomic) as QName).eqName;
  switch (parameterSyntax(name)) {
    case 'boolean':
    case 'standalone':
      return convert(xs.boolean).map(atomicToString).join('');
    case 'decimal':
      return convert(xs.decimal).map(atomicToString).join('');
    case 'names':
      return convert(xs.QName, '*').map(nameText).join(' ');
    case 'method': {
      const [method] = convert(xs.anyAtomicType).map(payloadOf);
      if (method instanceof QName) reject(`There is no output method ${method.eqName}. The standard ones are strings`);
      return convert(xs.string).map(atomicToString).join('');
    }
    default:
      return convert(xs.string).map(atomicToString).join('');
  }
}

function readCharacterMap(value: Sequence): Record<string, string> {
  const [map] = value;
  const failType = (): never =>
    fail('XPTY0004', 'The parameter use-character-maps must be a map(xs:string, xs:string)');
  const stringOf = (items: Sequence): string => {
    const isString = items.length === 1 && isAtomic(items[0]) && typeOf(items[0]).family === 'string';
    return isString ? atomicToString(items[0] as Atomic) : failType();
  };
  if (value.length > 1 || !(map instanceof XdmMap)) return failType();
  const pairs = Array.from(map.entries(), (entry) => [stringOf([entry.key]), stringOf(entry.value)]);
  for (const [character] of pairs) {
    if ([...character].length !== 1) reject(`A character map replaces one character, not "${character}"`);
  }
  return Object.fromEntries(pairs);
}

function reject(message: string): never {
  fail('SEPM0016', message);
}
