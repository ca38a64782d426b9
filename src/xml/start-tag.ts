import { XML_NAMESPACE } from '../runtime/namespaces.ts';
import { Attribute } from '../runtime/tree/node.ts';
import { eqNameOf } from '../runtime/values/qname.ts';
import type { ParseContext } from './context.ts';
import type { AttributeDeclaration } from './dtd.ts';
import { type Declaration, declarationOf, type RejectTag, type Scope } from './scope.ts';
import { collapseSpaces } from './syntax.ts';

type Declared = ReadonlyMap<string, AttributeDeclaration>;

const XML_ID = eqNameOf(XML_NAMESPACE, 'id');
/** Up to this many attributes, comparing each pair is quicker than a set. */
const FEW_ATTRIBUTES = 16;
/** What a default counts towards `maxEntityExpansion`, besides its value. */
const COST_OF_DEFAULT = 24;

/** The attributes of the tag being read, from their lexical form to namespaces and a list. One object serves all tags. */
export class StartTag {
  private readonly names: string[] = [];
  private readonly values: string[] = [];
  private count = 0;
  private declarations: [attribute: string, uri: string][] | null = null;
  private readonly defaults = new Map<Declared, [name: string, value: string][]>();
  private readonly context: ParseContext;
  private readonly reject: RejectTag;

  constructor(context: ParseContext, reject: RejectTag) {
    this.context = context;
    this.reject = reject;
  }

  add(name: string, value: string): void {
    if (name.charCodeAt(0) === 0x78 && (name === 'xmlns' || name.startsWith('xmlns:'))) {
      this.declarations ??= [];
      this.declarations.push([name, value]);
    } else {
      this.names[this.count] = name;
      this.values[this.count++] = value;
    }
  }

  addDefaults(declared: Declared): void {
    let defaults = this.defaults.get(declared);
    if (defaults === undefined) {
      defaults = [...declared].flatMap(([name, { defaultValue }]) =>
        defaultValue === null ? [] : [[name, defaultValue]],
      );
      this.defaults.set(declared, defaults);
    }
    if (defaults.length === 0) return;
    const present = new Set(this.names.slice(0, this.count));
    for (const [attribute] of this.declarations ?? []) present.add(attribute);
    for (const [name, value] of defaults) {
      if (present.has(name)) continue;
      this.context.spend('maxEntityExpansion', COST_OF_DEFAULT + value.length);
      this.add(name, value);
    }
  }

  /** The scope within the tag. */
  takeScope(outer: Scope, canUndeclare: boolean): Scope {
    const { declarations, reject } = this;
    if (declarations === null) return outer;
    this.declarations = null;
    const seen = new Set<string>();
    const bindings = declarations.map(([attribute, uri]): Declaration => {
      if (seen.has(attribute)) reject(`The attribute ${attribute} is given twice`);
      seen.add(attribute);
      return declarationOf(attribute, uri, canUndeclare, reject);
    });
    return outer.declare(bindings, this.context);
  }

  takeAttributes(scope: Scope, declared: Declared | undefined): Attribute | null {
    const { count, names, values } = this;
    let first: Attribute | null = null;
    for (let index = count - 1; index >= 0; index--) {
      const attribute = new Attribute(scope.attributeName(names[index], this.reject), values[index]);
      const declaration = declared?.get(names[index]);
      if (attribute.name.eqName === XML_ID) attribute.idType = 'ID';
      else if (declaration !== undefined) attribute.idType = declaration.idType;
      if (attribute.idType !== null || declaration?.isTokenized) attribute.value = collapseSpaces(attribute.value);
      attribute.next = first;
      first = attribute;
    }
    if (count > 1) this.checkDistinct(first);
    this.count = 0;
    return first;
  }

  private checkDistinct(first: Attribute | null): void {
    const seen = this.count > FEW_ATTRIBUTES ? new Set<string>() : null;
    for (let attribute = first; attribute !== null; attribute = attribute.next) {
      const { eqName, lexicalName } = attribute.name;
      const isRepeated = seen === null ? occursAfter(attribute) : seen.has(eqName);
      if (isRepeated) this.reject(`The attribute ${lexicalName} is given twice`);
      seen?.add(eqName);
    }
  }
}

function occursAfter({ name, next }: Attribute): boolean {
  for (let other = next; other !== null; other = other.next) if (other.name.eqName === name.eqName) return true;
  return false;
}
