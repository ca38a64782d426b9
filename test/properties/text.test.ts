import { expect } from 'chai';
import fc from 'fast-check';
import { evaluate, XFactory } from '../../src/index.ts';
import { stylesheet } from '../api/support.ts';
import { runs } from './runs.ts';

const factory = XFactory.newInstance();

const PIECES = [
  ...'"\'`\\\n\r\t\u2028\u2029<>&{}$ a😀',
  '*/',
  '//',
  '$' + '{a}',
  '</script>',
  '<!--',
  ']]>',
  '\\u0041',
  '$&',
];
const TEXT = fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1 });
const NAME = fc.constantFrom('__proto__', 'constructor', 'toString', 'hasOwnProperty', 'then', 'run', 'a-b.c', 'é');

const escaped = (text: string) => text.replace(/[^ -~]|["'<>&{}]/gu, (each) => `&#${each.codePointAt(0)};`);

/** Each program writes the text five times, from its own source and from a parameter, and uses the name for all it can. */
const PROGRAMS = {
  XQuery: (text, name) => `declare namespace ${name} = "urn:${name}"; declare variable $${name} external;
    declare function ${name}:${name}($${name}) { map { "${name}": $${name} } ? ${name} };
    <${name} ${name}="${escaped(text)}" p="{$${name}}"><t>${escaped(text).replaceAll(' ', '&#32;')}</t>
      <t>{${name}:${name}("${escaped(text)}")}</t><t>{switch ($${name}) case "${escaped(text)}" return $${name} default return 0}</t>
    </${name}>`,
  XSLT: (text, name) =>
    stylesheet(`<xsl:param name="${name}"/><xsl:key name="${name}" match="${name}" use="."/>
      <xsl:attribute-set name="${name}"><xsl:attribute name="p" select="$${name}"/></xsl:attribute-set>
      <xsl:variable name="tree" expand-text="no"><${name}><xsl:text>${escaped(text)}</xsl:text></${name}></xsl:variable>
      <xsl:template name="xsl:initial-template"><${name} ${name}="{$tree}" xsl:use-attribute-sets="${name}">
        <xsl:apply-templates select="key('${name}', $${name}, $tree)" mode="${name}">
          <xsl:with-param name="${name}" select="$${name}" tunnel="yes"/></xsl:apply-templates></${name}></xsl:template>
      <xsl:template name="${name}" match="${name}[. = '${escaped(text.replaceAll("'", "''"))}']" mode="${name}">
        <xsl:param name="${name}" tunnel="yes"/><t>{.}</t><t>{$${name}}</t>
        <t xsl:expand-text="no"><xsl:text>${escaped(text)}</xsl:text></t></xsl:template>`),
};

describe("a user's text stays text, from the program or a parameter to the serialized result", () => {
  for (const [language, programOf] of Object.entries(PROGRAMS)) {
    it(`in ${language}`, () => {
      const staysText = (text, name) => {
        const executable = factory[`prepare${language}`](programOf(text, name));
        expect(executable.getGeneratedSource()).not.to.match(/<\/script|<!--|[\u2028\u2029]/);
        const dynamics = factory.newDynamicContext();
        dynamics.bind(name, text);
        const values = evaluate(`/${name}/(@${name}, @p, t) ! string()`, executable.executeToString(dynamics));
        expect(values).to.eql(Array(5).fill(text));
      };
      fc.assert(fc.property(TEXT, NAME, staysText), runs(60));
    }).timeout(0);
  }
});
