import type { XNode } from '../../runtime/tree/node.ts';
import type { StylesheetProperties } from '../../runtime/xslt/invocation.ts';
import type { Program } from '../ir/nodes.ts';
import type { CompileOptions } from '../options.ts';
import { requiringCollations } from './collations.ts';
import { Compilation } from './compilation.ts';
import { checkExecutable } from './components/abstract.ts';
import { lowerAttributeSet } from './components/attribute-sets.ts';
import { globalContextItem } from './components/context-item.ts';
import { lowerFunction } from './components/functions.ts';
import { lowerGlobal } from './components/globals.ts';
import type { Package } from './components/package.ts';
import { lowerSimplifiedStylesheet, lowerTemplate } from './components/templates.ts';
import { assemblePackage } from './components/use-package.ts';
import { checkDeclarations, declaredProperties } from './declarations/all.ts';
import { type EntryKind, entryPoints, entryTable, lowerEntry } from './entry.ts';
import { linkFrames } from './frame.ts';
import { namespaceAliases } from './instructions/literal-element.ts';
import { lowerPrincipalResult } from './instructions/result-document.ts';
import { rankRules } from './modes/rules.ts';
import type { StyleElement } from './stylesheet/element.ts';

/** Lowers a stylesheet, given as a document or as an embedded module's element. It throws all static errors at once. */
export function lowerStylesheet(document: XNode, options: CompileOptions, entry: EntryKind = 'usual'): Program {
  const compilation = new Compilation(options);
  const program = compilation.diagnostics.attempt(null, () => lowerPackages(compilation, document, entry));
  compilation.diagnostics.throwIfAny();
  linkFrames(compilation.frames);
  return program as Program;
}

function lowerPackages(compilation: Compilation, document: XNode, entry: EntryKind): Program {
  const top = assemblePackage(compilation, document, null);
  rankRules(compilation);
  for (const owner of compilation.packages) lowerDeclarations(owner);
  checkExecutable(top);
  compilation.finishDeferred();
  const points = entryPoints(top, entry);
  const entries = entryTable(top, points);
  const result = lowerPrincipalResult(top, (scope) => lowerEntry(top, points, entries, scope));
  compilation.finishDeferred();
  const main = requiringCollations(compilation, result);
  const properties: StylesheetProperties = { ...declaredProperties(top), entries };
  return { dialect: 'xslt', baseURI: top.root.baseURI, ...compilation.schemas.forProgram(), properties, main };
}

/** Those that lose to a higher precedence are lowered too, for their static errors. */
function lowerDeclarations(owner: Package): void {
  owner.local(namespaceAliases);
  owner.local(globalContextItem);
  checkDeclarations(owner);
  for (const element of owner.allDeclarations) element.attempt(() => lowerDeclaration(element));
}

function lowerDeclaration(element: StyleElement): void {
  if (element.parent === null) lowerSimplifiedStylesheet(element);
  else if (element.kind === 'template') lowerTemplate(element);
  else if (element.kind === 'function') lowerFunction(element);
  else if (element.kind === 'attribute-set') lowerAttributeSet(element);
  else if (element.kind === 'variable' || element.kind === 'param') lowerGlobal(element);
}
