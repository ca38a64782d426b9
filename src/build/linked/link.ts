import { readItems } from '../../api/border/items.ts';
import { DESCRIBE, type Description, type PortableSettings } from '../../api/border/protocol.ts';
import type { LanguageName } from '../../api/compilation-factory.ts';
import { type Prepared, XPathExecutable } from '../../api/executable.ts';
import type { ProgramHost } from '../../api/running/environment.ts';
import { type Form, formsOf } from '../../api/running/forms.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../api/settings.ts';
import { XQueryExecutable } from '../../api/xquery-executable.ts';
import { XSLTExecutable } from '../../api/xslt-executable.ts';
import { host } from '../../host/index.ts';
import { fail } from '../../runtime/errors.ts';
import type { XNode } from '../../runtime/tree/node.ts';
import { resolveURI } from '../../runtime/uri.ts';
import type { StylesheetProperties } from '../../runtime/xslt/invocation.ts';
import type { Schema } from '../../schema/schema.ts';
import { parseDocument } from '../../xml/parse.ts';
import { locatorOf, sourceOf } from './locator.ts';
import type { Reference, Resolvers, StoredModule, StoredNode, StoredProgram, StoredValue } from './stored.ts';

export function linkXPath(stored: StoredModule): XPathExecutable {
  return link('XPath', stored, (prepared) => new XPathExecutable(prepared(0)));
}

export function linkXQuery(stored: StoredModule): XQueryExecutable {
  return link('XQuery', stored, (prepared) => new XQueryExecutable(prepared(0)));
}

export function linkXSLT(stored: StoredModule): XSLTExecutable {
  return link('XSLT', stored, (prepared) => {
    const variant = (index: number) => prepared(index) as Prepared<StylesheetProperties>;
    return new XSLTExecutable(variant(0), () => variant(stored.programs.length - 1), stored.stripSources);
  });
}

/** The executable of a module, which can also make others with the settings of a factory that loads it. */
function link<Executable extends object>(
  language: LanguageName,
  stored: StoredModule,
  newExecutable: (prepared: (index: number) => Prepared) => Executable,
): Executable {
  const linker = new Linker(stored);
  const withSettings = (given: Partial<PortableSettings>): Executable =>
    newExecutable((index) => linker.prepared(index, given));
  const description: Description = { kind: 'module', language, withSettings };
  return Object.defineProperty(withSettings({}), DESCRIBE, { value: () => description });
}

/** Rebuilds what a module keeps as data, each part when it is first needed. */
class Linker {
  private readonly stored: StoredModule;
  private readonly base: string;
  private readonly schema: Schema | null;
  private readonly trees = new Map<string | number, XNode>();

  constructor(stored: StoredModule) {
    const { url = '', source } = stored;
    this.stored = stored;
    this.schema = (stored.schema && stored.schemaSupport?.rebuildSchema(stored.schema)) ?? null;
    this.base = resolveURI(source, /^[^:]+:\//.test(url) ? url : host.workingDirectory());
  }

  prepared(index: number, given: Partial<PortableSettings>): Prepared {
    const { programs, inHeap } = this.stored;
    const settings = this.settingsWith(given);
    return {
      ...formsOf(this.load(programs[index]), inHeap === undefined ? null : () => this.load(inHeap)),
      source: () => sourceOf(programs[index].code),
      settings,
      host: this.programHost(settings, given),
    };
  }

  private load({ code, runtime, captured, places }: StoredProgram): Form {
    const locate = locatorOf(code, places, (reference) => this.resolve(reference));
    const values = captured.map((value) => this.rebuild(value));
    return { program: code[1](runtime, values, locate), locate };
  }

  private resolve(reference: Reference): string {
    return resolveURI(reference, this.base);
  }

  private settingsWith({
    limits,
    isSecure = false,
    report = null,
    getSchema = null,
  }: Partial<PortableSettings>): Settings {
    const { stored } = this;
    const own = Object.entries(stored.limits).map(([name, value]) => [name, value ?? Infinity]);
    return {
      ...DEFAULT_SETTINGS,
      limits: { ...Object.fromEntries(own), ...limits },
      isSecure: stored.isSecure || isSecure,
      optimises: stored.optimises,
      schema: this.schema,
      validator: (stored.validates && stored.schemaSupport?.validator) || null,
      getSchema: getSchema as Settings['getSchema'],
      report: report as Settings['report'],
    };
  }

  private programHost(settings: Settings, given: Partial<PortableSettings>): ProgramHost {
    const compiler = () =>
      this.stored.newCompiler?.(settings, given as Resolvers) ??
      fail('XPDY0130', 'This module was built without the compiler');
    return {
      modules: { get: (uri) => this.document(uri) },
      register: () => this.stored.schema && given.registerSchema?.(this.stored.schema),
      dynamicCompiler: (loader) => compiler().dynamicCompiler(loader),
      loadQueryModule: (...values) => compiler().loadQueryModule(...values),
    };
  }

  private document(uri: string): XNode | undefined {
    const found = this.stored.documents.find(([reference]) => this.resolve(reference) === uri);
    return found && this.tree(uri, found[1], uri);
  }

  private tree(key: string | number, xml: string, baseURI: string | null): XNode {
    const root = this.trees.get(key) ?? parseDocument(xml, { baseURI, errorCode: 'FODC0002', form: 'fragment' });
    root.tree.documentURI = baseURI;
    this.trees.set(key, root);
    return root;
  }

  private rebuild(value: StoredValue): unknown {
    const { schema } = this;
    switch (value.kind) {
      case 'uri':
        return this.resolve(value.reference);
      case 'item':
        return readItems([value.item], (at) => this.node(at))[0];
      case 'schema':
        return schema;
      case 'type':
        return schema?.types.get(value.identity) ?? schema?.withFunctionResults().types.get(value.identity);
    }
  }

  private node({ tree, path, attribute }: StoredNode): XNode {
    const { xml, baseURI } = this.stored.trees[tree];
    let node = this.tree(tree, xml, baseURI && this.resolve(baseURI));
    for (const index of path) {
      node = node.first as XNode;
      for (let skipped = 0; skipped < index; skipped++) node = node.next as XNode;
    }
    return attribute === undefined ? node : node.attributeNodes()[attribute];
  }
}
