import type { QName } from '../../runtime/values/qname.ts';
import { empty, forEach, ifThen, letIn, newFocus, newVariable, node, reference } from '../ir/build.ts';
import type { Expression, Focus, Variable } from '../ir/nodes.ts';
import type { Scope } from './scope.ts';

/** Makes an expression that reads one variable of a tuple. */
export type FieldReader = (tuple: Expression, name: QName) => Expression;

/**
 * The clauses of a FLWOR expression so far. Its tuples are implicit, as the variables of nested loops, until a clause
 * needs them all at once. The loops are put around a body only when that is known.
 */
export class TupleStream {
  /** The scope of the next clause. */
  scope: Scope;
  /** The variables that the clauses have bound, by `eqName`. */
  readonly names = new Map<string, QName>();
  private layers: ((body: Expression) => Expression)[] = [];

  constructor(scope: Scope) {
    this.scope = scope;
  }

  name(name: QName, binding: Variable | (() => Expression)): void {
    this.names.set(name.eqName, name);
    this.scope = this.scope.withVariable(name, binding);
  }

  loop(input: Expression, role = 'item'): Focus {
    const focus = newFocus(role);
    this.layers.push((body) => forEach(focus, input, body));
    return focus;
  }

  hold(value: Expression, role = 'value'): Variable {
    const variable = newVariable(role);
    this.layers.push((body) => letIn(variable, value, body));
    return variable;
  }

  bind(name: QName, value: Expression): void {
    this.name(name, this.hold(value));
  }

  /** As `bind`, but the value is made only if the variable turns out to be used. */
  bindOnDemand(name: QName, value: () => Expression): void {
    const binding = node('let', { variable: newVariable('value'), value: empty(), body: empty() });
    let isUsed = false;
    this.layers.push((body) => Object.assign(binding, { body }));
    this.name(name, () => {
      if (!isUsed) binding.value = value();
      isUsed = true;
      return reference(binding.variable);
    });
  }

  where(condition: Expression): void {
    this.layers.push((body) => ifThen(condition, body));
  }

  /** The body, evaluated for each tuple. The stream is left with no loops. */
  close(body: Expression): Expression {
    const whole = this.layers.reduceRight((inner, layer) => layer(inner), body);
    this.layers = [];
    return whole;
  }

  /** Closes the stream as a sequence of tuples. A variable becomes one of their fields when it is first read. */
  materialize(keys: Expression[]): [tuples: Expression, read: FieldReader] {
    const { scope } = this;
    const fields: Expression[] = [];
    const indexes = new Map<string, number>();
    const read: FieldReader = (tuple, name) => {
      const index = indexes.get(name.eqName) ?? fields.push(scope.variable(name) as Expression) - 1;
      indexes.set(name.eqName, index);
      return node('field', { tuple, keyCount: keys.length, index });
    };
    return [this.close(node('tuple', { keys, keysAreSequences: false, fields })), read];
  }

  /** Goes on with a loop over tuples that `materialize` made. */
  resume(tuples: Expression, read: FieldReader): Focus {
    const focus = this.loop(tuples, 'tuple');
    for (const name of this.names.values()) this.name(name, () => read(reference(focus.item), name));
    return focus;
  }
}
