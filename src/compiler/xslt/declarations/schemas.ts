import { XProcessException } from '../../../runtime/errors.ts';
import { XS_NAMESPACE } from '../../../runtime/namespaces.ts';
import { isCoveredBy, targetNamespaceOf } from '../../../schema/reading/composition.ts';
import { type SchemaSource, sourceOfNode } from '../../../schema/schema.ts';
import type { Package } from '../components/package.ts';
import type { StyleElement } from '../stylesheet/element.ts';

/** XSLT 3.0 §3.15: all the declarations of a package make one schema. */
export function importSchemas(owner: Package): void {
  const declarations = owner.declarations('import-schema');
  if (declarations.length === 0) return;
  const { schemas } = owner.compilation;
  const isOverridden = (element: StyleElement): boolean =>
    declarations.some((other) => other.precedence > element.precedence && namespaceOf(other) === namespaceOf(element));
  const sources = declarations.flatMap(
    (element) => element.attempt(() => (isOverridden(element) ? [] : asSchemaError(() => sourcesOf(element)))) ?? [],
  );
  declarations[0].attempt(() => asSchemaError(() => schemas.add(sources)));
  for (const element of owner.declarations('function')) element.attempt(() => checkNotConstructor(element));
}

function checkNotConstructor(element: StyleElement): void {
  const type = element.package.compilation.schemas.schema?.find('type', element.requiredQName('name'));
  if (type !== undefined && type.variety !== 'complex' && element.childrenOfKind('param').length === 1) {
    element.report('XTSE0770', `The function ${element.token('name')}#1 is already the constructor of a type`);
  }
}

function inlineSchemaOf(element: StyleElement): SchemaSource | null {
  const children = element.children.filter((child) => typeof child !== 'string');
  if (children.length === 0) return null;
  if (children.length > 1 || children[0].name.eqName !== `Q{${XS_NAMESPACE}}schema`) {
    element.fail('XTSE0010', 'xsl:import-schema can contain only one xs:schema');
  }
  return sourceOfNode(children[0].node);
}

function namespaceOf(element: StyleElement): string {
  const inline = element.has('namespace') ? null : inlineSchemaOf(element);
  return inline === null ? (element.token('namespace') ?? '') : targetNamespaceOf(inline);
}

function sourcesOf(element: StyleElement): readonly SchemaSource[] {
  const { schemas, options } = element.package.compilation;
  const namespace = namespaceOf(element);
  const inline = inlineSchemaOf(element);
  if (inline !== null && (element.has('schema-location') || targetNamespaceOf(inline) !== namespace)) {
    element.fail('XTSE0215', 'An xsl:import-schema that holds a schema cannot name a location or another namespace');
  }
  // Packages may hold the same schema, or each a part of one.
  if (inline !== null) return isCoveredBy(schemas.require(), inline) ? [] : [inline];
  if (schemas.has(namespace)) return [];
  const location = element.token('schema-location');
  const warn = (message: string): void => {
    if (location !== null) options.warn(message, element.at);
  };
  return schemas.find(namespace, location === null ? [] : [location], element.baseURI, warn);
}

function asSchemaError<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof XProcessException) || !error.code.startsWith('XQST')) throw error;
    throw new XProcessException('XTSE0220', error.message, { location: error.location ?? undefined });
  }
}

/** XSLT 3.0 §4.4.1 */
export function stripsTypes(owner: Package): boolean {
  const roots = [owner.root, ...owner.allDeclarations.map(({ parent }) => parent)];
  return roots.some((root) => root?.kind !== '' && root?.token('input-type-annotations') === 'strip');
}
