import type { Expression, Global, Node, Parameter, Program, Routine, Variable } from '../ir/nodes.ts';
import { either, type StaticType } from '../ir/static-type.ts';
import { replaceChildren, variablesBoundBy } from '../ir/traverse.ts';
import { ownEffects } from './effects.ts';
import { typeBoundVariables, typeOfNode } from './types.ts';

/** All that a program can reach. */
export interface Units {
  readonly routines: readonly Routine[];
  readonly globals: readonly Global[];
  readonly invocations: readonly Node<'invoke'>[];
}

type Unit = Program | Routine | Global;

/**
 * Gives every node its type and effects, and every variable its type and number of uses.
 * Parameters and results start as "never" and widen until nothing changes. They are never narrowed again,
 * so analysing a program after it has been optimised takes one pass.
 */
export function analyse(program: Program): Units {
  return new Analysis(program).run();
}

class Analysis {
  private readonly program: Program;
  /** The units that are new, or whose variables have widened. */
  private readonly pending = new Set<Unit>();
  /** Those that refer to one whose result has widened. They wait, as results tend to widen many times. */
  private readonly outdated = new Set<Unit>();
  /** For each routine and global, the units that refer to it. */
  private readonly readers = new Map<Routine | Global, Set<Unit>>();
  private readonly invocations = new Set<Node<'invoke'>>();
  /** The parameters that some call omits. The fallbacks of the others are never reached. */
  private readonly omitted = new Set<Parameter>();
  private current: Unit;
  /** The effects of the children seen so far, of the node in hand. */
  private childEffects = 0;

  constructor(program: Program) {
    this.program = program;
    this.current = program;
  }

  run(): Units {
    this.pending.add(this.program);
    while (this.pending.size + this.outdated.size > 0) {
      // A Set is iterated in the order of insertion, and sees what is added meanwhile.
      for (const unit of this.pending) this.analyseUnit(unit);
      // Callees were mostly found after their callers, so they come first this way.
      for (const unit of [this.program, ...this.readers.keys()].reverse()) {
        if (this.outdated.has(unit)) this.analyseUnit(unit);
      }
    }
    const reached = [...this.readers.keys()];
    const routines = reached.filter((unit) => 'body' in unit);
    for (const { parameters } of routines) {
      for (const parameter of parameters) if (!this.omitted.has(parameter)) parameter.fallback = null;
    }
    return { routines, globals: reached.filter((unit) => 'value' in unit), invocations: [...this.invocations] };
  }

  private analyseUnit(unit: Unit): void {
    this.pending.delete(unit);
    this.outdated.delete(unit);
    this.current = unit;
    this.childEffects = 0;
    if ('main' in unit) {
      this.visit(unit.main);
    } else if ('value' in unit) {
      this.publish(unit, this.visit(unit.value).type);
    } else {
      for (const { variable } of unit.parameters) variable.uses = 0;
      for (const parameter of unit.parameters) {
        const { variable, fallback } = parameter;
        if (fallback !== null && this.omitted.has(parameter))
          variable.type = either(variable.type, this.visit(fallback).type);
      }
      this.publish(unit, this.visit(unit.body).type);
    }
  }

  private publish(unit: Routine | Global, type: StaticType): void {
    const widened = either(unit.type, type);
    const effects = unit.effects | this.childEffects;
    if (widened === unit.type && effects === unit.effects) return;
    unit.type = widened;
    unit.effects = effects;
    for (const reader of this.readers.get(unit) ?? []) this.outdated.add(reader);
  }

  private widen(variable: Variable, type: StaticType, owner: Unit): void {
    const widened = either(variable.type, type);
    if (widened === variable.type) return;
    variable.type = widened;
    this.pending.add(owner);
  }

  private read(unit: Routine | Global): void {
    const readers = this.readers.get(unit);
    if (readers !== undefined) {
      readers.add(this.current);
    } else {
      this.readers.set(unit, new Set([this.current]));
      this.pending.add(unit);
    }
  }

  private passArguments(invocation: Node<'invoke'>): void {
    const { routine } = invocation;
    this.invocations.add(invocation);
    this.read(routine);
    for (let index = 0; index < routine.parameters.length; index++) {
      const parameter = routine.parameters[index];
      const value = invocation.arguments[index] ?? null;
      if (value !== null) {
        this.widen(parameter.variable, value.type, routine);
      } else if (!this.omitted.has(parameter)) {
        this.omitted.add(parameter);
        this.pending.add(routine);
      }
    }
  }

  private readonly enterScope = (binder: Expression): void => {
    for (const variable of variablesBoundBy(binder)) variable.uses = 0;
    typeBoundVariables(binder, this.program.schemaAware);
  };

  private readonly visit = (node: Expression): Expression => {
    const siblingEffects = this.childEffects;
    this.childEffects = 0;
    replaceChildren(node, this.visit, this.enterScope);
    if (node.kind === 'variable') node.variable.uses++;
    else if (node.kind === 'global') this.read(node.global);
    else if (node.kind === 'invoke') this.passArguments(node);
    else if (node.kind === 'nextIteration') {
      for (const { variable, value } of node.assignments) this.widen(variable, value.type, this.current);
    }
    node.type = typeOfNode(node, this.program.schemaAware);
    node.effects = this.childEffects | ownEffects(node, this.program.schemaAware);
    this.childEffects = siblingEffects | node.effects;
    return node;
  };
}
