import { XFactory } from 'xjit';

const DICTIONARY = 'https://example.org/collations/dictionary';
const CODEPOINT = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';

const factory = XFactory.newInstance();
const dynamics = factory.newDynamicContext();
dynamics.bind('words', ['zebra', 'éclair', 'Zulu']);

// Without a default of your own, strings compare by code point.
console.log(factory.prepareXPath('max($words)').execute(dynamics)?.getStringValue());

// The URI is only a name. What it means is settled at execution.
const statics = factory.newStaticContext();
statics.setDefaultCollation(DICTIONARY);
const last = factory.prepareXPath(`max($words), max($words, '${CODEPOINT}')`, statics);
dynamics.bindCollation(DICTIONARY, new Intl.Collator('en', { sensitivity: 'accent' }));

const cursor = last.execute(dynamics);
if (cursor !== null) {
  do console.log(cursor.getStringValue());
  while (cursor.toNext());
}

// Prints:
// éclair
// Zulu
// éclair
