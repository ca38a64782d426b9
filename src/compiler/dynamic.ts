import { fail } from '../runtime/errors.ts';
import type { CompiledProgram } from '../runtime/execution.ts';
import { useBinding } from '../runtime/index.ts';
import { isNode, type XNode } from '../runtime/tree/node.ts';
import type { QName } from '../runtime/values/qname.ts';
import { ANY_ITEMS, atomicSequenceType } from '../runtime/values/sequence-type.ts';
import { xs } from '../runtime/values/types.ts';
import type { DynamicCompiler, ExpressionContext, StylesheetSource } from '../runtime/xslt/dynamic-compiler.ts';
import type { StylesheetProperties } from '../runtime/xslt/invocation.ts';
import { type BackEndOptions, compile } from './compile.ts';
import { empty, literal, reference } from './ir/build.ts';
import { call } from './ir/call.ts';
import type { Expression, Program, Variable } from './ir/nodes.ts';
import { type CompileOptions, DEFAULT_OPTIONS } from './options.ts';
import { parseXPath } from './syntax/parse.ts';
import { sequenceList } from './xquery/bindings.ts';
import { Diagnostics } from './xquery/diagnostics.ts';
import { lowerExpression } from './xquery/expression.ts';
import { type Callable, Scope } from './xquery/scope.ts';
import { bestPackage } from './xslt/components/use-package.ts';
import { lowerStylesheet } from './xslt/lower.ts';
import { callback, ONE_OPAQUE, OPTIONAL_ITEM } from './xslt/operands.ts';

/** The scope of a dynamic expression, which asks the running stylesheet for what that has declared. */
class DynamicScope extends Scope {
  private readonly keys: ReadonlySet<string>;
  private readonly bindings: Variable;

  /** Only `dyn:evaluate`, the one in compatibility mode, has the functions that XSLT adds to XPath. */
  constructor(context: ExpressionContext, bindings: Variable, outer: CompileOptions) {
    const { baseURI, namespaces, defaultCollation, compatibilityMode } = context;
    const inherited = {
      schema: context.isSchemaAware ? outer.schema : null,
      maxExpressionDepth: outer.maxExpressionDepth,
    };
    const options = { ...DEFAULT_OPTIONS, ...inherited, baseURI, namespaces, defaultCollation, compatibilityMode };
    super(compatibilityMode ? 'xslt' : 'xpath', options, new Diagnostics());
    this.keys = context.bindings;
    this.bindings = bindings;
  }

  override declaredVariable(name: QName): Expression | undefined {
    const key = `$${name}`;
    return this.keys.has(key) ? this.use(key, empty(), []) : undefined;
  }

  override declaredFunction(name: QName, arity: number): Callable | undefined {
    const key = `${name}#${arity}`;
    if (!this.keys.has(key)) return undefined;
    return {
      name,
      signature: { parameters: Array.from({ length: arity }, () => ANY_ITEMS), result: ANY_ITEMS },
      call: (values, { focus }) => this.use(key, focus === null ? empty() : reference(focus.item), values),
    };
  }

  private use(key: string, contextItem: Expression, values: Expression[]): Expression {
    return call(useBinding, [reference(this.bindings), literal(key), contextItem, sequenceList(values)]);
  }
}

function lowerDynamicExpression(text: string, context: ExpressionContext, options: CompileOptions): Program {
  const number = atomicSequenceType(xs.integer, '?');
  const parameters = { bindings: ONE_OPAQUE, item: OPTIONAL_ITEM, position: number, size: number };
  const main = callback(parameters, ANY_ITEMS, (bindings, item, position, size) => {
    const blank = new DynamicScope(context, bindings, options);
    const scope = blank.with({ decimalFormats: context.decimalFormats }).withFocus({ item, position, size }, true);
    const body = lowerExpression(parseXPath(text, scope), scope);
    scope.diagnostics.throwIfAny();
    return body;
  });
  return { dialect: 'xslt', baseURI: context.baseURI, schemaAware: options.schema !== null, properties: {}, main };
}

function stylesheetOf(source: StylesheetSource, options: CompileOptions): XNode {
  if (isNode(source)) return source;
  const { packageName, versionRange } = source;
  const found = bestPackage(options.loadPackages(packageName, versionRange), versionRange);
  return found ?? fail('FOXT0002', `There is no package "${packageName}" in the version "${versionRange}"`);
}

/** Compiles a program whose results go to the running one, which was compiled with `outer`. */
export function compileWithin<Properties>(
  outer: CompileOptions,
  program: Program,
  backEnd: BackEndOptions,
): CompiledProgram<Properties> {
  if (program.schemaAware && outer.schema === null) {
    fail('XPTY0004', 'What is loaded here uses a schema, so the program that loads it must import or register one too');
  }
  return compile<Properties>(program, backEnd).program;
}

/** The compiler for what a running program compiles. It reads modules as the options of that program do. */
export function dynamicCompiler(options: CompileOptions, backEnd: BackEndOptions): DynamicCompiler {
  return {
    compileExpression: (text, context) => compile(lowerDynamicExpression(text, context, options), backEnd).program,
    compileStylesheet(source, { baseURI, staticParameters }): CompiledProgram<StylesheetProperties> {
      const staticParameter = ({ eqName }: QName) => staticParameters.get(eqName);
      const nested = { ...options, systemId: baseURI, baseURI, staticParameter };
      return compileWithin(options, lowerStylesheet(stylesheetOf(source, options), nested, 'open'), backEnd);
    },
  };
}
