import { displayName } from '../../runtime/values/qname.ts';
import { symbolSpaceOf } from '../reading/composition.ts';
import type { SchemaElement } from '../reading/element.ts';
import { readOccurrences } from '../reading/particles.ts';
import { derivationElementOf, type Reader } from '../reading/reader.ts';
import { particleRestrictionFault } from './particle-restriction.ts';
import { attributeRestrictionFault } from './restriction.ts';

/** Part 1 §4.2.2: a redefinition builds on the original, or else restricts it. */
export function checkRedefinition(element: SchemaElement, reader: Reader): void {
  const { name, kind } = element;
  const subject = `The redefinition of ${displayName(name)}`;
  if (symbolSpaceOf(element) === 'type') {
    const derivation = derivationElementOf(element);
    const isOwnBase = derivation?.has('base') && derivation.reference('base').equals(name);
    if (!isOwnBase) element.fail(`${subject} must have that type as its base`);
    return;
  }
  const references = element.descendants().filter((each) => each.kind === kind && each.reference('ref').equals(name));
  if (references.length > 1) references[1].fail(`${subject} can refer to the original only once`);
  if (references.length === 1) {
    const { min, max } = readOccurrences(references[0]);
    if (min !== 1 || max !== 1) references[0].fail(`${subject} must have the original exactly once`);
    return;
  }
  const findFault = prepareRestriction(element, element.original as SchemaElement, reader);
  reader.checks.push(() => {
    const fault = findFault();
    if (fault !== null) element.fail(`${subject} is not a restriction of the original: ${fault}`);
  });
}

function prepareRestriction(element: SchemaElement, original: SchemaElement, reader: Reader): () => string | null {
  if (element.kind === 'attributeGroup') {
    const [group, base] = [element, original].map((each) => reader.read('attributeGroup', each));
    return () => attributeRestrictionFault(group, base);
  }
  const [particle, base] = [element, original].map((each) => ({ min: 1, max: 1, term: reader.read('group', each) }));
  return () => particleRestrictionFault(particle, base, reader.schema);
}
