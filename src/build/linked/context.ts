import { wrongArgument } from '../../api/arguments.ts';
import { adopt } from '../../api/border/adopt.ts';
import { XDynamicContext } from '../../api/dynamic-context.ts';
import { DEFAULT_SETTINGS } from '../../api/settings.ts';
import { type Type, XSequenceType } from '../../api/types/sequence-type.ts';
import { Binder } from '../../api/values/binder.ts';
import { entriesOf, type NamedValues } from '../../api/values/value.ts';
import { XS_NAMESPACE } from '../../runtime/namespaces.ts';
import { QName } from '../../runtime/values/qname.ts';
import { atomicSequenceType, type Occurrence, type SequenceType } from '../../runtime/values/sequence-type.ts';
import { builtInType } from '../../runtime/values/types.ts';

/** A context for executing, with the given parameters bound. */
export function newDynamicContext(parameters?: NamedValues): XDynamicContext {
  const context = new XDynamicContext(new Binder({ settings: DEFAULT_SETTINGS, sequenceTypeOf }));
  for (const [name, value] of entriesOf(parameters)) context.bind(name, value);
  return context;
}

/** A module has no parser of XPath. It knows the types that can change a value: the built-in atomic ones. */
function sequenceTypeOf(given: Type): SequenceType {
  const type = adopt(given);
  if (type instanceof XSequenceType) return type.type;
  const [, localName = '', occurrence] = /^\s*xs:(\w+)\s*([?*+]?)\s*$/.exec(String(type)) ?? [];
  const found = builtInType(type instanceof QName ? type : new QName(XS_NAMESPACE, localName));
  if (found?.variety === 'atomic' || found?.variety === 'union') {
    return atomicSequenceType(found, occurrence as Occurrence | undefined);
  }
  const expected = "a built-in atomic type such as 'xs:date*' (a context from XFactory takes any type)";
  return wrongArgument("A type for a compiled module's own context", expected, type);
}
