import {
  DOUBLES,
  hasOnly,
  INTEGERS,
  isAtMostOne,
  itemTypeOf,
  Kind,
  mayBeEmpty,
  NODES,
  OPTIONAL,
  STRING_LIKE,
  type StaticType,
  withCounts,
} from '../ir/static-type.ts';
import type { Emitter } from './emitter.ts';
import { allOf, type Code, FALSE, literal, NULL, TRUE } from './estree.ts';
import type { Value } from './forms.ts';
import { js, statement } from './template.ts';

// A static type decides how a value is represented:
//   exactly one   the item
//   at most one   the item or null
//   more          an array of items
// Outside an array, a value known to be an xs:double is a bare number, and an xs:untypedAtomic a bare string.

const BOXERS = { [Kind.double]: 'boxDouble', [Kind.untypedAtomic]: 'boxUntyped' } as const;

/** The kinds that are bare JavaScript values even as items. */
const BARE_ITEMS = Kind.string | Kind.boolean | Kind.integer;

function isUnboxed(type: StaticType): boolean {
  return (type.kinds === Kind.double || type.kinds === Kind.untypedAtomic) && isAtMostOne(type);
}

/** An `Item` that is known to have a type, as a value of that type. */
export function fromItem(code: Code, type: StaticType): Value {
  return { code: isUnboxed(type) ? js`${code}.value` : code, type };
}

/** Exactly one value as an `Item`. */
export function asItem(emitter: Emitter, { code, type }: Value): Code {
  if (!isUnboxed(type)) return code;
  const boxer = BOXERS[type.kinds];
  if (code.type !== 'Literal') return emitter.runtime(boxer, code);
  return emitter.constants.declare(`${boxer} ${code.raw}`, 'value', () => emitter.runtime(boxer, code));
}

/** Applies `convert` to the item, if there is one. */
export function mapOptional(emitter: Emitter, value: Value, convert: (item: Value) => Code, otherwise = NULL): Code {
  if (!mayBeEmpty(value.type)) return convert(value);
  if (value.type.kinds === 0) return otherwise;
  const code = emitter.hold(value.code);
  const { before, result } = emitter.branch(() => convert({ code, type: itemTypeOf(value.type) }));
  if (before.length === 0) {
    if (result === code) return otherwise === NULL ? code : js`${code} ?? ${otherwise}`;
    return otherwise === FALSE
      ? allOf([js`${code} !== null`, result])
      : js`${code} === null ? ${otherwise} : ${result}`;
  }
  const mapped = emitter.mutable('value', otherwise);
  emitter.add(statement`if (${code} !== null) { ${before}; ${mapped} = ${result}; }`);
  return mapped;
}

/** At most one value as an `Item` or null. */
export function asOptionalItem(emitter: Emitter, value: Value): Code {
  const single = atMostOne(emitter, value);
  return isUnboxed(single.type) ? mapOptional(emitter, single, (item) => asItem(emitter, item)) : single.code;
}

export function asSequence(emitter: Emitter, value: Value): Code {
  if (!isAtMostOne(value.type)) return value.code;
  if (value.type.kinds === 0) return emitter.constants.runtime('EMPTY');
  const item = asOptionalItem(emitter, value);
  if (mayBeEmpty(value.type)) return emitter.runtime('sequenceOfOptional', item);
  if (item.type !== 'Literal') return js`[${item}]`;
  return emitter.constants.declare(`sequence ${item.raw}`, 'sequence', () => js`[${item}]`);
}

/** A value that cannot have more than one item, though its type does not show it. */
export function atMostOne(emitter: Emitter, value: Value): Value {
  return isAtMostOne(value.type) ? value : coerce(emitter, value, withCounts(value.type, value.type.counts & OPTIONAL));
}

/** Changes the representation of a value that is known to belong to the target type. */
export function coerce(emitter: Emitter, value: Value, type: StaticType): Value {
  if (!isAtMostOne(type)) return { code: asSequence(emitter, value), type };
  // Code that gives no item is kept for its errors.
  if (value.type.kinds === 0 || (type.kinds === 0 && isAtMostOne(value.type))) return { code: value.code, type };
  if (!isAtMostOne(value.type)) {
    if (!mayBeEmpty(type)) return fromItem(js`${value.code}[0]`, type);
    return { code: isUnboxed(type) ? js`${value.code}[0]?.value ?? null` : js`${value.code}[0] ?? null`, type };
  }
  if (isUnboxed(value.type) === isUnboxed(type)) return { code: value.code, type };
  if (isUnboxed(value.type)) return { code: asOptionalItem(emitter, value), type };
  return {
    code: mayBeEmpty(type) && mayBeEmpty(value.type) ? js`${value.code}?.value ?? null` : js`${value.code}.value`,
    type,
  };
}

/** The code of `coerce`. */
export function recast(emitter: Emitter, value: Value, type: StaticType): Code {
  return coerce(emitter, value, type).code;
}

/** Exactly one atomic value as its `Payload`. */
export function asPayload(emitter: Emitter, value: Value): Code {
  if (isUnboxed(value.type) || hasOnly(value.type, BARE_ITEMS)) return value.code;
  return hasOnly(value.type, ~BARE_ITEMS) ? js`${value.code}.value` : emitter.runtime('payloadOf', value.code);
}

/** Exactly one number or untyped value, promoted or cast to `xs:double`. */
export function asDouble(emitter: Emitter, value: Value): Code {
  const { code, type } = value;
  if (type.kinds === Kind.untypedAtomic) return emitter.runtime('parseDouble', code);
  if (hasOnly(type, DOUBLES | Kind.float)) return asPayload(emitter, value);
  if (type.kinds !== Kind.integer) return emitter.runtime('doubleOf', code);
  return code.type === 'Literal' ? literal(Number(code.value)) : js`Number(${code})`;
}

/** `fn:string` of exactly one item. */
export function asString(emitter: Emitter, value: Value): Code {
  const { code, type } = value;
  if (hasOnly(type, STRING_LIKE)) return asPayload(emitter, value);
  if (hasOnly(type, NODES)) return js`${code}.stringValue`;
  if (hasOnly(type, Kind.integer | Kind.boolean)) return js`String(${code})`;
  return emitter.runtime(type.kinds === Kind.double ? 'doubleToString' : 'stringOfItem', code);
}

export function effectiveBooleanValue(emitter: Emitter, value: Value): Code {
  const { code, type } = value;
  if (type.kinds === 0) return FALSE;
  if (!isAtMostOne(type)) return emitter.runtime('effectiveBooleanValue', code);
  if (type.kinds === Kind.boolean) return mayBeEmpty(type) ? js`${code} === true` : code;
  if (type.kinds === Kind.double || type.kinds === Kind.integer) return js`Boolean(${code})`;
  if (hasOnly(type, NODES)) return mayBeEmpty(type) ? js`${code} !== null` : TRUE;
  if (hasOnly(type, STRING_LIKE))
    return mapOptional(emitter, value, (item) => js`${asPayload(emitter, item)} !== ""`, FALSE);
  if (hasOnly(type, INTEGERS))
    return mapOptional(emitter, value, (item) => js`${asPayload(emitter, item)} !== 0`, FALSE);
  return emitter.runtime('itemBooleanValue', code);
}
