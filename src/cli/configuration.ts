import { pathToFileURL } from 'node:url';
import { type Name, QName, XFactory, type XMessageHandler, type XStaticContext, XTypeConstants } from '../index.ts';
import { XSLT_NAMESPACE } from '../runtime/namespaces.ts';
import { displayLocation } from './diagnostics.ts';
import type { FunctionModule } from './functions.ts';
import type { Say, Task } from './task.ts';

// What the options of a task mean for compiling it.

export function factoryFor({ secure, limits, schemas }: Task): XFactory {
  const factory = XFactory.newInstance();
  // A worker's deep stack is faster than calls in the heap, and serves function items too.
  factory.settings = { ...factory.settings, staysOnStack: true };
  factory.setLimits(limits);
  // The schemas are the user's own, and may include others even if the program is not trusted.
  if (schemas.length > 0) factory.registerSchema(schemas.map((path) => pathToFileURL(path)));
  factory.setValidating(schemas.length > 0);
  factory.setSecureProcessing(secure);
  return factory;
}

export function staticContextFor(
  task: Task,
  factory: XFactory,
  functions: FunctionModule | null,
  say: Say,
): XStaticContext {
  const context = factory.newStaticContext();
  context.setMessageHandler(handlerFor(say));
  functions?.declareIn(context);
  for (const [prefix, uri] of task.namespaces) context.declareNamespace(prefix, uri);
  for (const [name, value] of task.parameters) {
    if (task.command === 'query') context.declareVariable(expandName(name, task));
    context.bindStaticParameter(expandName(name, task), value, XTypeConstants.UNTYPEDATOMIC_QNAME);
  }
  return context;
}

/** A name from the command line may have a prefix that `--namespace` binds. */
export function expandName(name: string, { namespaces }: Task): Name {
  const [, prefix, localName] = /^([^:{]+):(.+)$/.exec(name) ?? [];
  if (prefix === undefined) return name;
  const uri = new Map([['xsl', XSLT_NAMESPACE], ...namespaces]).get(prefix);
  if (uri !== undefined) return new QName(uri, localName, prefix);
  throw new TypeError(`The prefix of ${name} is not bound: add --namespace ${prefix}=URI, or write Q{URI}${localName}`);
}

/** Errors are shown once they have been thrown. */
export function handlerFor(say: Say): XMessageHandler['report'] {
  return (level, message, location) => {
    if (level === 'INFO' || level === 'TRACE') say(message);
    else if (level === 'WARNING')
      say(`${location === null ? '' : `${displayLocation(location)}: `}warning: ${message}`);
  };
}
