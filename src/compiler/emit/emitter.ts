import type { SourceLocation } from '../../runtime/errors.ts';
import type { TailCalls } from '../analyse/tail-calls.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, ExpressionKind, Global, Program, Routine, Variable } from '../ir/nodes.ts';
import { BOOLEAN_TYPE, hasOnly, isAtMostOne, NODES, type StaticType } from '../ir/static-type.ts';
import { Constants, type RuntimeExport } from './constants.ts';
import { collect, exists, gather, loopOver } from './derived-forms.ts';
import {
  type Code,
  call,
  ifStatement,
  isSimple,
  literal,
  type Name,
  type Names,
  NULL,
  type Statement,
} from './estree.ts';
import type { Consumer, Forms, FormsByKind, Sink, Value } from './forms.ts';
import type { EmitOptions, Linkage } from './linkage.ts';
import { asItem, coerce, effectiveBooleanValue } from './representation.ts';
import { js, statement } from './template.ts';

/** The nodes that can make a long string or sequence in one step. */
const METERED: readonly ExpressionKind[] = ['call', 'atomize', 'simpleContent'];

/** The state of emitting one program or one unit of it, and the entry to each way of compiling a node. */
export class Emitter {
  readonly program: Program;
  readonly options: EmitOptions;
  readonly tailCalls: TailCalls;
  readonly names: Names;
  readonly constants: Constants;
  /** The place that errors in the code being emitted are reported at. */
  place: SourceLocation | null = null;
  /** What `break` sets, in the body of the innermost `iterate`. */
  breakFlag: Code = NULL;
  /** Whether the innermost function of the code being emitted is a generator. */
  canYield = false;
  private readonly table: FormsByKind;
  private statements: Statement[] = [];
  private readonly bindings = new Map<Variable, Value>();
  private readonly mutables = new Set<Code>();
  private readonly issued = new Map<object, Name>();
  private readonly linkage: Linkage;
  /** The unit that is being emitted, if it is alone. */
  private readonly own: Routine | Global | null;

  constructor(linkage: Linkage, table: FormsByKind, own: Routine | Global | null = null) {
    this.linkage = linkage;
    this.program = linkage.program;
    this.options = linkage.options;
    this.tailCalls = linkage.tailCalls;
    this.names = linkage.names;
    this.constants = new Constants(linkage);
    this.own = own;
    this.table = table;
  }

  add(added: Statement): void {
    added.place ??= this.place;
    this.statements.push(added);
  }

  /** The statements that `emit` adds, kept apart from the current block. */
  block(emit: () => void): Statement[] {
    const outer = this.statements;
    const inner: Statement[] = [];
    this.statements = inner;
    emit();
    this.statements = outer;
    return inner;
  }

  /** Like `block`, for the body of a function. */
  functionBody(isGenerator: boolean, emit: () => void): Statement[] {
    const { canYield } = this;
    this.canYield = isGenerator;
    const body = this.block(emit);
    this.canYield = canYield;
    return body;
  }

  /** Like `block`, for an expression and the statements that must run before it. */
  branch<Result>(emit: () => Result): { readonly before: Statement[]; readonly result: Result } {
    let result!: Result;
    const before = this.block(() => {
      result = emit();
    });
    return { before, result };
  }

  runtime(name: RuntimeExport, ...values: Code[]): Code {
    return call(this.constants.runtime(name), values, this.place);
  }

  /** For each turn of a loop whose length no data in memory bounds. */
  noteGrowth(): void {
    this.add(statement`${this.runtime('noteGrowth')};`);
  }

  /** The name of a routine, a global or anything else that is declared in one place and used in others. */
  nameOf(owner: object, role: string): Name {
    let name = this.issued.get(owner);
    if (name === undefined) {
      name = this.names.fresh(role);
      this.issued.set(owner, name);
    }
    return name;
  }

  /** The function of a routine or a global. A stub in its place would keep V8 from inlining it. */
  functionOf(unit: Routine | Global, role: string): Code {
    const { shared } = this.linkage;
    if (shared === null || unit === this.own) return this.nameOf(unit, role);
    if (!this.issued.has(unit)) this.issued.set(unit, this.constants.lazySlot(role));
    return js`${this.nameOf(unit, role)} ??= linker.link(${literal(shared.of(unit))})`;
  }

  /** The index in `run.globals` of something that is kept for a run. */
  slotOf(owner: object): number {
    return this.linkage.slots.of(owner);
  }

  /** Evaluates code now, and returns code that can be used any number of times. */
  hold(code: Code, role = 'value'): Code {
    if (isSimple(code)) return code;
    const name = this.names.fresh(role);
    this.add(statement`const ${name} = ${code};`);
    return name;
  }

  held({ code, type }: Value, role?: string): Value {
    return { code: this.hold(code, role), type };
  }

  /** Declares a variable that later statements assign to. */
  mutable(role: string, initial?: Code): Name {
    const name = this.names.fresh(role);
    this.add(initial === undefined ? statement`let ${name};` : statement`let ${name} = ${initial};`);
    this.mutables.add(name);
    return name;
  }

