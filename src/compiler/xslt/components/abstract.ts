import { located } from '../../ir/build.ts';
import { raise } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import type { Package } from './package.ts';

/** The body of an abstract declaration, which is reached only if nothing overrides it. Null for any other. */
export function abstractBody(declaration: StyleElement): Expression | null {
  if (declaration.token('visibility') !== 'abstract') return null;
  const subject = `The abstract ${declaration.kind} ${declaration.token('name')}`;
  if (declaration.has('select') || declaration.childrenExcept('param', 'context-item').length > 0) {
    declaration.report('XTSE0010', `${subject} cannot have a body`);
  }
  return located(raise('XTDE3052', `${subject} has no implementation`), declaration.at);
}

/** A package can be run only if none of its components is abstract. */
export function checkExecutable(top: Package): void {
  for (const { component, visibility } of top.components.values()) {
    if (visibility === 'abstract') {
      component.declaration.report('XTSE3080', `The ${component.label} is still abstract in the top-level package`);
    }
  }
}
