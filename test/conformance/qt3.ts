import { StreamSource } from '../../src/index.ts';
import { type Attempt, once } from './attempt.ts';
import { Catalog, type Entry } from './catalog.ts';
import { prepare } from './engine.ts';
import { type Environment, environmentCache } from './environment.ts';
import type { Profile, Settings } from './profiles.ts';
import { judge } from './verdict.ts';
import type { Driver } from './worker.ts';

/** The modules that the case lists for a namespace: those at the locations asked for, if it has any there. */
function findModules(testCase: Entry, namespace: string, locations: readonly string[]) {
  const modules = testCase.all('module').filter(({ attributes }) => attributes.uri === namespace);
  const located = modules.filter(({ attributes }) => locations.includes(attributes.location));
  const chosen = located.length > 0 ? located : modules;
  return chosen.length === 0 ? null : chosen.map((module) => new StreamSource(module.file));
}

function newStaticContext(testCase: Entry, { entry, factory }: Environment, { version }: Profile) {
  const statics = factory.newStaticContext();
  const test = testCase.first('test');
  const baseURI = entry.first('static-base-uri')?.attributes.uri ?? (test.attributes.file ? test.file : test.base).href;
  statics.setLanguageVersion(version);
  statics.setBaseURI(baseURI === '#UNDEFINED' ? null : baseURI);
  statics.setModuleResolver((namespace, locations) => findModules(testCase, namespace, locations));
  const isCompatibility = ({ attributes }: Entry) => attributes.value === 'xpath-1.0-compatibility';
  if (testCase.all('dependency').find(isCompatibility)?.flag('satisfied', true))
    statics.setXPathCompatibilityMode(true);

  for (const { attributes } of entry.all('namespace')) {
    if (attributes.prefix === '') statics.setDefaultElementTypeNamespace(attributes.uri);
    else statics.declareNamespace(attributes.prefix, attributes.uri);
  }
  for (const collation of entry.all('collation')) {
    if (collation.flag('default')) statics.setDefaultCollation(collation.attributes.uri);
  }
  for (const format of entry.all('decimal-format')) {
    const { name, ...properties } = format.attributes;
    statics.declareDecimalFormat(name === undefined ? null : format.expand(name), properties);
  }
  return statics;
}

/** Declares and binds the environment's variables, and returns its context item. */
function bindInputs(environment: Environment, statics, dynamics) {
  const { entry } = environment;
  let contextItem = entry.first('context-item') && environment.select(entry.first('context-item'))[0];
  for (const source of entry.all('source')) {
    const { role } = source.attributes;
    if (role === '.') contextItem = environment.document(source);
    if (!role?.startsWith('$')) continue;
    const name = source.expand(role.slice(1));
    statics.declareVariable(name, 'item()*');
    dynamics.bind(name, environment.document(source));
  }
  for (const parameter of entry.all('param')) {
    const name = parameter.expand(parameter.attributes.name);
    if (!parameter.flag('declared')) statics.declareVariable(name, parameter.attributes.as ?? 'item()*');
    dynamics.bind(name, environment.select(parameter));
  }
  return contextItem;
}

function asksForTypedData(dependency: Entry): boolean {
  return ['typedData', 'schemaValidation'].includes(dependency.attributes.value) && dependency.flag('satisfied', true);
}

function attempt(testCase: Entry, program: string, environment: Environment, profile: Profile): Attempt {
  if (environment.entry.first('function-library')) throw new Error('function libraries are not supported');
  // A query that imports nothing still has the schemas of its environment in scope.
  if (profile.language === 'xpath' || !/\bimport\b/.test(program)) environment.registerSchemas();
  const statics = newStaticContext(testCase, environment, profile);
  const dynamics = environment.newDynamicContext();
  const contextItem = bindInputs(environment, statics, dynamics);
  const executable = once(() => prepare(environment.factory, profile.language, program, statics));
  const items = once(() => executable().executeToList(contextItem, dynamics));
  const serialized = once(() => executable().executeToString(contextItem, dynamics));
  return { items, serialized };
}

export function qt3Driver(folder: string, settings: Settings): Driver {
  const catalog = new Catalog(folder);
  const environmentOf = environmentCache(settings);
  return (wanted) => {
    const { testCase, environment: entry } = catalog.find(wanted);
    const environment = environmentOf(entry, testCase.all('dependency').some(asksForTypedData));
    const program = testCase.first('test').content;
    const bindings = entry.all('namespace').map(({ attributes }) => [attributes.prefix, attributes.uri]);
    const namespaces = Object.fromEntries(bindings.filter(([prefix]) => prefix !== ''));
    const rules = { evaluator: environment.evaluator, namespaces, normalizesSpace: false };
    return judge(testCase, program, attempt(testCase, program, environment, settings.profile), rules);
  };
}
