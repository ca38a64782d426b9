import { CODEPOINT_COLLATION_URI } from '../../runtime/collation/collation.ts';
import type { Builtin, Need } from '../../runtime/functions/builtin.ts';
import { findCollation, fnString, raiseError } from '../../runtime/index.ts';
import { type Namespaces, NO_NAMESPACES } from '../../runtime/namespaces.ts';
import { EMPTY } from '../../runtime/values/item.ts';
import { displayName } from '../../runtime/values/qname.ts';
import { definitionOf } from '../library/catalogue.ts';
import type { Definition, ParameterDefinition } from '../library/definition.ts';
import { empty, literal } from './build.ts';
import { convert } from './conversion.ts';
import { UNANALYSED } from './effects.ts';
import type { Blame, Expression } from './nodes.ts';
import { ANY_TYPE } from './static-type.ts';

/** The parts of the static context, and of the focus, that a call or an operator can depend on. */
export interface Site {
  readonly baseURI: string | null;
  /** An absolute URI. */
  readonly defaultCollation: string;
  /** With the default element namespace under ''. */
  readonly namespaces: Namespaces;
  readonly decimalFormats: ReadonlyMap<string, object>;
  readonly compatibilityMode: boolean;
  /** A new expression for exactly one item, or for the error XPDY0002. */
  contextItem(): Expression;
}

/** For operations that depend on no context. */
export const NO_SITE: Site = {
  baseURI: null,
  defaultCollation: CODEPOINT_COLLATION_URI,
  namespaces: NO_NAMESPACES,
  decimalFormats: new Map(),
  compatibilityMode: false,
  contextItem: () => raise('XPDY0002', 'There is no context item'),
};

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];

/** "the second argument of fn:substring" */
export function argumentSubject(index: number, callee: string): string {
  return index < ORDINALS.length
    ? `the ${ORDINALS[index]} argument of ${callee}`
    : `argument ${index + 1} of ${callee}`;
}

const blames = new WeakMap<Definition, Blame[]>();

function argumentBlame(definition: Definition, index: number): Blame {
  const known = blames.get(definition) ?? [];
  if (known.length === 0) blames.set(definition, known);
  known[index] ??= { code: 'XPTY0004', subject: argumentSubject(index, displayName(definition.name)) };
  return known[index];
}

/** Calls a built-in by its record: fills in omitted arguments and converts all of them. */
export function call(builtin: Builtin, values: readonly Expression[] = [], site: Site = NO_SITE): Expression {
  const definition = definitionOf(builtin);
  const { parameters } = definition;
  const converted: (Expression | null)[] = [];
  for (let index = 0; index < Math.max(values.length, parameters.length); index++) {
    const parameter = parameterAt(definition, index);
    const value = values[index] ?? fallbackOf(parameter, site);
    if (value === null || parameter.type.item === 'opaque') {
      converted.push(value);
    } else {
      // An omitted argument is not converted: the empty sequence would become a string.
      const isCompatible = site.compatibilityMode && (index < values.length || parameter.fallback !== '()');
      const argument = convert(value, parameter.type, argumentBlame(definition, index), isCompatible);
      converted.push(parameter.name === 'collation' ? collationNamed(argument, site) : argument);
    }
  }
  return callAsIs(
    definition,
    converted,
    builtin.needs?.map((need) => staticValue(need, site)),
  );
}

/** A call whose arguments are known to have their declared types. */
export function callAsIs(
  definition: Definition,
  values: (Expression | null)[],
  statics: readonly unknown[] = EMPTY,
): Expression {
  return { kind: 'call', at: null, type: ANY_TYPE, effects: UNANALYSED, definition, statics, arguments: values };
}

export function parameterAt({ parameters }: Definition, index: number): ParameterDefinition {
  return parameters[Math.min(index, parameters.length - 1)];
}

/** A dynamic error that is known at compile time, raised only if it is reached. */
export function raise(code: string, message: string): Expression {
  return call(raiseError, [literal(code), literal(message)]);
}

/** The opaque `Collation` for a URI, which may be relative. An unknown one raises `code`. */
export function collationNamed(uri: Expression, site: Site, code = 'FOCH0002'): Expression {
  return call(findCollation, [uri, literal(code)], site);
}

function fallbackOf({ fallback, name }: ParameterDefinition, site: Site): Expression | null {
  switch (fallback) {
    case null:
      throw new Error(`A call of a built-in lacks the argument $${name}`);
    case 'absent':
      return null;
    case '.':
      return site.contextItem();
    case 'string(.)':
      return call(fnString, [site.contextItem()]);
    case 'default-collation()':
      return literal(site.defaultCollation);
    case '()':
      return empty();
    default:
      return literal(/^["']/.test(fallback) ? fallback.slice(1, -1) : Number(fallback));
  }
}

function staticValue(need: Need, site: Site): unknown {
  return need === 'execution' || need === 'output' ? null : site[need];
}
