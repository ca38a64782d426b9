import { displayName } from '../../../runtime/values/qname.ts';
import { sequence } from '../../ir/build.ts';
import type { Expression } from '../../ir/nodes.ts';
import { Frame } from '../frame.ts';
import { lowerSequenceConstructor } from '../instructions/sequence-constructor.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { standardAttribute } from '../stylesheet/settings.ts';
import { abstractBody } from './abstract.ts';
import type { Component } from './component.ts';
import { bindReference } from './package.ts';

function setsUsedBy(element: StyleElement): Component[] {
  return element.qnames(standardAttribute(element, 'use-attribute-sets')).map((name) => {
    const set = bindReference(element, 'attribute-set', name);
    return set ?? element.fail('XTSE0710', `There is no attribute set named ${displayName(name)}`);
  });
}

/** The attributes that `use-attribute-sets` adds. */
export function lowerAttributeSetUses(element: StyleElement, scope: Scope): Expression[] {
  const declarations = setsUsedBy(element).flatMap((set) => set.declarations);
  return declarations.map((declaration) => declaration.local(attributeSetFrame).call(scope));
}

function attributeSetFrame(declaration: StyleElement): Frame {
  const description = `attribute set ${declaration.token('name')}`;
  return new Frame(declaration.package.compilation, 'attributeSet', description, declaration.at);
}

export function lowerAttributeSet(declaration: StyleElement): void {
  const frame = declaration.local(attributeSetFrame);
  const scope = frame.scope('uncertain');
  checkUses(declaration);
  const attributes = [...lowerAttributeSetUses(declaration, scope), lowerSequenceConstructor(declaration, scope)];
  frame.routine.body = abstractBody(declaration) ?? sequence(attributes);
}

function checkUses(declaration: StyleElement): void {
  const used = new Set(setsUsedBy(declaration).flatMap((set) => set.declarations));
  if (declaration.boolean('streamable') && [...used].some((each) => !each.boolean('streamable'))) {
    declaration.report('XTSE0730', 'A streamable attribute set can use only streamable ones');
  }
  for (const reached of used) {
    if (reached === declaration)
      declaration.fail('XTSE0720', `The attribute set ${declaration.token('name')} uses itself`);
    for (const next of setsUsedBy(reached).flatMap((set) => set.declarations)) used.add(next);
  }
}
