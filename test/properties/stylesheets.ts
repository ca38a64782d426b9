import fc from 'fast-check';
import { kindsOfExpression } from './expressions.ts';
import { form, pick } from './forms.ts';

// Generators of stylesheets that always end: each call and each xsl:apply-templates burns one unit of $fuel.
// `$n`, `$o` and `$i` are global, and parameters and local variables of the same types hide them.

const escaped = (expressions) => expressions.map((text) => text.replaceAll('<', '&lt;').replaceAll('"', "'"));
const optional = (part) => fc.oneof(pick(''), part);
const several = (part, maxLength) => fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(''));

const KINDS = kindsOfExpression(2, false);
const [nodes, number, string, boolean, any] = ['nodes', 'number', 'string', 'boolean', 'any'].map((kind) =>
  escaped(KINDS[kind]),
);
const PREDICATE = escaped(kindsOfExpression(1, false).boolean);
const MODE = pick('', '', ' mode="m"');

const STEP = fc.oneof(
  pick('a', 'b', 'c', '*', '*', 'node()', 'text()', '@x', '@*'),
  form`${pick('a', 'b', '*')}[${fc.oneof(pick('1', '2', 'last()', '@x', "@x = '1'", '@y = current()/@x'), PREDICATE)}]`,
);
const PATTERN = fc.oneof(
  { arbitrary: STEP, weight: 3 },
  form`${pick('a', 'b', '*', '/*', 'c[@y]', "key('k', '1')")}${pick('/', '//')}${STEP}`,
  form`${STEP} | ${STEP}`,
);

const SORT = optional(
  several(
    fc.oneof(
      form`<xsl:sort select="${string}" order="${pick('ascending', 'descending')}"/>`,
      form`<xsl:sort select="${number}" data-type="number"/>`,
    ),
    2,
  ),
);

const FUEL = '<xsl:with-param name="fuel" select="$fuel - 1"/>';
const ARGUMENTS = form`${pick(FUEL)}${optional(form`<xsl:with-param name="n" select="${nodes}"/>`)}${optional(
  form`<xsl:with-param name="i" select="${fc.oneof(pick('1', '2', '$i + 1', 'last()'), form`count(${nodes})`)}"/>`,
)}`;
const PARAMETERS = form`<xsl:param name="fuel" select="0"/>${optional(
  form`<xsl:param name="n" select="${nodes}"/>`,
)}${optional(pick('<xsl:param name="i" select="2"/>'))}`;
const NAMED_PARAMETERS = '<xsl:param name="fuel"/><xsl:param name="n" select=".."/><xsl:param name="i" select="1"/>';

const SELECTION = fc.oneof(pick('*', 'node()', '@* | *', "key('k', @x)"), form`(${nodes})[position() &lt; 4]`);
const fuelled = (call) => form`<xsl:if test="$fuel > 0">${call}</xsl:if>`;

const LEAVES = [
  pick('t', '<xsl:value-of select="concat(position(), last(), $i)"/>', '<xsl:copy-of select="$g"/>'),
  form`<xsl:value-of select="${any}"/>`,
  form`<xsl:copy-of select="(${nodes})[not(self::attribute())]"/>`,
  form`<xsl:number level="${pick('single', 'multiple', 'any')}" count="${pick('a', 'a | b', '*[@x]')}"/>`,
  fuelled(form`<xsl:apply-templates select="${SELECTION}"${MODE}>${SORT}${ARGUMENTS}</xsl:apply-templates>`),
  fuelled(form`<xsl:call-template name="${pick('p', 'q')}">${ARGUMENTS}</xsl:call-template>`),
];

