import { fnString } from '../../runtime/index.ts';
import { literal, node, sequence } from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import { ATOMICS, hasOnly, isAtMostOne } from '../ir/static-type.ts';
import { changed, directCall, type Rewrite, rewrite } from './rewrite.ts';

function literalText(part: Expression | undefined): string | undefined {
  const value = part?.kind === 'text' && part.value.kind === 'literal' ? part.value.value : undefined;
  return typeof value === 'string' ? value : undefined;
}

/** Content with its adjacent literal text joined; null if it has none. */
function joinText(content: Expression): Expression | null {
  if (content.kind !== 'sequence') return null;
  const parts: Expression[] = [];
  for (const part of content.items) {
    const [before, text] = [literalText(parts.at(-1)), literalText(part)];
    if (before === undefined || text === undefined) parts.push(part);
    else parts[parts.length - 1] = node('text', { value: literal(before + text) });
  }
  return parts.length < content.items.length ? sequence(parts) : null;
}

export const constructorRewrites: readonly Rewrite[] = [
  // <a>{ text {"x"}, text {"y"} }</a>  =>  <a>xy</a>
  rewrite('join-text', 'element', (element) => {
    const content = joinText(element.content);
    return content && changed(element, { content });
  }),

  // The simple content of text { E }, or of a single atomic value E  =>  string(E)
  rewrite('simple-content', 'simpleContent', ({ content, separator }) => {
    if (separator.kind !== 'literal') return null;
    if (content.kind === 'text') return content.value;
    return isAtMostOne(content.type) && hasOnly(content.type, ATOMICS) ? directCall(fnString, content) : null;
  }),
];
