import { requireBoolean, requireString, wrongArgument } from '../api/arguments.ts';
import { XMLConstants, XPathConstants } from './constants.ts';
import { XPathFactoryConfigurationException } from './exceptions.ts';
import type { XPathFunctionResolver, XPathVariableResolver } from './resolvers.ts';
import { type Defaults, type Resolver, requireResolver, XPath } from './xpath.ts';

/** A subclass of `XPathFactory`, or a function that makes an instance of one. */
export type XPathFactoryProvider = (new () => XPathFactory) | (() => XPathFactory);

/** The latest comes first. */
const providers: XPathFactoryProvider[] = [];

/** Makes `XPath` objects for one object model. */
export abstract class XPathFactory {
  /** The URI of the W3C DOM, for which there is always a factory. */
  static readonly DEFAULT_OBJECT_MODEL_URI: string = XPathConstants.DOM_OBJECT_MODEL;
  /** The name of the system property by which Java finds providers. Here `register` does that. */
  static readonly DEFAULT_PROPERTY_NAME: string = 'javax.xml.xpath.XPathFactory';

  /**
   * A factory for an object model, the DOM by default: from the latest provider that supports it, or else xjit's own.
   * With a `provider`, or the name of one that is registered, only that one is tried.
   */
  static newInstance(
    uri: string = XPathConstants.DOM_OBJECT_MODEL,
    provider?: XPathFactoryProvider | string,
  ): XPathFactory {
    requireObjectModel(uri);
    for (const candidate of candidatesFor(provider)) {
      const factory = instantiate(candidate);
      if (factory.isObjectModelSupported(uri)) return factory;
    }
    throw new XPathFactoryConfigurationException(`No XPathFactory that was tried supports the object model ${uri}`);
  }

  /** Adds a provider, which `newInstance` tries before the earlier ones. The function returned removes it again. */
  static register(provider: XPathFactoryProvider): () => void {
    if (typeof provider !== 'function') wrongArgument('A provider', 'a class or a function', provider);
    providers.unshift(provider);
    return () => {
      if (providers.includes(provider)) providers.splice(providers.indexOf(provider), 1);
    };
  }

  /** Whether its `XPath` objects understand that object model. */
  abstract isObjectModelSupported(objectModel: string): boolean;
  /** Sets a feature, for the `XPath` objects that it makes from now on. Secure processing is always supported. */
  abstract setFeature(name: string, value: boolean): void;
  /** The state of a feature. */
  abstract getFeature(name: string): boolean;
  /** Sets the variable resolver that new `XPath` objects start with. */
  abstract setXPathVariableResolver(resolver: Resolver<XPathVariableResolver>): void;
  /** Sets the function resolver that new `XPath` objects start with. */
  abstract setXPathFunctionResolver(resolver: Resolver<XPathFunctionResolver>): void;
  /** A new `XPath`, with this factory's features and resolvers. */
  abstract newXPath(): XPath;
}

class DOMXPathFactory extends XPathFactory {
  private defaults: Defaults = { isSecure: false, variableResolver: null, functionResolver: null };

  isObjectModelSupported(objectModel: string): boolean {
    return requireObjectModel(objectModel) === XPathConstants.DOM_OBJECT_MODEL;
  }

  setFeature(name: string, value: boolean): void {
    requireFeature(name);
    this.defaults = { ...this.defaults, isSecure: requireBoolean('The state of a feature', value) };
  }

  getFeature(name: string): boolean {
    requireFeature(name);
    return this.defaults.isSecure;
  }

  setXPathVariableResolver(resolver: Resolver<XPathVariableResolver>): void {
    this.defaults = { ...this.defaults, variableResolver: requireResolver(resolver, 'resolveVariable') };
  }

  setXPathFunctionResolver(resolver: Resolver<XPathFunctionResolver>): void {
    this.defaults = { ...this.defaults, functionResolver: requireResolver(resolver, 'resolveFunction') };
  }

  newXPath(): XPath {
    return new XPath(this.defaults);
  }
}

function candidatesFor(provider: XPathFactoryProvider | string | undefined): XPathFactoryProvider[] {
  if (provider === undefined) return [...providers, DOMXPathFactory];
  const found = typeof provider === 'function' ? provider : providers.find(({ name }) => name === provider);
  if (found === undefined) throw new XPathFactoryConfigurationException(`No provider named ${provider} is registered`);
  return [found];
}

function instantiate(provider: XPathFactoryProvider): XPathFactory {
  try {
    return provider.prototype === undefined
      ? (provider as () => XPathFactory)()
      : new (provider as new () => XPathFactory)();
  } catch (cause) {
    throw new XPathFactoryConfigurationException(cause instanceof Error ? cause : String(cause));
  }
}

function requireObjectModel(uri: string): string {
  return typeof uri === 'string' && uri !== '' ? uri : wrongArgument('An object model', 'a URI', uri);
}

function requireFeature(name: string): void {
  if (requireString('The name of a feature', name) === XMLConstants.FEATURE_SECURE_PROCESSING) return;
  throw new XPathFactoryConfigurationException(`The feature ${name} is not supported`);
}
