import { FN_NAMESPACE, type Namespaces, XSLT_NAMESPACE } from '../../../runtime/namespaces.ts';
import { displayName, type QName } from '../../../runtime/values/qname.ts';
import { reference } from '../../ir/build.ts';
import { raise } from '../../ir/call.ts';
import type { Expression, Focus } from '../../ir/nodes.ts';
import { FUNCTION_LOOKUP } from '../../xquery/function-lookup.ts';
import { convertArguments, externalCallable } from '../../xquery/functions.ts';
import { type Callable, Scope as XPathScope } from '../../xquery/scope.ts';
import type { Component } from '../components/component.ts';
import { callableOf, yieldsToExtension } from '../components/functions.ts';
import { globalVariableReference } from '../components/globals.ts';
import { bindReference } from '../components/package.ts';
import { contextualFunctionNames, findContextualFunction } from '../functions/table.ts';
import { type FocusSource, Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { staticVariableReference } from './static.ts';

const CONTEXTUAL_ARITIES = [0, 1, 2, 3];

/** `fn:function-lookup` finds the functions that the package itself has, whatever overrides them. */
const PACKAGE_LOOKUP: Callable = {
  ...FUNCTION_LOOKUP,
  call: (values, site: ExpressionScope) => FUNCTION_LOOKUP.call(values, site.changed({ isLookup: true })),
};

/** The static context of an XPath expression in a stylesheet (XSLT 3.0 §5.3.1). */
export class ExpressionScope extends XPathScope {
  readonly element!: StyleElement;
  readonly instruction!: Scope;
  /** The focus, until the expression sets its own. */
  readonly outerFocus: FocusSource | null = null;
  readonly isStatic: boolean = false;
  readonly isInPattern: boolean = false;
  /** Whether a function is being made into a function item, which has no current item. */
  readonly isDynamicCall: boolean = false;
  /** Whether a function is being named for `fn:function-lookup`. */
  readonly isLookup: boolean = false;

  override withFocus(focus: Focus | null, focusMayBeAbsent = false): this {
    return this.changed({ focus, focusMayBeAbsent, outerFocus: null, isDynamicCall: false });
  }

  withOuterFocus(outerFocus: FocusSource | null): this {
    return this.changed({ outerFocus });
  }

  changed(changes: Partial<ExpressionScope>): this {
    return this.with(changes as Partial<this>);
  }

  override forDynamicCall(): this {
    return this.changed({
      instruction: new Scope(this.instruction.focus, this.instruction.locals),
      isDynamicCall: true,
    });
  }

  override contextItem(): Expression {
    return this.outerFocus?.item() ?? super.contextItem();
  }

  override contextNumber(part: 'position' | 'size'): Expression {
    return this.outerFocus?.[part]() ?? super.contextNumber(part);
  }

  override declaredVariable(name: QName): Expression | undefined {
    if (this.isStatic) return staticVariableReference(this.element.package, name);
    const local = this.instruction.local(name);
    return local === undefined ? globalVariableReference(this.element, name) : reference(local);
  }

  override *declaredVariableNames(): Iterable<QName> {
    for (let local = this.instruction.locals; local !== null; local = local.outer) yield local.name;
    for (const { component } of this.element.package.componentsOfKind('variable')) {
      if (this.declaredVariable(component.name) !== undefined) yield component.name;
    }
  }

  override declaredFunction(name: QName, arity: number): Callable | undefined {
    if (arity === 2 && name.equals(FUNCTION_LOOKUP.name)) return PACKAGE_LOOKUP;
    const component = this.stylesheetFunction(name, arity);
    if (component !== undefined && !yieldsToExtension(component)) return callableOf(component);
    const external = this.options.functions.find(
      (each) => each.name.equals(name) && each.signature.parameters.length === arity,
    );
    if (external !== undefined) return externalCallable(external);
    return this.contextualFunction(name, arity) ?? (component && callableOf(component));
  }

  override *declaredFunctions(): Iterable<Callable> {
    const components = this.isStatic ? [] : this.element.package.componentsOfKind('function');
    for (const { component } of components) yield callableOf(component);
    yield* this.options.functions.map(externalCallable);
    for (const name of contextualFunctionNames(this.element.package)) {
      yield* CONTEXTUAL_ARITIES.flatMap((arity) => this.contextualFunction(name, arity) ?? []);
    }
  }

  /** XSLT 3.0 §24.1.2: an XSLT 1.0 stylesheet may guard the call with `function-available`. */
  override unknownFunction(name: QName, arity: number): Expression | undefined {
    const isExtension = ![FN_NAMESPACE, XSLT_NAMESPACE].includes(name.namespaceURI);
    if (!this.compatibilityMode || !isExtension) return undefined;
    return raise('XTDE1425', `There is no extension function ${displayName(name)}#${arity}`);
  }

  private stylesheetFunction(name: QName, arity: number): Component | undefined {
    if (this.isStatic) return undefined;
    if (!this.isLookup) return bindReference(this.element, 'function', name, arity);
    const component = this.element.package.find('function', name, arity);
    return component?.declaredVisibility === 'abstract' ? undefined : component;
  }

  private contextualFunction(name: QName, arity: number): Callable | undefined {
    const found = findContextualFunction(name, arity, this.element, this.isStatic);
    if (found === undefined) return undefined;
    const { signature } = found;
    const call = (values: Expression[], site: ExpressionScope): Expression => {
      const { element, instruction, isInPattern, isDynamicCall } = site;
      const converted = convertArguments(values, { name, signature }, site);
      const currentItem = (): Expression =>
        isDynamicCall ? raise('XTDE1360', 'A function item has no current item') : instruction.focus.item('XTDE1360');
      return found.lower(converted, { element, scope: instruction, site, isInPattern, currentItem });
    };
    return { name, signature, call };
  }
}

const withDefaultNamespace = new WeakMap<Namespaces, Map<string, Namespaces>>();

/** The namespaces for XPath, where the default one is `xpath-default-namespace`. Like elements share one map. */
export function xpathNamespaces({ namespaces, settings }: StyleElement): Namespaces {
  const uri = settings.xpathDefaultNamespace;
  if ((namespaces.get('') ?? '') === uri) return namespaces;
  const variants = withDefaultNamespace.get(namespaces) ?? new Map<string, Namespaces>();
  withDefaultNamespace.set(namespaces, variants);
  const prefixed = (): [string, string][] => [...namespaces].filter(([prefix]) => prefix !== '');
  if (!variants.has(uri)) variants.set(uri, new Map(uri === '' ? prefixed() : [...prefixed(), ['', uri]]));
  return variants.get(uri) as Namespaces;
}
