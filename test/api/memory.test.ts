import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { XFactory } from '../../src/index.ts';
import { build, factoryWith, failure, ROOT, template } from './support.ts';

const repeating = (next: string, start: string) => `declare function local:f($s, $n) {
  if ($n = 0) then $s else local:f(${next}, $n - 1) }; local:f(${start}, $n)`;

/** Each grows without end when `$n` is large, in a way of its own. */
const GROWING = {
  'a range': 'reverse(1 to min(($n, 90000000))) ! string()',
  'a sequence': 'sort((1 to $n) ! (. * 2))',
  'a sequence that doubles': repeating('($s, $s)', '1'),
  'a string': repeating('$s || $n', '""'),
  'a joined string': 'upper-case(string-join((1 to $n) ! string()))',
  'a map': repeating('map:put($s, $n, 1)', 'map {}'),
  'many trees': 'for $i in 1 to $n return <a/>',
  'one tree': '<a>{ for $i in 1 to $n return <b/> }</a>/b[last()]',
  'a tree that doubles': repeating('<a>{ $s, $s }</a>', '<b/>'),
  'mutual tail calls': `declare function local:a($s, $n) { if ($n = 0) then array:size($s) else local:b([$s], $n) };
    declare function local:b($s, $n) { local:a($s, $n - 1) }; local:a([], $n)`,
};

const doubled = (text: string) => `fold-left(1 to 20, '${text}', function($s, $n) { $s || $s })`;

/** Each has values that fit, and one step that makes much more of them. */
const SUDDEN = {
  tokenize: `tokenize(${doubled('a ')}, ' ')[last()]`,
  'normalize-space': `normalize-space(${doubled('a  ')}) = ''`,
  replace: `replace(${doubled('ab')}, '(a)', '$1$1') = ''`,
  'analyze-string': `analyze-string(${doubled('ab')}, 'a')`,
  translate: `translate(${doubled('ab')}, 'a', 'c') = ''`,
  'encode-for-uri': `encode-for-uri(${doubled('é')}) = ''`,
  'parse-json': `parse-json('[' || ${doubled('[],')} || '1]')`,
  'a picture': `format-number(1, ${doubled('0')}) = ''`,
  'a regex': `matches('a', ${doubled('a')})`,
  escaping: `serialize(<a>{ ${doubled('<<')} }</a>) = ''`,
  'escaping a URI in HTML': `serialize(<a href="{ ${doubled('é')} }"/>, map { 'method': 'html' }) = ''`,
  'a character map': `serialize(${doubled('ab')}, map { 'use-character-maps': map { 'a': 'c' } }) = ''`,
  'folding case': `compare(${doubled('aB')}, 'a', 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive')`,
  'ignoring punctuation': `compare(${doubled('a-')}, 'a', 'http://www.w3.org/2013/collation/UCA?alternate=blanked')`,
  'array:flatten': 'reverse(array:flatten(fold-left(1 to 40, 1, function($s, $n) { [$s, $s] })))',
  'array:reverse': 'array:reverse(fold-left(1 to 25, [1], function($s, $n) { array:join(($s, $s)) }))',
  'a string that is joined but not yet read': `contains(fold-left(1 to 27, 'a', function($s, $n) { $s || $s }), 'b')`,
};

/** The tree of each is small, but reading it takes tens of bytes for each character. */
const COSTLY_DOCUMENTS = [
  ['<a b="', '\t', '"/>'],
  ['<a>', '\r', '</a>'],
  ['<a>', '&lt;', '</a>'],
  ['<a><!--', '-a', '--></a>'],
  ['<a><![CDATA[', ']', ']]></a>'],
  ['<?xml version="1.1"?><a>', '\x85', '</a>'],
  ['<!DOCTYPE a [<!ENTITY e "', '&#65;', '">]><a/>'],
  ['<!DOCTYPE a [<!ELEMENT a (', 'aa|', 'a)>]><a/>'],
];

const withParameter = (query: string) => `declare variable $n as xs:integer external; ${query}`;

