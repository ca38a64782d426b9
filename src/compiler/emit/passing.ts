import { xs } from '../../runtime/values/types.ts';
import { COUNTS, payloadType, receivedType } from '../analyse/declared-types.ts';
import type { Expression, PassedType } from '../ir/nodes.ts';
import { hasOnly, isAtMostOne, Kind, MANY, type StaticType } from '../ir/static-type.ts';
import { fillArray } from './derived-forms.ts';
import type { Emitter } from './emitter.ts';
import type { Code } from './estree.ts';
import type { Value } from './forms.ts';
import { asOptionalItem, asPayload, asSequence, atMostOne, coerce, mapOptional } from './representation.ts';
import { js } from './template.ts';

// How values pass between generated code and the runtime, by their declared types (see `Builtin`).

const BARE = Kind.string | Kind.integer | Kind.boolean;

function payloadsOf(emitter: Emitter, node: Expression): Code {
  if (isAtMostOne(node.type)) {
    const alone = (item: Value): Code => js`[${asPayload(emitter, item)}]`;
    return mapOptional(emitter, emitter.value(node), alone, emitter.constants.runtime('EMPTY'));
  }
  return fillArray(emitter, node, 'values', (item) => asPayload(emitter, item));
}

export function passToRuntime(emitter: Emitter, node: Expression, declared: PassedType): Code {
  const needsUnboxing = payloadType(declared) !== null && !hasOnly(node.type, BARE);
  if (COUNTS[declared.occurrence] & MANY) {
    return needsUnboxing ? payloadsOf(emitter, node) : asSequence(emitter, emitter.value(node));
  }
  const single = atMostOne(emitter, emitter.value(node));
  return needsUnboxing
    ? mapOptional(emitter, single, (item) => asPayload(emitter, item))
    : asOptionalItem(emitter, single);
}

/** A value from the runtime, which analysis may know to have a narrower type than the declared one. */
export function receiveFromRuntime(emitter: Emitter, code: Code, declared: PassedType, known: StaticType): Value {
  const type = receivedType(declared, true);
  const payload = payloadType(declared);
  const isRepresented =
    payload === null ||
    hasOnly(type, BARE) ||
    (isAtMostOne(type) && (payload === xs.double || payload === xs.untypedAtomic));
  if (isRepresented) return coerce(emitter, { code, type }, known);
  const box = (item: Code): Code =>
    js`new ${emitter.constants.runtime('Boxed')}(${emitter.constants.quote(payload)}, ${item})`;
  const boxed = isAtMostOne(type)
    ? mapOptional(emitter, { code, type }, (item) => box(item.code))
    : js`${code}.map((payload) => ${box(js`payload`)})`;
  return coerce(emitter, { code: boxed, type }, known);
}
