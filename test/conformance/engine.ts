import { XFactory } from '../../src/index.ts';
import { DEFAULT_LIMITS } from '../../src/runtime/limits.ts';
import type { Entry } from './catalog.ts';
import { throughModule } from './modules.ts';
import type { Settings } from './profiles.ts';

const EXPRESSIONS_KEPT = 500;

/** For the runner's fixed expressions, which can then be prepared once for all cases. */
export const ANYWHERE = { namespaces: {}, base: new URL('about:blank') };

export const toItems = (cursor) => (cursor === null ? [] : [...cursor]);

/** How each factory's programs under test become modules, if they do. */
const moduleKinds = new WeakMap<object, Settings['compiled']>();

export function newFactory({ plain, heapCalls, compiled }: Pick<Settings, 'plain' | 'heapCalls' | 'compiled'>) {
  const factory = XFactory.newInstance();
  moduleKinds.set(factory, compiled);
  if (plain) factory.setOptimising(false);
  if (heapCalls) factory.setLimits({ maxCallDepth: DEFAULT_LIMITS.maxCallDepth });
  factory.setLimits({ allowLocalEntities: true });
  factory.setMessageHandler(() => {});
  return factory;
}

/** The executable for the program under test. */
export function prepare(factory, language: 'xpath' | 'xquery' | 'xslt', source, statics) {
  const kind = moduleKinds.get(factory);
  if (kind) return throughModule(factory, language, source, statics, kind === 'stand-alone');
  if (language === 'xslt') return factory.prepareXSLT(source, statics);
  return language === 'xquery' ? factory.prepareXQuery(source, statics) : factory.prepareXPath(source, statics);
}

/** Evaluates the catalog's own XPath 3.1: assertions, and the values of parameters. */
export class Evaluator {
  private readonly executables = new Map();

  /** Results may be typed, and only what is prepared with a schema takes those. */
  constructor(readonly factory) {
    factory.registerSchema([]);
  }

  evaluate(text: string, where: Pick<Entry, 'namespaces' | 'base'>, variables = {}, contextItem = undefined) {
    const executable = this.prepare(text, where, Object.keys(variables));
    return executable.executeToList(contextItem, this.bind(variables));
  }

  /** With the parameters that the catalogs prescribe for `assert-xml`. */
  serialize(items): string {
    const dynamics = this.bind({ items });
    dynamics.setOutputParameters({ method: 'xml', indent: false, omitXmlDeclaration: true });
    return this.prepare('$items', ANYWHERE, ['items']).executeToString(dynamics);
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
