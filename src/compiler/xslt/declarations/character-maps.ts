import type { Package } from '../components/package.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { winnersByName } from './precedence.ts';

type CharacterMap = Record<string, string>;

function characterMapsOf(owner: Package): Map<string, StyleElement> {
  return winnersByName(owner.declarations('character-map'), 'XTSE1580');
}

/** The mappings that the `use-character-maps` attribute of an element brings in. */
export function usedCharacterMaps(element: StyleElement, users: readonly StyleElement[] = []): CharacterMap {
  const mappings: CharacterMap = {};
  for (const name of element.qnames('use-character-maps')) {
    const used = element.package.local(characterMapsOf).get(name.eqName);
    if (used === undefined) element.fail('XTSE1590', `There is no character map named ${name.lexicalName}`);
    if (users.includes(used)) element.fail('XTSE1600', `The character map ${name.lexicalName} uses itself`);
    Object.assign(mappings, usedCharacterMaps(used, [...users, used]));
    for (const child of used.childrenOfKind('output-character')) {
      mappings[child.required('character')] = child.required('string');
    }
  }
  return mappings;
}

export function checkCharacterMaps(owner: Package): void {
  owner.local(characterMapsOf);
  for (const element of owner.declarations('character-map')) element.attempt(() => usedCharacterMaps(element));
}
