import { examples } from './examples.ts';

const PRIMARY = "'http://www.w3.org/2013/collation/UCA?strength=primary'";

describe('string functions', () =>
  examples({
    "string-length('a𝄞b'), string-length('a long text with 𝄞'), string-length(())": '3|18|0',
    "substring('a𝄞bc', 2, 2), substring('𝄞123456789𝄞z', 11), substring('abc', 0, 2.5)": '𝄞b|𝄞z|ab',
    "substring('abc', -1 div 0e0), substring('abc', -1 div 0e0, 1 div 0e0), substring('abc', 0 div 0e0)": 'abc||',
    "translate('a𝄞b-é', 'a𝄞aé-', '😀xyE')": '😀xbE',
    "('x', 'y', 'x') ! translate('aba', 'a', .)": 'xbx|yby|xbx',
    "normalize-space('  a \t b\u00a0 ')": 'a b\u00a0',
    "string-to-codepoints(normalize-unicode('é', ' nfd '))": '101|769',
    "normalize-unicode('a', 'NFX')": 'FOCH0003',
    'codepoints-to-string((97, 119070))': 'a𝄞',
    'codepoints-to-string(55296)': 'FOCH0001',
    "upper-case('straße'), concat(1, (), 'a'), string-join(1 to 3, '-')": 'STRASSE|1a|1-2-3',
    "compare('\ufffd', '𝄞'), compare('a', ())": '-1',
    [`substring-after('un Été chaud', 'ete', ${PRIMARY}), contains-token('a É', ' e ', ${PRIMARY})`]: ' chaud|true',
    "contains('a', 'a', 'urn:unbound')": 'FOCH0002',
  }));

describe('regex functions', () =>
  examples({
    "matches('one' || codepoints-to-string(10) || 'Two', '^two$', 'mi')": 'true',
    "replace('cost 5', '(\\d)', '\\$$1')": 'cost $5',
    "tokenize(' a  b '), tokenize(',a', ','), tokenize('', ',')": 'a|b||a',
    "tokenize('a', 'b*')": 'FORX0003',
    "if (count(1 to 2) = 2) then 'unreached' else matches('a', '(')": 'unreached',
    "analyze-string('-ab', '(a(x)?(b))')//*!(local-name() || @nr || '=' || .)":
      'non-match=-|match=ab|group1=ab|group3=b',
  }));

describe('URI functions', () =>
  examples({
    'encode-for-uri("a b/é!~"), iri-to-uri("a b/é%<"), escape-html-uri("a b/é")':
      'a%20b%2F%C3%A9%21~|a%20b/%C3%A9%%3C|a b/%C3%A9',
    "resolve-uri('../c', 'http://example.org/a/b')": 'http://example.org/c',
    "resolve-uri('c', 'a/b')": 'FORG0002',
  }));
