import type { IdType } from '../../runtime/tree/node.ts';
import { type ComplexType, derivesFrom, type Family, type SchemaType, xs } from '../../runtime/values/types.ts';
import type { State } from '../automaton.ts';
import { type AttributeType, type AttributeUse, simpleContentOf, structureOf, type Wildcard } from '../components.ts';
import type { Schema } from '../schema.ts';

// What the validator needs of a type, worked out when a document first uses it.

const DATE = '[1-9]\\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))';
const TIME = '(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?';
const TIMEZONE = '(?:Z|[+-](?:0\\d|1[0-3]):[0-5]\\d)?';

/** The usual ways to write values, which are valid beyond doubt. Other text takes the full cast. */
const USUAL_FORMS: Partial<Record<Family, string>> = {
  boolean: 'true|false|0|1',
  integer: '-?\\d+',
  decimal: '-?\\d+(?:\\.\\d+)?',
  double: '-?\\d+(?:\\.\\d+)?',
  float: '-?\\d+(?:\\.\\d+)?',
  date: DATE + TIMEZONE,
  time: TIME + TIMEZONE,
  dateTime: `${DATE}T${TIME}${TIMEZONE}`,
  anyURI: '(?:[a-z]+:)?[^%:]*',
};

const USUAL_INTEGERS = new Map<unknown, string>([
  [xs.long.constraint, '-?\\d{1,18}'],
  [xs.int.constraint, '-?\\d{1,9}'],
  [xs.nonNegativeInteger.constraint, '\\d+'],
  [xs.positiveInteger.constraint, '[1-9]\\d*'],
]);

export class ValuePlan {
  readonly type: AttributeType;
  /** Whether all text is valid. */
  readonly isFree: boolean;
  readonly usualForm: RegExp | null;
  /** Whether a value can hold an ID, an IDREF or an ENTITY. */
  readonly hasIdentifiers: boolean;
  readonly idType: IdType;

  constructor(type: AttributeType) {
    const family = type.variety === 'atomic' && type.constraint === undefined ? type.family : null;
    const form = family === null ? USUAL_INTEGERS.get(type.constraint) : USUAL_FORMS[family];
    this.type = type;
    this.isFree = type.variety === 'anySimple' || family === 'string';
    this.usualForm = form === undefined ? null : new RegExp(`^(?:${form})$`);
    this.hasIdentifiers = hasIdentifiers(type);
    this.idType = idTypeOfAll(type);
  }
}

/** What every value of a type is. It stays with an attribute that loses its type, as if a DTD had said it. */
export function idTypeOfAll(type: AttributeType): IdType {
  if (derivesFrom(type, xs.ID)) return 'ID';
  return derivesFrom(type.variety === 'list' ? type.itemType : type, xs.IDREF) ? 'IDREF' : null;
}

function hasIdentifiers(type: AttributeType): boolean {
  if (type.variety === 'list') return hasIdentifiers(type.itemType);
  if (type.variety === 'union') return type.members.some(hasIdentifiers);
  return [xs.ID, xs.IDREF, xs.ENTITY].some((ancestor) => derivesFrom(type, ancestor));
}

export interface AttributePlan {
  readonly use: AttributeUse;
  readonly value: ValuePlan;
  /** Whether something is to be done if it is absent: it is required, or has a value by default. */
  readonly isExpected: boolean;
}

export class TypePlan {
  readonly type: SchemaType;
  readonly content: 'simple' | Extract<ComplexType['content'], string>;
  readonly isAbstract: boolean;
  /** Null unless the content is simple. */
  readonly value: ValuePlan | null;
  /** Null unless the content can have elements. */
  readonly start: State | null;
  readonly attributes = new Map<string, AttributePlan>();
  readonly expectedAttributes: readonly AttributePlan[];
  readonly attributeWildcard: Wildcard | null;

  constructor(type: SchemaType, schema: Schema) {
    const structure = type.variety === 'complex' ? structureOf(type) : null;
    const simpleType = simpleContentOf(type);
    this.type = type;
    this.content = type.variety === 'complex' && typeof type.content === 'string' ? type.content : 'simple';
    this.isAbstract = structure?.isAbstract ?? false;
    this.value = simpleType && new ValuePlan(simpleType);
    this.start = structure?.particle ? schema.startOf(structure.particle) : null;
    for (const [eqName, use] of structure?.attributeUses ?? []) {
      const isExpected = use.isRequired || use.valueConstraint !== null;
      this.attributes.set(eqName, { use, value: new ValuePlan(use.type), isExpected });
    }
    this.expectedAttributes = [...this.attributes.values()].filter(({ isExpected }) => isExpected);
    this.attributeWildcard = structure?.attributeWildcard ?? null;
  }
}

export class Plans {
  readonly schema: Schema;
  private readonly plans = new Map<SchemaType, TypePlan>();

  constructor(schema: Schema) {
    this.schema = schema;
  }

  of(type: SchemaType): TypePlan {
    let plan = this.plans.get(type);
    if (plan === undefined) {
      plan = new TypePlan(type, this.schema);
      this.plans.set(type, plan);
    }
    return plan;
  }
}

const plansBySchema = new WeakMap<Schema, Plans>();

export function plansOf(schema: Schema): Plans {
  const plans = plansBySchema.get(schema) ?? new Plans(schema);
  plansBySchema.set(schema, plans);
  return plans;
}
