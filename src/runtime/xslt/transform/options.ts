import { fail } from '../../errors.ts';
import { option } from '../../functions/options.ts';
import { XSLT_NAMESPACE } from '../../namespaces.ts';
import { rootOf } from '../../tree/navigation.ts';
import type { XNode } from '../../tree/node.ts';
import type { XdmArray } from '../../values/array.ts';
import { stringOfItem } from '../../values/atomize.ts';
import { describeItem } from '../../values/describe.ts';
import { type Atomic, type Item, payloadOf, type Sequence } from '../../values/item.ts';
import type { XdmMap } from '../../values/map.ts';
import { doubleOf } from '../../values/numeric.ts';
import { QName } from '../../values/qname.ts';
import { atomicSequenceType, type ItemType, nodeSequenceType } from '../../values/sequence-type.ts';
import { xs } from '../../values/types.ts';
import type { Invocation } from '../invocation.ts';
import { systemProperty } from '../system-properties.ts';

/** The options of `fn:transform` (F&O 3.1 §16.3.2). Each reader gives undefined for one that is not there. */
export class TransformOptions {
  readonly entries: XdmMap;

  constructor(entries: XdmMap) {
    this.entries = entries;
  }

  item(name: string, type: ItemType): Item | undefined {
    return option(this.entries, name, { item: type, occurrence: '' });
  }

  string(name: string): string | undefined {
    const value = option(this.entries, name, atomicSequenceType(xs.string));
    return value === undefined ? undefined : stringOfItem(value);
  }

  name(name: string): QName | undefined {
    const value = option(this.entries, name, atomicSequenceType(xs.QName));
    return value === undefined ? undefined : (payloadOf(value as Atomic) as QName);
  }

  node(name: string): XNode | undefined {
    return option(this.entries, name, nodeSequenceType(null)) as XNode | undefined;
  }

  map(name: string): XdmMap | undefined {
    return this.item(name, { kind: 'map', entry: null }) as XdmMap | undefined;
  }

  /** A map whose keys are QNames, by `eqName`. */
  namedValues(name: string): Map<string, Sequence> {
    const values = new Map<string, Sequence>();
    for (const { key, value } of this.map(name)?.entries() ?? []) {
      const qname = payloadOf(key);
      if (!(qname instanceof QName)) fail('FOXT0002', `The keys of "${name}" must be QNames, not ${describeItem(key)}`);
      values.set(qname.eqName, value);
    }
    return values;
  }

  /** Which one of several options is given. */
  oneOf(...names: string[]): string | undefined {
    const given = names.filter((name) => this.entries.has(name));
    if (given.length > 1) fail('FOXT0002', `The options "${given[0]}" and "${given[1]}" exclude each other`);
    return given[0];
  }

  /** Raises FOXT0001 if they ask for a processor that this is not. */
  checkProcessor(): void {
    const version = option(this.entries, 'xslt-version', atomicSequenceType(xs.decimal));
    if (version !== undefined && doubleOf(version as Atomic) > 3) {
      fail('FOXT0001', `There is no processor for XSLT ${stringOfItem(version)}`);
    }
    for (const [eqName, [value]] of this.namedValues('requested-properties')) {
      const wanted = typeof value === 'boolean' ? (value ? 'yes' : 'no') : stringOfItem(value ?? '');
      if (eqName !== `Q{${XSLT_NAMESPACE}}version` && systemProperty.body(eqName) !== wanted) {
        fail('FOXT0001', `There is no processor whose property ${eqName} is "${wanted}"`);
      }
    }
  }

  globalContextItem(): Item | null {
    const source = this.node('source-node');
    return this.item('global-context-item', { kind: 'item' }) ?? (source === undefined ? null : rootOf(source));
  }

  invocation(): Invocation {
    this.oneOf('initial-function', 'initial-template', 'initial-mode');
    this.oneOf('source-node', 'initial-match-selection');
    const functionName = this.name('initial-function');
    if (functionName !== undefined) {
      const values = this.item('function-params', { kind: 'array', member: null }) as XdmArray | undefined;
      if (values === undefined) fail('FOXT0002', 'The option "initial-function" needs the option "function-params"');
      return { kind: 'function', name: functionName, arguments: values.members() };
    }
    const given = {
      parameters: this.namedValues('template-params'),
      tunnelParameters: this.namedValues('tunnel-params'),
    };
    const templateName = this.name('initial-template');
    const source = this.node('source-node');
    const selection = source === undefined ? this.entries.get('initial-match-selection') : [source];
    if (templateName === undefined && selection !== undefined) {
      return { kind: 'mode', name: this.name('initial-mode') ?? '#default', selection, ...given };
    }
    if (this.entries.has('initial-mode')) fail('FOXT0002', 'The option "initial-mode" needs items to process');
    return { kind: 'template', name: templateName ?? new QName(XSLT_NAMESPACE, 'initial-template', 'xsl'), ...given };
  }
}
