import { NO_NAMESPACES } from '../../runtime/namespaces.ts';
import {
  isParameterName,
  type OutputParameters,
  parameterSyntax,
  parseParameter,
} from '../../runtime/serialize/parameters.ts';
import { isPlainObject, requireBoolean, requireString, wrongArgument } from '../arguments.ts';
import { type Name, toEQName } from '../names.ts';

/** @internal */
export interface ResultParameters extends OutputParameters {
  buildTree?: boolean;
}

/** Serialization parameters as a plain object, which will do wherever `XOutputParameters` is taken. */
export interface OutputOptions extends Omit<OutputParameters, 'cdataSectionElements' | 'suppressIndentation'> {
  /** False makes a stylesheet's result the raw sequence, not a document. */
  buildTree?: boolean;
  /** The elements whose text is written as CDATA. */
  cdataSectionElements?: readonly Name[];
  /** The elements whose content is not indented. */
  suppressIndentation?: readonly Name[];
}

/** @internal Keys may also be spelt as in the specification: `omit-xml-declaration`. */
export function checkedParameters(options: OutputOptions): ResultParameters {
  if (!isPlainObject(options)) wrongArgument('Output parameters', 'XOutputParameters or a plain object', options);
  const parameters: ResultParameters = {};
  for (const [key, value] of Object.entries(options)) {
    const name = key.replace(/[A-Z]+/g, (capitals) => `-${capitals.toLowerCase()}`);
    if (value !== undefined) Object.assign(parameters, checkedParameter(name, value));
  }
  return parameters;
}

function checkedParameter(name: string, value: unknown): ResultParameters {
  const subject = `The output parameter ${name}`;
  if (name === 'build-tree') return { buildTree: requireBoolean(subject, value as boolean) };
  if (name === 'indent-spaces') {
    const isCount = typeof value === 'number' && Number.isInteger(value) && value >= 0;
    return isCount ? { indentSpaces: value } : wrongArgument(subject, 'a whole number', value);
  }
  if (name === 'use-character-maps') return { useCharacterMaps: checkedCharacterMap(subject, value) };
  if (!isParameterName(name)) throw new TypeError(`There is no output parameter named ${name}`);
  const isNames = parameterSyntax(name) === 'names' && Array.isArray(value);
  if (!isNames && typeof value === 'object') wrongArgument(subject, 'a string, a boolean or a number', value);
  return parseParameter(name, isNames ? value.map(toEQName).join(' ') : String(value), NO_NAMESPACES, (message) => {
    throw new TypeError(message);
  });
}

function checkedCharacterMap(subject: string, value: unknown): Record<string, string> {
  if (!isPlainObject(value)) wrongArgument(subject, 'a plain object', value);
  for (const [character, replacement] of Object.entries(value)) {
    if ([...character].length !== 1) wrongArgument('A key of a character map', 'one character', character);
    requireString('A value of a character map', replacement as string);
  }
  return { ...value } as Record<string, string>;
}
