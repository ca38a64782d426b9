import { XFactory } from '../../src/index.ts';
import type { Entry } from './catalog.ts';
import type { Settings } from './profiles.ts';

const EXPRESSIONS_KEPT = 500;

export const toItems = (cursor) => (cursor === null ? [] : [...cursor]);

export function newFactory({ plain }: Pick<Settings, 'plain'>) {
  const factory = XFactory.newInstance();
  if (plain) factory.setOptimising(false);
  factory.setLimits({ allowLocalEntities: true });
  factory.setMessageHandler(() => {});
  return factory;
}

/** The executable for the program under test. */
export function prepare(factory, language: 'xpath' | 'xquery' | 'xslt', source, statics) {
  if (language === 'xslt') return factory.prepareXSLT(source, statics);
  return language === 'xquery' ? factory.prepareXQuery(source, statics) : factory.prepareXPath(source, statics);
}

/** Evaluates the catalog's own XPath 3.1: assertions, and the values of parameters. */
export class Evaluator {
  private readonly executables = new Map();
  private serializer;

  constructor(readonly factory) {}

  evaluate(text: string, where: Pick<Entry, 'namespaces' | 'base'>, variables = {}, contextItem = undefined) {
    const executable = this.prepare(text, where, Object.keys(variables));
    const dynamics = this.bind(variables);
    return toItems(
      contextItem === undefined ? executable.execute(dynamics) : executable.execute(contextItem, dynamics),
    );
  }

  /** With the parameters that the catalogs prescribe for `assert-xml`. */
  serialize(items): string {
    this.serializer ??= this.factory.prepareXQuery(`
      declare namespace output = 'http://www.w3.org/2010/xslt-xquery-serialization';
      declare option output:method 'xml';
      declare option output:indent 'no';
      declare option output:omit-xml-declaration 'yes';
      declare variable $items external;
      $items`);
    return this.serializer.executeToString(this.bind({ items }));
  }

  private bind(variables) {
    const dynamics = this.factory.newDynamicContext();
    for (const [name, value] of Object.entries(variables)) dynamics.bind(name, value);
    return dynamics;
  }

  private prepare(text: string, { namespaces, base }: Pick<Entry, 'namespaces' | 'base'>, variables: string[]) {
    const key = JSON.stringify([text, namespaces, base, variables]);
    if (!this.executables.has(key)) {
      const statics = this.factory.newStaticContext();
      statics.setBaseURI(base.href);
      for (const [prefix, uri] of Object.entries(namespaces)) statics.declareNamespace(prefix, uri);
      for (const name of variables) statics.declareVariable(name, 'item()*');
      if (this.executables.size === EXPRESSIONS_KEPT) this.executables.clear();
      this.executables.set(key, this.factory.prepareXPath(text, statics));
    }
    return this.executables.get(key);
  }
}
