import type { Execution } from '../execution.ts';
import type { Regex } from '../regex/regex.ts';
import { FnTreeBuilder, prependAttribute, typedResult } from '../tree/fn-tree.ts';
import type { XNode } from '../tree/node.ts';
import { QName } from '../values/qname.ts';
import type { Builtin } from './builtin.ts';
import { compileAdvancingRegex } from './regexes.ts';

const GROUP_NUMBER = /* @__PURE__ */ new QName('nr');

export const fnAnalyzeString = {
  signature:
    'fn:analyze-string($input as xs:string?, $pattern as xs:string, $flags as xs:string := "") as element(fn:analyze-string-result)',
  since: '3.0',
  needs: ['execution', 'baseURI'],
  effect: 'creates',
  prepare: { parameters: ['pattern', 'flags'], body: compileAdvancingRegex },
  body({ environment: { schema } }: Execution, base: string | null, input: string | null, regex: Regex): XNode {
    const result = new FnTreeBuilder(base);
    result.open('analyze-string-result');
    for (const { text, match } of regex.analyzeWithIndices(input ?? '')) {
      if (match === null) {
        result.leaf('non-match', text);
      } else {
        result.open('match');
        writeGroup(result, regex, match, 0);
        result.endElement();
      }
    }
    result.endElement();
    const root = result.root as XNode;
    return schema === null ? root : typedResult(root, schema);
  },
} satisfies Builtin;

/** Writes what a group captured, with the groups inside it marked. */
function writeGroup(result: FnTreeBuilder, regex: Regex, match: RegExpExecArray, group: number): void {
  const spans = match.indices as [number, number][];
  let [position, end] = spans[group];
  for (let inner = group + 1; inner <= regex.groupCount; inner++) {
    if (regex.enclosingGroups[inner] !== group || spans[inner] === undefined) continue;
    result.text(match.input.slice(position, spans[inner][0]));
    result.open('group', prependAttribute(GROUP_NUMBER, String(inner)));
    writeGroup(result, regex, match, inner);
    result.endElement();
    position = spans[inner][1];
  }
  result.text(match.input.slice(position, end));
}
