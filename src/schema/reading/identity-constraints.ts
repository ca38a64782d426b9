import { namespaceForPrefix } from '../../runtime/namespaces.ts';
import { isNCName } from '../../runtime/values/names.ts';
import { displayName } from '../../runtime/values/qname.ts';
import type { IdentityConstraint, NameTest, Path, Selection } from '../components.ts';
import type { SchemaElement } from './element.ts';
import type { Reader } from './reader.ts';

export function readIdentityConstraint(element: SchemaElement, reader: Reader): IdentityConstraint {
  const [selector, ...fields] = element.children.map(readSelection);
  const category = element.kind as IdentityConstraint['category'];
  const constraint: IdentityConstraint = { name: element.name, category, selector, fields, referenced: null };
  if (category !== 'keyref') return constraint;
  const key = reader.lookUp('identityConstraint', element, element.reference('refer'));
  const subject = displayName(key.name);
  if (key.category === 'keyref') element.fail(`xs:keyref must refer to a key, and ${subject} is none`);
  if (key.fields.length !== fields.length) element.fail(`xs:keyref must have as many fields as ${subject}`);
  return { ...constraint, referenced: key };
}

/** The subset of XPath in Part 1 §3.11.6. */
function readSelection(element: SchemaElement): Selection {
  const text = element.token('xpath') as string;
  const alternatives = text.replace(/ ?(\/\/|[/|@]|::) ?/g, '$1').split('|');
  return { text, paths: alternatives.map((path) => readPath(path, element)) };
}

function readPath(text: string, element: SchemaElement): Path {
  const isDeep = text.startsWith('.//');
  const steps = text.slice(isDeep ? './/'.length : 0).split('/');
  const attribute = element.kind === 'field' ? /^(?:@|attribute::)(.*)/.exec(steps[steps.length - 1]) : null;
  if (attribute !== null) steps.pop();
  return {
    isDeep,
    steps: steps.filter((step) => step !== '.').map((step) => readNameTest(step.replace(/^child::/, ''), element)),
    attribute: attribute && readNameTest(attribute[1], element),
  };
}

function readNameTest(text: string, element: SchemaElement): NameTest {
  if (text === '*') return { namespaceURI: null, localName: null };
  const [, prefix, local] = /^(?:([^:]*):)?(.*)$/.exec(text) as (string | undefined)[];
  if (!(local === '*' || isNCName(local as string)) || (prefix !== undefined && !isNCName(prefix))) {
    element.fail(`"${element.token('xpath')}" is not a path that ${element.label} allows`);
  }
  const namespaceURI = prefix === undefined ? '' : namespaceForPrefix(element.node.namespaces, prefix);
  if (namespaceURI === undefined) element.fail(`The prefix of ${text} is not declared`);
  return { namespaceURI, localName: local === '*' ? null : (local as string) };
}