function modernInstructions(body) {
  return [
    form`<xsl:sequence select="f:climb(., ${pick('0', '1', '$i')}) ! name(), ${number}"/>`,
    form`<xsl:for-each-group select="${SELECTION}" ${fc.oneof(
      form`${pick('group-by', 'group-adjacent')}="${string}"`,
      form`${pick('group-starting-with', 'group-ending-with')}="${STEP}"`,
    )}>${SORT}<xsl:variable name="n" select="current-group()"/><g>${body}</g></xsl:for-each-group>`,
    form`<xsl:iterate select="${SELECTION}"><xsl:param name="i" select="0"/>${body}<xsl:choose>
      <xsl:when test="${boolean}"><xsl:break/></xsl:when><xsl:otherwise><xsl:next-iteration>
      <xsl:with-param name="i" select="$i + 1"/></xsl:next-iteration></xsl:otherwise></xsl:choose></xsl:iterate>`,
    form`<xsl:variable name="v" as="item()*">${body}</xsl:variable><xsl:sequence select="count($v), reverse($v)"/>`,
    form`<xsl:value-of separator="-">${body}</xsl:value-of>`,
    form`<xsl:where-populated><w>${body}</w></xsl:where-populated>`,
    form`<xsl:try>${body}<xsl:if test="${boolean}"><xsl:sequence select="error()"/></xsl:if>
      <xsl:catch errors="*:FOER0000">caught</xsl:catch></xsl:try>`,
  ];
}

function sequenceConstructor(depth, isModern) {
  if (depth === 0) return several(fc.oneof(...LEAVES), 2);
  const body = sequenceConstructor(depth - 1, isModern);
  const useOfTree = pick('<xsl:copy-of select="$t"/>', '<xsl:value-of select="$t, count($t//node())"/>');
  const instruction = fc.oneof(
    ...LEAVES,
    form`<e k="{${string}}">${body}</e>`,
    form`<e><xsl:attribute name="k">${body}</xsl:attribute></e>`,
    form`<e><xsl:copy>${body}</xsl:copy></e>`,
    form`<xsl:if test="${boolean}">${body}</xsl:if>`,
    form`<xsl:choose><xsl:when test="${nodes}">${body}</xsl:when><xsl:otherwise>${body}</xsl:otherwise></xsl:choose>`,
    form`<xsl:for-each select="${SELECTION}">${SORT}${body}</xsl:for-each>`,
    form`<xsl:variable name="n" select="${nodes}"/>${body}`,
    form`<xsl:variable name="o" select="."/>${body}`,
    form`<xsl:variable name="t">${body}</xsl:variable>${several(useOfTree, 2)}`,
    ...(isModern ? modernInstructions(body) : []),
  );
  return several(instruction, 2);
}

export function stylesheetOfVersion(version) {
  const body = sequenceConstructor(2, version === '3.0');
  const ending = optional(pick(`<xsl:next-match>${FUEL}</xsl:next-match>`));
  const rule = form`<xsl:template match="${PATTERN}"${MODE}>${PARAMETERS}${body}${ending}</xsl:template>\n`;
  const named = (name) => form`<xsl:template name="${pick(name)}">${pick(NAMED_PARAMETERS)}${body}</xsl:template>`;
  return form`<xsl:stylesheet version="${pick(version)}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="f"
    xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xsl:key name="k" match="${pick('*', 'a | b')}" use="${pick('@x', '@*', 'text()')}"/>
    <xsl:variable name="n" select="//b"/><xsl:variable name="o" select="/*"/><xsl:param name="i" select="count(/*/*)"/>
    <xsl:variable name="g"><g><xsl:value-of select="${string}"/></g></xsl:variable>
    <xsl:function name="f:climb"><xsl:param name="node"/><xsl:param name="steps"/>
      <xsl:sequence select="if ($steps le 0) then $node else f:climb($node/.., $steps - 1)"/></xsl:function>
    <xsl:template match="/" priority="9"><xsl:param name="fuel" select="2"/>
      <xsl:apply-templates select="(*, */*)[$fuel = 2]"${MODE}><xsl:with-param name="fuel" select="2"/></xsl:apply-templates>
    </xsl:template>
    ${several(rule, 4)}${named('p')}${named('q')}</xsl:stylesheet>`;
}