describe('memory', () => {
  for (const [name, query] of Object.entries(GROWING)) {
    it(`maxMemory stops ${name}, and leaves the executable usable`, () => {
      const factory = factoryWith({ maxMemory: 5_000_000 });
      const executable = factory.prepareXQuery(withParameter(query));
      const dynamics = factory.newDynamicContext();
      dynamics.bind('n', 1e12);
      expect(failure('XPDY0130', () => executable.execute(dynamics)).message).to.match(
        /maxMemory is 5000000.*setLimits/,
      );
      dynamics.bind('n', 3);
      expect(executable.executeToList(dynamics)).to.not.be.empty;
    });
  }

  for (const [name, query] of Object.entries(SUDDEN)) {
    it(`maxMemory stops ${name}`, () => {
      const factory = factoryWith({ maxMemory: 10_000_000 });
      expect(failure('XPDY0130', () => factory.prepareXQuery(query).execute()).message).to.contain('maxMemory');
    });
  }

  for (const call of [`encode-uri(${doubled('a ')}, true())`, `decode-uri(${doubled('a%20')})`]) {
    it(`maxMemory stops EXSLT's ${call.slice(0, 10)}`, () => {
      const factory = factoryWith({ maxMemory: 20_000_000 });
      const executable = factory.prepareXSLT(
        template(`<xsl:value-of select="Q{http://exslt.org/strings}${call} = ''"/>`),
      );
      expect(failure('XPDY0130', () => executable.execute()).message).to.contain('maxMemory');
    });
  }

  it('a document whose text alone would fill the heap is an error', () => {
    build();
    const script = `import { parseXML } from '${pathToFileURL(join(ROOT, 'dist/index.js'))}';
      for (const [start, unit, end] of ${JSON.stringify(COSTLY_DOCUMENTS)}) {
        try { parseXML(start + unit.repeat(3e6) + end); } catch (error) { console.log(error.code); }
      }`;
    const words = ['--max-old-space-size=64', '--input-type=module', '-e', script];
    const { stdout } = spawnSync(process.execPath, words, { encoding: 'utf8' });
    expect(stdout).to.equal('XPDY0130\n'.repeat(COSTLY_DOCUMENTS.length));
  });

  it('maxMemory counts neither garbage nor the input', () => {
    const factory = factoryWith({ maxMemory: 5_000_000 });
    const query = factory.prepareXQuery('count(a/b[<c>{ . }</c>/b])');
    expect(query.executeToString(`<a>${'<b/>'.repeat(200_000)}</a>`)).to.equal('200000');
  });

  it('a sequence that the engine cannot hold is refused', () => {
    const query = XFactory.newInstance().prepareXQuery('reverse(1 to 10000000000)');
    expect(failure('XPDY0130', () => query.execute()).message).to.contain('100000000 items');
  });

  it('a run or a parse that would fill the heap is an error, after which the heap is free again', () => {
    build();
    const script = `import { parseXML, XFactory } from '${pathToFileURL(join(ROOT, 'dist/index.js'))}';
      const factory = XFactory.newInstance();
      const query = factory.prepareXQuery(${JSON.stringify(withParameter(GROWING['many trees']))});
      const run = (n) => {
        const dynamics = factory.newDynamicContext();
        dynamics.bind('n', n);
        return query.executeToList(dynamics).length;
      };
      for (const action of [() => run(1e12), () => parseXML('<a>' + '<b/>'.repeat(3e6) + '</a>'), () => run(20_000)]) {
        try { console.log(action()); } catch (error) { console.log(error.code, error.message); }
      }
      console.log(typeof (await import('node:vm')).runInNewContext('globalThis.gc'));`;
    const words = ['--max-old-space-size=64', '--input-type=module', '-e', script];
    const [run, parse, ...rest] = spawnSync(process.execPath, words, { encoding: 'utf8' }).stdout.trim().split('\n');
    for (const line of [run, parse]) expect(line).to.match(/^XPDY0130 .*the heap, 64 MB.*--max-old-space-size/);
    expect(rest).to.eql(['20000', 'undefined']);
  });
});
