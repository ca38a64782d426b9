import type { SourceLocation } from '../../runtime/errors.ts';
import type { Expression, Focus, Variable } from './nodes.ts';
import { replaceChildren } from './traverse.ts';

/** Copies expressions, with new variables for all that they use. A memo keeps its slot, so only one copy may stay. */
export class Cloner {
  private readonly renamed = new Map<Variable, Variable>();
  private readonly relocate: (at: SourceLocation) => SourceLocation;

  constructor(relocate: (at: SourceLocation) => SourceLocation = (at) => at) {
    this.relocate = relocate;
  }

  /** The variables met so far, each with its copy. */
  get variables(): ReadonlyMap<Variable, Variable> {
    return this.renamed;
  }

  variable(original: Variable): Variable {
    let copy = this.renamed.get(original);
    if (copy === undefined) {
      copy = { ...original };
      this.renamed.set(original, copy);
    }
    return copy;
  }

  readonly clone = (original: Expression): Expression => {
    const copy = this.shallow(original);
    copy.at &&= this.relocate(copy.at);
    replaceChildren(copy, this.clone);
    return copy;
  };

  private focus({ item, position, size }: Focus): Focus {
    return { item: this.variable(item), position: this.variable(position), size: this.variable(size) };
  }

  private rebound<Binding extends { variable: Variable }>(bindings: readonly Binding[]): Binding[] {
    return bindings.map((binding) => ({ ...binding, variable: this.variable(binding.variable) }));
  }

  private shallow(node: Expression): Expression {
    switch (node.kind) {
      case 'variable':
      case 'let':
        return { ...node, variable: this.variable(node.variable) };
      case 'for':
      case 'filter':
        return { ...node, focus: this.focus(node.focus) };
      case 'iterate':
        return { ...node, focus: this.focus(node.focus), parameters: this.rebound(node.parameters) };
      case 'callback':
        return { ...node, parameters: this.rebound(node.parameters) };
      case 'nextIteration':
        return { ...node, assignments: this.rebound(node.assignments) };
      case 'try':
        return { ...node, error: this.variable(node.error) };
      case 'sequence':
        return { ...node, items: [...node.items] };
      case 'call':
      case 'invoke':
        return { ...node, arguments: [...node.arguments] };
      case 'switch':
        return { ...node, cases: node.cases.map((branch) => ({ ...branch })) };
      case 'tuple':
        return { ...node, keys: [...node.keys], fields: [...node.fields] };
      default:
        return { ...node };
    }
  }
}
