import type { Environment } from '../environment.ts';
import { fail, XProcessException } from '../errors.ts';
import type { CompiledProgram, Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { Output } from '../output/output.ts';
import { applyConversionRules } from '../values/conversion.ts';
import { type Atomic, Boxed, type Item, payloadOf, type Sequence } from '../values/item.ts';
import { EMPTY_MAP, type XdmMap } from '../values/map.ts';
import { doubleOf } from '../values/numeric.ts';
import type { QName } from '../values/qname.ts';
import { ANY_ITEMS, atomicSequenceType, type SequenceType } from '../values/sequence-type.ts';
import { xs } from '../values/types.ts';

const MAP_BY_NAME: SequenceType = { item: { kind: 'map', entry: { key: xs.QName, value: ANY_ITEMS } }, occurrence: '' };
const OPTIONAL_ITEM: SequenceType = { item: { kind: 'item' }, occurrence: '?' };
const VERSIONS = [1, 3, 3.1];

/** F&O 3.1 §17.6.1. The compiler makes a program whose value is the map of the module's variables and functions. */
export const fnLoadXQueryModule = {
  signature: 'fn:load-xquery-module($module-uri as xs:string, $options as map(*) := absent) as map(*)',
  since: '3.1',
  needs: ['execution', 'baseURI'],
  effect: 'creates',
  body(run: Execution, baseURI: string | null, namespace: string, options: XdmMap = EMPTY_MAP): Item {
    const option = (key: string, type: SequenceType): Sequence => {
      const value = options.get(key);
      return value === undefined ? [] : applyConversionRules(value, type, 'XPTY0004', `the option "${key}"`);
    };
    if (namespace === '') fail('FOQM0001', 'The URI of a module cannot be empty');
    const [version = 1] = option('xquery-version', atomicSequenceType(xs.decimal)) as Atomic[];
    if (!VERSIONS.includes(doubleOf(version))) fail('FOQM0006', `XQuery ${doubleOf(version)} is not supported`);
    const locations = (option('location-hints', atomicSequenceType(xs.string, '*')) as Atomic[]).map(payloadOf);
    const [contextItem = null] = option('context-item', OPTIONAL_ITEM);
    const [variables = EMPTY_MAP] = option('variables', MAP_BY_NAME) as XdmMap[];
    option('vendor-options', MAP_BY_NAME);
    const program = compileModule(run.environment, namespace, locations as string[], baseURI);
    return evaluate(program, run.nested(contextItem, withVariables(run.environment, variables)));
  },
} satisfies Builtin;

function compileModule(
  environment: Environment,
  namespace: string,
  locations: string[],
  base: string | null,
): CompiledProgram {
  try {
    return environment.loadQueryModule(namespace, locations, base);
  } catch (cause) {
    if (!(cause instanceof XProcessException) || cause.code.startsWith('FOQM')) throw cause;
    return fail('FOQM0003', `The module "${namespace}" has the error ${cause.code}: ${cause.message}`, { cause });
  }
}

function withVariables(environment: Environment, variables: XdmMap): Environment {
  const variable = (name: QName): Sequence | undefined => variables.get(new Boxed(xs.QName, name));
  return Object.assign(Object.create(environment), { variable });
}

function evaluate(program: CompiledProgram, run: Execution): Item {
  if (program.evaluate !== undefined) return program.evaluate(run)[0];
  const out = new Output(program.dialect, null, program.baseURI);
  program.write?.(run, out);
  return out.items[0];
}
