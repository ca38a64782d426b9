import { displayName } from '../../../runtime/values/qname.ts';
import { located, sequence } from '../../ir/build.ts';
import { raise } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { Frame } from '../frame.ts';
import { lowerSequenceConstructor } from '../instructions/sequence-constructor.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { standardAttribute } from '../stylesheet/settings.ts';
import { abstractBody } from './abstract.ts';
import { bindReference } from './package.ts';

function declarationsUsedBy(element: StyleElement): StyleElement[] {
  return element.qnames(standardAttribute(element, 'use-attribute-sets')).flatMap((name) => {
    const set = bindReference(element, 'attribute-set', name);
    if (set === undefined)
      element.reportUnlessTolerated('XTSE0710', `There is no attribute set named ${displayName(name)}`);
    return set?.declarations ?? [];
  });
}

/** The attributes that `use-attribute-sets` adds. */
export function lowerAttributeSetUses(element: StyleElement, scope: Scope): Expression[] {
  return declarationsUsedBy(element).map((declaration) => declaration.local(attributeSetFrame).call(scope));
}

function attributeSetFrame(declaration: StyleElement): Frame {
  const description = `attribute set ${declaration.token('name')}`;
  return new Frame(declaration.package.compilation, 'attributeSet', description, declaration.at);
}

export function lowerAttributeSet(declaration: StyleElement): void {
  const frame = declaration.local(attributeSetFrame);
  const scope = frame.scope('uncertain');
  const attributes = [...lowerAttributeSetUses(declaration, scope), lowerSequenceConstructor(declaration, scope)];
  if (
    declaration.boolean('streamable') &&
    declarationsUsedBy(declaration).some((each) => !each.boolean('streamable'))
  ) {
    declaration.report('XTSE0730', 'A streamable attribute set can use only streamable ones');
  }
  frame.routine.body = abstractBody(declaration) ?? circularBody(declaration) ?? sequence(attributes);
}

/** A circle within a package is a static error. One that an override closes is a dynamic error. */
function circularBody(declaration: StyleElement): Expression | null {
  const reached = new Set(declarationsUsedBy(declaration));
  for (const each of reached) for (const next of declarationsUsedBy(each)) reached.add(next);
  if (!reached.has(declaration)) return null;
  const message = `The attribute set ${declaration.token('name')} uses itself`;
  const isLocal = [...reached].every((each) => each.package === declaration.package);
  return isLocal ? declaration.fail('XTSE0720', message) : located(raise('XTDE0640', message), declaration.at);
}
