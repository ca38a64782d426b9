import type { Builtin } from '../../runtime/functions/builtin.ts';
import { ownEffects } from '../analyse/effects.ts';
import { typeBoundVariables, typeOfNode } from '../analyse/types.ts';
import { UNANALYSED } from '../ir/effects.ts';
import type { Expression, ExpressionKind } from '../ir/nodes.ts';
import { replaceChildren, variablesBoundBy } from '../ir/traverse.ts';
import { callRewrites } from './calls.ts';
import { comparisonRewrites } from './comparisons.ts';
import { constructorRewrites } from './constructors.ts';
import { controlRewrites } from './control.ts';
import { dispatchRewrites } from './dispatch.ts';
import { foldingRewrites } from './folding.ts';
import { orderRewrites } from './order.ts';
import { pathRewrites } from './paths.ts';
import { predicateRewrites } from './predicates.ts';
import type { Rewrite, RewriteContext } from './rewrite.ts';
import { typeRewrites } from './types.ts';

export const REWRITES: readonly Rewrite[] = [
  ...typeRewrites,
  ...foldingRewrites,
  ...controlRewrites,
  ...callRewrites,
  ...comparisonRewrites,
  ...predicateRewrites,
  ...pathRewrites,
  ...orderRewrites,
  ...dispatchRewrites,
  ...constructorRewrites,
];

const REWRITES_ON = new Map<ExpressionKind | Builtin, Rewrite[]>();
for (const rule of REWRITES) {
  for (const subject of rule.on) REWRITES_ON.set(subject, [...(REWRITES_ON.get(subject) ?? []), rule]);
}

/** Applies the rewrites from the leaves up, keeping types and effects current. Use counts can only be too high. */
export class Simplifier {
  private readonly context: RewriteContext;
  private readonly report: (name: string) => void;
  private childEffects = 0;

  constructor(context: RewriteContext, report: (name: string) => void) {
    this.context = context;
    this.report = report;
  }

  readonly simplify = (node: Expression): Expression => {
    const siblingEffects = this.childEffects;
    this.childEffects = 0;
    replaceChildren(node, this.simplify, this.enterScope);
    return this.finish(node, siblingEffects);
  };

  /** Like `simplify`, for the result of a rewrite: only its new nodes are visited. */
  private readonly settle = (node: Expression): Expression => {
    if (node.effects !== UNANALYSED) {
      this.childEffects |= node.effects;
      return node;
    }
    const siblingEffects = this.childEffects;
    this.childEffects = 0;
    replaceChildren(node, this.settle, this.typeVariables);
    return this.finish(node, siblingEffects);
  };

  private readonly typeVariables = (binder: Expression): void => typeBoundVariables(binder, this.context.schemaAware);

  private readonly enterScope = (binder: Expression): void => {
    for (const variable of variablesBoundBy(binder)) variable.uses = 0;
    this.typeVariables(binder);
  };

  private finish(node: Expression, siblingEffects: number): Expression {
    if (node.kind === 'variable') node.variable.uses++;
    node.type = typeOfNode(node, this.context.schemaAware);
    node.effects = this.childEffects | ownEffects(node, this.context.schemaAware);
    const result = this.rewritten(node);
    this.childEffects = siblingEffects | result.effects;
    return result;
  }

  private rewritten(node: Expression): Expression {
    const rules = REWRITES_ON.get(node.kind === 'call' ? node.definition.builtin : node.kind);
    if (rules === undefined) return node;
    for (const rule of rules) {
      const replacement = rule.apply(node as never, this.context);
      if (replacement === null) continue;
      this.report(rule.name);
      replacement.at ??= node.at;
      return this.settle(replacement);
    }
    return node;
  }
}
