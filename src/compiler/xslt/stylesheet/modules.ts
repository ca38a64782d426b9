import { fail, XProcessException } from '../../../runtime/errors.ts';
import { XSLT_NAMESPACE } from '../../../runtime/namespaces.ts';
import { baseURIOf } from '../../../runtime/tree/base-uri.ts';
import { rootOf } from '../../../runtime/tree/navigation.ts';
import { DOCUMENT, type XNode } from '../../../runtime/tree/node.ts';
import { resolveURI } from '../../../runtime/uri.ts';
import { trimSpace } from '../../../runtime/xslt/lexical.ts';
import type { Package } from '../components/package.ts';
import { declareStaticVariable } from '../expressions/static.ts';
import { checkSyntax, isModuleRoot } from './check.ts';
import { checkDepth } from './depth.ts';
import type { StyleElement, StylesheetLevel } from './element.ts';
import { embeddedModule, principalModule } from './embedded.ts';
import { openElement, readChildren } from './read.ts';
import { moduleSettings } from './settings.ts';

/** Reads the principal module of a package, and all that it includes and imports. */
export function readModules(owner: Package, document: XNode): void {
  new ModuleReader(owner).readLevel(principalModule(document), []);
}

/** One of the modules through which the current one was reached. */
interface Link {
  readonly uri: string | null;
  /** How it reaches the next. */
  readonly by: StyleElement;
}

class ModuleReader {
  private readonly owner: Package;
  private nextPrecedence = 0;
  /** The first module that says what `input-type-annotations` is. */
  private annotationSetting: string | null = null;

  constructor(owner: Package) {
    this.owner = owner;
  }

  /** A level gets its precedence after the levels that it imports (XSLT 3.0 §3.11.3). */
  readLevel(document: XNode, path: readonly Link[], uri = rootOf(document).tree.documentURI): void {
    const level: StylesheetLevel = { precedence: Number.POSITIVE_INFINITY, lowestImported: this.nextPrecedence };
    const declarations: StyleElement[] = [];
    this.readModule(document, uri, level, declarations, path);
    level.precedence = this.nextPrecedence++;
    for (const declaration of declarations) this.owner.addDeclaration(declaration);
  }

  private readModule(
    document: XNode,
    uri: string | null,
    level: StylesheetLevel,
    declarations: StyleElement[],
    path: readonly Link[],
  ): void {
    const { owner } = this;
    const node = document.kind === DOCUMENT ? document.firstElement : document;
    if (node === null) fail('XTSE0165', 'The stylesheet document has no element');
    checkDepth(node, owner.options.maxExpressionDepth);
    const baseURI = baseURIOf(node.parent ?? node) ?? owner.options.baseURI;
    const module = { document: rootOf(node), package: owner, level };
    const { element: root, isIncluded } = openElement(
      node,
      module,
      null,
      moduleSettings(baseURI, owner.options.defaultCollation),
    );
    if (path.length === 0) owner.root = root;
    this.checkRoot(root, path.length === 0);
    if (root.kind === '') {
      readChildren(root);
      declarations.push(root);
    } else if (isIncluded) {
      readChildren(root, (child) =>
        child.attempt(() => this.readDeclaration(child, declarations, [...path, { uri, by: child }])),
      );
    }
    checkSyntax(root);
  }

  private checkRoot(root: StyleElement, isPrincipal: boolean): void {
    if (root.kind === '' && !root.has(`Q{${XSLT_NAMESPACE}}version`)) {
      const isMeant = ['stylesheet', 'transform'].includes(root.name.localName);
      const flaw = isMeant ? `is not in the namespace ${XSLT_NAMESPACE}` : 'has no xsl:version attribute';
      root.fail(
        isPrincipal ? 'XTSE0150' : 'XTSE0165',
        `The document is no stylesheet: its element ${root.label} ${flaw}`,
      );
    }
    if (root.kind !== '' && (!isModuleRoot(root) || (root.kind === 'package' && !isPrincipal))) {
      root.fail(isPrincipal ? 'XTSE0010' : 'XTSE0165', `${root.label} cannot be the outermost element of this module`);
    }
    const setting = root.kind === '' ? null : root.token('input-type-annotations');
    if (setting === null || setting === 'unspecified') return;
    this.annotationSetting ??= setting;
    if (setting !== this.annotationSetting) root.report('XTSE0265', 'The modules differ in "input-type-annotations"');
  }

  private readDeclaration(element: StyleElement, declarations: StyleElement[], path: readonly Link[]): void {
    if (element.kind === 'include' || element.kind === 'import') {
      const { document, uri } = loadModule(element, path);
      if (element.kind === 'import') this.readLevel(document, path, uri);
      else this.readModule(document, uri, element.module.level, declarations, path);
      return;
    }
    declarations.push(element);
    for (const override of element.childrenOfKind('override')) {
      declarations.push(...override.childrenOfKind('template', 'function', 'variable', 'param', 'attribute-set'));
    }
    if ((element.kind === 'variable' || element.kind === 'param') && element.boolean('static')) {
      declareStaticVariable(element);
    }
  }
}

function loadModule(element: StyleElement, path: readonly Link[]): { document: XNode; uri: string } {
  const href = trimSpace(element.required('href'));
  const uri = resolveURI(href, element.baseURI);
  const start = path.findIndex((link) => link.uri === uri);
  if (start !== -1) {
    const imports = path.slice(start).some(({ by }) => by.kind === 'import');
    element.fail(imports ? 'XTSE0210' : 'XTSE0180', `The module "${href}" ${imports ? 'imports' : 'includes'} itself`);
  }
  const [address, fragment] = href.split('#');
  try {
    const document =
      address === '' ? element.module.document : element.package.options.loadStylesheet(address, element.baseURI);
    return { document: fragment === undefined ? document : embeddedModule(document, fragment), uri };
  } catch (error) {
    if (!(error instanceof XProcessException)) throw error;
    const location = error.location ?? element.at ?? undefined;
    return fail('XTSE0165', `The module "${href}" cannot be read. ${error.message}`, { location, cause: error });
  }
}
