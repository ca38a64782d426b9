import { ATTRIBUTE, DOCUMENT, ELEMENT } from '../runtime/tree/node.ts';
import { sequenceTypeToString } from '../runtime/values/describe.ts';
import type { ItemType, SequenceType } from '../runtime/values/sequence-type.ts';
import type { Family, SimpleType } from '../runtime/values/types.ts';
import { HEADING } from './module.ts';
import type { Translation } from './translation.ts';

const TEXT = ['string'];
const NUMBER = ['number', 'bigint', 'xjit.Decimal'];
const DURATION = ['xjit.Duration'];
const CALENDAR = ['xjit.DateTime'];
const MOMENT = ['Date', ...CALENDAR];

/** The JavaScript values that `bind` converts to each family of atomic types. */
const FAMILIES: Readonly<Record<Family, readonly string[]>> = {
  anyAtomicType: [...TEXT, 'boolean', ...NUMBER, ...MOMENT, ...DURATION, 'Uint8Array', 'xjit.QName'],
  untypedAtomic: TEXT,
  string: TEXT,
  anyURI: [...TEXT, 'URL'],
  boolean: ['boolean'],
  integer: ['number', 'bigint'],
  decimal: NUMBER,
  float: NUMBER,
  double: NUMBER,
  duration: DURATION,
  yearMonthDuration: DURATION,
  dayTimeDuration: DURATION,
  dateTime: MOMENT,
  date: MOMENT,
  time: MOMENT,
  gYearMonth: CALENDAR,
  gYear: CALENDAR,
  gMonthDay: CALENDAR,
  gDay: CALENDAR,
  gMonth: CALENDAR,
  hexBinary: ['Uint8Array'],
  base64Binary: ['Uint8Array'],
  QName: ['xjit.QName'],
  NOTATION: [],
};

/** The `.d.ts` of a module. Only its types come from the package. */
export function declarationsOf({ language, parameters }: Translation): string {
  const members = parameters.map(({ name, type }) => {
    const comment = sequenceTypeToString(type).replaceAll('*/', '* /');
    return `  /** \`${comment}\` */\n  ${JSON.stringify(name.eqName)}?: ${typeOfSequence(type)};\n`;
  });
  return `${HEADING} from ${language}. Do not edit.
import type * as xjit from 'xjit';

/** The parameters and external variables, with the values that each takes. */
export interface Parameters {
${members.join('')}}

/** A context whose \`bind\` checks the value of a declared parameter, unless it is given a type to convert it to. */
export interface DynamicContext extends xjit.XDynamicContext {
  bind<Name extends xjit.Name>(name: Name, value: Name extends keyof Parameters ? Parameters[Name] : xjit.InputValue): void;
  bind(name: xjit.Name, value: xjit.InputValue, type: xjit.Type | undefined): void;
}

/** A context for executing, with the given parameters bound. */
export declare function newDynamicContext(parameters?: Parameters): DynamicContext;
export declare const parseXML: typeof xjit.parseXML;

declare const executable: xjit.${language}Executable;
export default executable;
`;
}

function typeOfSequence({ item, occurrence }: SequenceType): string {
  if (item === null) return 'null';
  if (item.kind === 'item') return occurrence === '' ? 'NonNullable<xjit.InputValue>' : 'xjit.InputValue';
  const one = [...new Set([...typesOfItem(item), 'xjit.XItemView'])].join(' | ');
  const several = occurrence === '*' || occurrence === '+' ? [`readonly (${one})[]`] : [];
  return [one, ...several, ...(occurrence === '?' || occurrence === '*' ? ['null'] : [])].join(' | ');
}

function typesOfItem(type: ItemType): readonly string[] {
  switch (type.kind) {
    case 'atomic':
      return typesOfSimple(type.type);
    case 'node': {
      const own = { [DOCUMENT]: 'DomDocument', [ELEMENT]: 'DomElement', [ATTRIBUTE]: 'DomAttr' }[
        type.nodeKind as number
      ];
      const parsed = (type.nodeKind ?? DOCUMENT) === DOCUMENT ? ['xjit.StreamSource', 'URL'] : [];
      return [`xjit.${own ?? 'DomNode'}`, 'xjit.ForeignNode', 'xjit.DOMSource', ...parsed];
    }
    case 'map': {
      const value = type.entry === null ? 'xjit.InputValue' : typeOfSequence(type.entry.value);
      return [`ReadonlyMap<unknown, ${value}>`, `{ readonly [key: string]: ${value} }`];
    }
    case 'array':
      return [`readonly (${type.member === null ? 'xjit.InputValue' : typeOfSequence(type.member)})[]`];
    case 'function':
      return ['((...values: never[]) => unknown)'];
    case 'item':
      return ['xjit.InputValue'];
  }
}

function typesOfSimple(type: SimpleType): readonly string[] {
  if (type.variety === 'union') return type.members.flatMap(typesOfSimple);
  return type.variety === 'list' ? typesOfSimple(type.itemType) : FAMILIES[type.family];
}