  /** Whether code is a variable from `mutable` that stands for no variable of the IR, and so can be used again. */
  isMutable(code: Code): boolean {
    return this.mutables.has(code);
  }

  bind(variable: Variable, value: Value): Value {
    const bound = this.held(value, variable.role);
    this.bindings.set(variable, bound);
    this.mutables.delete(bound.code);
    return bound;
  }

  lookup(variable: Variable): Value {
    const value = this.bindings.get(variable);
    if (value === undefined) throw new Error(`The IR uses a variable (${variable.role}) outside its scope`);
    return value;
  }

  value(node: Expression): Value {
    const outer = this.enter(node);
    const forms = this.formsOf(node);
    let value: Value;
    if (forms.value) value = forms.value(this, node);
    else if (forms.test) value = { code: forms.test(this, node), type: BOOLEAN_TYPE };
    else value = forms.push ? collect(this, node) : gather(this, node);
    if (this.options.metersValues && METERED.includes(node.kind)) {
      value = { code: this.runtime('metered', value.code), type: value.type };
    }
    if (node.type.kinds === 0) {
      if (!isSimple(value.code)) this.add(statement`${value.code};`);
      value = { code: NULL, type: node.type };
    } else if (node.effects & Effect.acts) {
      value = this.held(value);
    }
    this.place = outer;
    return value;
  }

  /** The code of a node's value, represented as `type` says. */
  valueAs(node: Expression, type: StaticType): Code {
    return coerce(this, this.value(node), type).code;
  }

  test(node: Expression): Code {
    const outer = this.enter(node);
    const forms = this.formsOf(node);
    let code: Code;
    if (forms.test) code = forms.test(this, node);
    else if (hasOnly(node.type, NODES)) code = exists(this, node);
    else code = effectiveBooleanValue(this, this.value(node));
    this.place = outer;
    return code;
  }

  /** Emits the body so that it runs if the condition is true. */
  when(condition: Expression, body: () => void): void {
    const guarded = this.inPlace(body);
    const outer = this.enter(condition);
    const forms = this.formsOf(condition);
    if (forms.when) forms.when(this, condition, guarded);
    else if (forms.each && isAtMostOne(condition.type) && hasOnly(condition.type, NODES)) {
      forms.each(this, condition, { take: () => guarded(), repeatable: false });
    } else this.add(ifStatement(this.test(condition), this.block(guarded)));
    this.place = outer;
  }

  each(node: Expression, take: (item: Value) => void, repeatable = false): void {
    const consumer: Consumer = { take: this.inPlace(take), repeatable };
    this.flow(node, { leaf: (leaf) => this.eachOfLeaf(leaf, consumer), repeatable });
  }

  /** `each` for a node whose control flow has been dealt with. */
  eachOfLeaf(node: Expression, consumer: Consumer): void {
    const forms = this.formsOf(node);
    if (forms.each) {
      forms.each(this, node, consumer);
    } else {
      // A consumer may ignore the item, and must not lose its errors by that.
      const value = this.value(node);
      loopOver(this, node.effects & Effect.fails ? this.held(value, 'result') : value, consumer.take);
    }
  }

  /** The first node or null, if the node has a form for that. */
  firstNode(node: Expression): Code | undefined {
    return this.formsOf(node).first?.(this, node);
  }

  /** Whether a node gives its items one by one, with no array between. */
  streams(node: Expression): boolean {
    if (node.kind === 'let' || node.kind === 'memoScope') return this.streams(node.body);
    return node.kind === 'for' || node.kind === 'sequence' || this.formsOf(node).each !== undefined;
  }

  push(node: Expression, out: Code): void {
    const append = (item: Value): void => this.add(statement`${out}.append(${asItem(this, item)});`);
    const leaf = (part: Expression): void => {
      const forms = this.formsOf(part);
      if (forms.push) forms.push(this, part, out);
      else if (forms.each || isAtMostOne(part.type)) this.eachOfLeaf(part, { take: append, repeatable: true });
      else this.add(statement`${out}.appendAll(${this.valueAs(part, part.type)});`);
    };
    this.flow(node, { leaf, repeatable: true });
  }

  flow(node: Expression, sink: Sink): void {
    const outer = this.enter(node);
    if (!this.formsOf(node).flow?.(this, node, sink)) sink.leaf(node);
    this.place = outer;
  }

  /** Makes a consumer emit at the present place, wherever its producer calls it. */
  private inPlace<Argument = void>(emit: (argument: Argument) => void): (argument: Argument) => void {
    const { place } = this;
    return (argument) => {
      const producer = this.place;
      this.place = place;
      emit(argument);
      this.place = producer;
    };
  }

  private enter(node: Expression): SourceLocation | null {
    const outer = this.place;
    this.place = node.at ?? outer;
    return outer;
  }

  private formsOf(node: Expression): Forms {
    const entry = this.table[node.kind] as Forms | ((node: Expression, emitter: Emitter) => Forms);
    return typeof entry === 'function' ? entry(node, this) : entry;
  }
}
