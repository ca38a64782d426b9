import { FN_NAMESPACE } from '../runtime/namespaces.ts';
import { ATTRIBUTE, ELEMENT, type NodeKind, type XNode } from '../runtime/tree/node.ts';
import type { QName } from '../runtime/values/qname.ts';
import { type NodeTest, nodeTest } from '../runtime/values/sequence-type.ts';
import { builtInType, type SchemaType } from '../runtime/values/types.ts';
import { Automaton, type State } from './automaton.ts';
import type { Components, ElementDeclaration, Particle, SymbolSpace } from './components.ts';
import { isSubstitutable } from './derivation.ts';
import { builtInSource } from './reading/built-in.ts';
import { readSchema } from './reading/reader.ts';
import { type ValidationRequest, validateNode } from './validation/nodes.ts';

/** A schema document. Two with the same key are one. */
export interface SchemaSource {
  readonly key: string;
  /** A document node, or an `xs:schema` element. */
  readonly node: XNode;
}

export function sourceOfNode(node: XNode): SchemaSource {
  return { key: `node ${node.tree.id} ${node.identifierWithinTree()}`, node };
}

/** What was found for an `xs:include`, `xs:import` or `xs:redefine`: the child at `index` of the document `from`. */
export interface Link {
  readonly from: string;
  readonly index: number;
  readonly source: SchemaSource;
}

/** One addition to a schema, with all that is needed to make it again. */
export interface Addition {
  readonly sources: readonly SchemaSource[];
  readonly links: readonly Link[];
}

type Tables = { readonly [Space in SymbolSpace]: Map<string, Components[Space]> };

/**
 * A set of components. It never changes once it is read: adding documents makes another schema, which shares the
 * components of this one.
 */
export class Schema {
  /** By `eqName`. */
  readonly tables: Tables;
  /** All its types, the anonymous ones too, by their identity. */
  readonly types: Map<string, SchemaType>;
  /** Its target namespaces, each with those that it imports. */
  readonly namespaces: Map<string, readonly string[]>;
  /** The key of each document, with the namespace that it was read into. */
  readonly documents: Set<string>;
  readonly additions: Addition[];
  private extended: Schema | null = null;
  private groups: Map<ElementDeclaration, ElementDeclaration[]> | null = null;
  private readonly automata = new Map<Particle, Automaton>();

  constructor(base?: Schema) {
    const tables = base?.tables;
    this.tables = {
      type: new Map(tables?.type),
      element: new Map(tables?.element),
      attribute: new Map(tables?.attribute),
      group: new Map(tables?.group),
      attributeGroup: new Map(tables?.attributeGroup),
      notation: new Map(tables?.notation),
      identityConstraint: new Map(tables?.identityConstraint),
    };
    this.types = new Map(base?.types);
    this.namespaces = new Map(base?.namespaces);
    this.documents = new Set(base?.documents);
    this.additions = [...(base?.additions ?? [])];
  }

  find<Space extends SymbolSpace>(space: Space, name: QName): Components[Space] | undefined {
    return this.tables[space].get(name.eqName);
  }

  /** A built-in type or one of its own. */
  typeNamed(name: QName): SchemaType | undefined {
    return builtInType(name) ?? this.find('type', name);
  }

  /** The test `schema-element(name)`, or null if there is no such declaration. */
  elementTest(name: QName): NodeTest | null {
    const head = this.find('element', name);
    if (head === undefined) return null;
    const concrete = [head, ...this.substitutesFor(head)].filter(({ isAbstract }) => !isAbstract);
    const alternatives = concrete.map((each) => ({ ...typedTest(ELEMENT, each), nillable: each.isNillable }));
    const only =
      concrete.length === 1 ? alternatives[0] : { ...nodeTest(ELEMENT), annotation: head.type, nillable: true };
    return { ...only, declared: { name, alternatives } };
  }

  /** The test `schema-attribute(name)`, or null if there is no such declaration. */
  attributeTest(name: QName): NodeTest | null {
    const declaration = this.find('attribute', name);
    const test = declaration && typedTest(ATTRIBUTE, declaration);
    return test === undefined ? null : { ...test, declared: { name, alternatives: [test] } };
  }

  /** A validated copy. The runtime comes in by this method, so that only programs with a schema carry the validator. */
  validate(node: XNode, request: ValidationRequest): XNode {
    return validateNode(this, node, request);
  }

  /** This schema, with the one for the results of `fn:json-to-xml` and `fn:analyze-string`. */
  withFunctionResults(): Schema {
    if (this.namespaces.has(FN_NAMESPACE)) return this;
    this.extended ??= readSchema(this, [builtInSource(FN_NAMESPACE) as SchemaSource], () => null);
    return this.extended;
  }

  /** The other elements that may stand where one is allowed. Abstract ones are among them. */
  readonly substitutesFor = (head: ElementDeclaration): readonly ElementDeclaration[] => {
    this.groups ??= substitutionGroups(this.tables.element.values());
    return this.groups.get(head) ?? [];
  };

  /** Automata belong to the schema, not to the type, as a later addition can enlarge a substitution group. */
  startOf(particle: Particle): State {
    let automaton = this.automata.get(particle);
    if (automaton === undefined) {
      automaton = new Automaton(particle, this.substitutesFor);
      this.automata.set(particle, automaton);
    }
    return automaton.start;
  }
}

function typedTest(kind: NodeKind, { name, type }: { name: QName; type: SchemaType }): NodeTest {
  return { ...nodeTest(kind, name.namespaceURI, name.localName), annotation: type };
}

function substitutionGroups(elements: Iterable<ElementDeclaration>): Map<ElementDeclaration, ElementDeclaration[]> {
  const groups = new Map<ElementDeclaration, ElementDeclaration[]>();
  for (const member of elements) {
    for (let { head } = member; head !== null; head = head.head) {
      if (!groups.has(head)) groups.set(head, []);
      if (isSubstitutable(member, head)) groups.get(head)?.push(member);
    }
  }
  return groups;
}
