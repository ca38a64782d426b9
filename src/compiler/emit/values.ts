import { Boxed } from '../../runtime/values/item.ts';
import { itemTypeOf, Kind } from '../ir/static-type.ts';
import { literal } from './estree.ts';
import type { FormsByKind } from './forms.ts';
import { asOptionalItem, asSequence } from './representation.ts';
import { js } from './template.ts';

export const valueForms = {
  literal: {
    value(emitter, { value, type }) {
      if (!(value instanceof Boxed)) return { code: literal(value), type };
      const isUnboxed = type.kinds === Kind.double || type.kinds === Kind.untypedAtomic;
      return { code: emitter.constants.quote(isUnboxed ? value.value : value), type };
    },
  },

  constant: { value: (emitter, { value, type }) => ({ code: emitter.constants.quote(value), type }) },

  tuple: {
    value(emitter, { keys, keysAreSequences, fields, type }) {
      const asKey = keysAreSequences ? asSequence : asOptionalItem;
      const keyCodes = keys.map((key) => asKey(emitter, emitter.value(key)));
      return { code: js`[${keyCodes}, ${fields.map((field) => emitter.valueAs(field, field.type))}]`, type };
    },
  },

  field: {
    value: (emitter, { tuple, keyCount, index, type }) => ({
      code: js`${emitter.valueAs(tuple, itemTypeOf(tuple.type))}[${literal(keyCount + index)}]`,
      type,
    }),
  },
} satisfies Partial<FormsByKind>;
