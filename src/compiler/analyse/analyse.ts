import type { Expression, Global, Node, Program, Routine, Variable } from '../ir/nodes.ts';
import { either, type StaticType } from '../ir/static-type.ts';
import { replaceChildren, replaceInRoutine, variablesBoundBy } from '../ir/traverse.ts';
import { ownEffects } from './effects.ts';
import { typeBoundVariables, typeOfNode } from './types.ts';

/** All that a program can reach. */
export interface Units {
  readonly routines: readonly Routine[];
  readonly globals: readonly Global[];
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
  private readonly pending = new Set<Unit>();
  /** For each routine and global, the units that refer to it. */
  private readonly readers = new Map<Routine | Global, Set<Unit>>();
  private current: Unit;
  /** The effects of the children seen so far, of the node in hand. */
  private childEffects = 0;

  constructor(program: Program) {
    this.program = program;
    this.current = program;
  }

  run(): Units {
    // A Set is iterated in the order of insertion, and sees what is added meanwhile.
    for (const unit of this.pending.add(this.program)) {
      this.pending.delete(unit);
      this.current = unit;
      this.childEffects = 0;
      this.analyseUnit(unit);
    }
    const reached = [...this.readers.keys()];
    return {
      routines: reached.filter((unit) => 'body' in unit),
      globals: reached.filter((unit) => 'value' in unit),
    };
  }

  private analyseUnit(unit: Unit): void {
    if ('main' in unit) {
      this.visit(unit.main);
    } else if ('value' in unit) {
      this.publish(unit, this.visit(unit.value).type);
    } else {
      for (const { variable } of unit.parameters) variable.uses = 0;
      replaceInRoutine(unit, this.visit);
      for (const { variable, fallback } of unit.parameters) {
        if (fallback !== null) this.widen(variable, fallback.type, unit);
      }
      this.publish(unit, unit.body.type);
    }
  }

  private publish(unit: Routine | Global, type: StaticType): void {
    const widened = either(unit.type, type);
    const effects = unit.effects | this.childEffects;
    if (widened === unit.type && effects === unit.effects) return;
    unit.type = widened;
    unit.effects = effects;
    for (const reader of this.readers.get(unit) ?? []) this.pending.add(reader);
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

  private passArguments({ routine, arguments: values }: Node<'invoke'>): void {
    this.read(routine);
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (value !== null) this.widen(routine.parameters[index].variable, value.type, routine);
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
