import type { Namespaces } from '../../runtime/namespaces.ts';
import { type Atomic, payloadOf, typeOf } from '../../runtime/values/item.ts';
import { quote } from '../../runtime/values/lexical.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { Refusal } from '../../runtime/values/refusal.ts';
import { type SchemaType, xs } from '../../runtime/values/types.ts';
import type { ValueConstraint } from '../components.ts';
import { describeRefusal, parseValue, valueKey } from '../value-space.ts';
import type { Fault } from './faults.ts';
import type { ValuePlan } from './plans.ts';

interface Mention extends Pick<Fault, 'element' | 'attribute'> {
  readonly name: string;
}

/** Checks the simple values of one document, and keeps its table of IDs (Part 1 §3.15.5). */
export class ValueChecker {
  private readonly faults: Fault[];
  private readonly ids = new Set<string>();
  private readonly repeatedIds: Mention[] = [];
  private readonly forwardReferences: Mention[] = [];
  private readonly entities: Mention[] = [];

  constructor(faults: Fault[]) {
    this.faults = faults;
  }

  check(
    text: string,
    plan: ValuePlan,
    constraint: ValueConstraint | null,
    namespaces: Namespaces,
    element: number,
    attribute: QName | null,
  ): void {
    const isFixed = constraint?.isFixed;
    if (!isFixed && (plan.isFree || plan.usualForm?.test(text))) return;
    const items = parseValue(text, plan.type, namespaces);
    if (items instanceof Refusal) {
      this.faults.push({ kind: 'invalid', message: describeRefusal(text, plan.type, items), element, attribute });
    } else if (isFixed && !isValueOf(constraint, items, plan)) {
      this.faults.push({ kind: 'invalid', message: describeUnfixed(text, constraint), element, attribute });
    } else if (plan.hasIdentifiers) {
      for (const item of items) this.noteIdentifier(item, element, attribute);
    }
  }

  /** The rules for IDs, which hold of whole documents. */
  checkReferences(): void {
    const dangling = this.forwardReferences.filter(({ name }) => !this.ids.has(name));
    this.report(this.repeatedIds, (name) => `The ID ${name} is already in use`);
    this.report(dangling, (name) => `No element has the ID ${name}`);
  }

  /** XQuery and XSLT leave this out when they validate. */
  checkEntities(unparsedEntities: ReadonlyMap<string, unknown> | null): void {
    const undeclared = this.entities.filter(({ name }) => !unparsedEntities?.has(name));
    this.report(undeclared, (name) => `The DTD declares no unparsed entity named ${name}`);
  }

  private report(mentions: readonly Mention[], describe: (name: string) => string): void {
    for (const { name, element, attribute } of mentions) {
      this.faults.push({ kind: 'identity', message: describe(quote(name)), element, attribute });
    }
  }

  private noteIdentifier(item: Atomic, element: number, attribute: QName | null): void {
    const name = payloadOf(item) as string;
    for (let type: SchemaType | null = typeOf(item); type !== null; type = type.base) {
      if (type === xs.ID) {
        if (this.ids.size === this.ids.add(name).size) this.repeatedIds.push({ name, element, attribute });
      } else if (type === xs.IDREF) {
        if (!this.ids.has(name)) this.forwardReferences.push({ name, element, attribute });
      } else if (type === xs.ENTITY) {
        this.entities.push({ name, element, attribute });
      }
    }
  }
}

/** The fixed value is read anew, since `xsi:type` can give an element another type than it was declared with. */
function isValueOf({ text, namespaces }: ValueConstraint, items: readonly Atomic[], { type }: ValuePlan): boolean {
  const fixed = parseValue(text, type, namespaces);
  return !(fixed instanceof Refusal) && valueKey(fixed) === valueKey(items);
}

export function describeUnfixed(text: string, constraint: ValueConstraint): string {
  return `Found ${quote(text)}, but expected the fixed value ${quote(constraint.text)}`;
}
