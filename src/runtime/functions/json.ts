import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { expandingDecoder, keepSpecialsEscaped, type LiteralDecoder } from '../json/escapes.ts';
import { jsonFromXML } from '../json/from-xml.ts';
import { parseJSON } from '../json/parser.ts';
import { ItemBuilder } from '../json/to-items.ts';
import { XMLBuilder } from '../json/to-xml.ts';
import { typedResult } from '../tree/fn-tree.ts';
import type { XNode } from '../tree/node.ts';
import type { FunctionItem } from '../values/function-item.ts';
import { type Atomic, type Item, payloadOf } from '../values/item.ts';
import type { XdmMap } from '../values/map.ts';
import { atomicSequenceType, type SequenceType } from '../values/sequence-type.ts';
import { xs } from '../values/types.ts';
import type { Builtin } from './builtin.ts';
import { booleanOption, choiceOption, option } from './options.ts';
import { textAt } from './resources.ts';

function fallbackType(): SequenceType {
  const string = atomicSequenceType(xs.string);
  return { item: { kind: 'function', signature: { parameters: [string], result: string } }, occurrence: '' };
}

function decoderFor(options: XdmMap | undefined): LiteralDecoder {
  const fallback = option(options, 'fallback', fallbackType()) as FunctionItem | undefined;
  const keepsEscapes = booleanOption(options, 'escape');
  if (fallback === undefined) return keepsEscapes ? keepSpecialsEscaped : expandingDecoder(() => '\ufffd');
  if (keepsEscapes) fail('FOJS0005', 'The option "fallback" cannot be given when the option "escape" is true');
  return expandingDecoder((sequence) => payloadOf(fallback.call([sequence])[0] as Atomic) as string);
}

export const fnParseJSON = {
  signature: 'fn:parse-json($json-text as xs:string?, $options as map(*) := absent) as item()?',
  since: '3.1',
  body(text: string | null, options?: XdmMap): Item | null {
    if (text === null) return null;
    const duplicates = choiceOption(options, 'duplicates', ['reject', 'use-first', 'use-last']);
    const builder = new ItemBuilder(decoderFor(options), duplicates ?? 'use-first');
    parseJSON(text, builder, booleanOption(options, 'liberal') ?? false);
    return builder.result[0] ?? null;
  },
} satisfies Builtin;

export const fnJSONDoc = {
  signature: 'fn:json-doc($href as xs:string?, $options as map(*) := absent) as item()?',
  since: '3.1',
  needs: ['execution', 'baseURI'],
  body: (run: Execution, base: string | null, href: string | null, options?: XdmMap): Item | null =>
    href === null ? null : fnParseJSON.body(textAt(run, href, null, base), options),
} satisfies Builtin;

export const fnJSONToXML = {
  signature: 'fn:json-to-xml($json-text as xs:string?, $options as map(*) := absent) as document-node()?',
  since: '3.1',
  needs: ['execution', 'baseURI'],
  effect: 'creates',
  body(run: Execution, base: string | null, text: string | null, options?: XdmMap): XNode | null {
    if (text === null) return null;
    const duplicates = choiceOption(options, 'duplicates', ['reject', 'use-first', 'retain']);
    const validates = booleanOption(options, 'validate');
    if (validates && duplicates === 'retain') {
      fail('FOJS0005', 'Duplicates cannot be retained when the option "validate" is true');
    }
    const decode = decoderFor(options);
    const keepsEscapes = decode === keepSpecialsEscaped;
    const builder = new XMLBuilder(
      { decode, keepsEscapes, duplicates: duplicates ?? (validates ? 'reject' : 'retain') },
      base,
    );
    parseJSON(text, builder, booleanOption(options, 'liberal') ?? false);
    if (!validates) return builder.finish();
    const schema = run.environment.schema ?? fail('FOJS0004', 'The option "validate" needs a schema-aware program');
    return typedResult(builder.finish(), schema);
  },
} satisfies Builtin;

export const fnXMLToJSON = {
  signature: 'fn:xml-to-json($input as node()?, $options as map(*) := absent) as xs:string?',
  since: '3.1',
  body(input: XNode | null, options?: XdmMap): string | null {
    const indents = booleanOption(options, 'indent') ?? false;
    return input === null ? null : jsonFromXML(input, indents);
  },
} satisfies Builtin;
