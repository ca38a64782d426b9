// What is asked of both the native XSLTProcessor and xjit's.

export interface Case {
  readonly stylesheet: string;
  readonly source?: string;
  /** A script that runs in the page before the transformations. It sees `processor`, `stylesheet` and `source`, may
   * assign to `source`, and may return a value to be compared. */
  readonly script?: string;
}

const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';

export const moduleOf = (content: string, version = '1.0'): string =>
  `<xsl:stylesheet version="${version}" ${XSL}>${content}</xsl:stylesheet>`;

export const rootRule = (body: string): string => `<xsl:template match="/">${body}</xsl:template>`;

export const output = (attributes: string) => `<xsl:output ${attributes}/>`;
const show = (select: string) => `<xsl:value-of select="${select}"/>`;
const unescaped = (text: string) => `<xsl:text disable-output-escaping="yes"><![CDATA[${text}]]></xsl:text>`;
export const values = (...selects: string[]) => `<p>${selects.map(show).join('|')}</p>`;
export const writing = (body: string, declarations = '', rest: Partial<Case> = {}): Case => ({
  stylesheet: moduleOf(declarations + rootRule(body)),
  ...rest,
});
const sorted = (sort: string) => `<p><xsl:for-each select="//i"><xsl:sort ${sort}/>${show('.')},</xsl:for-each></p>`;
const list = (...items: unknown[]) => `<l>${items.map((item) => `<i>${item}</i>`).join('')}</l>`;

const HTML = output('method="html"');
const TEXT = output('method="text"');
const PAGE = '<html><head><title>T</title></head><body><h1>H</h1><ul><li>a</li><li><b>b</b></li></ul></body></html>';
const COPY = '<xsl:copy-of select="."/>';
const NAMES = `<p><xsl:for-each select="//* | //@*">${show("concat(name(), '=', namespace-uri(), ' ')")}</xsl:for-each></p>`;
const PICTURES = ['0', '0.00', '#.##', '.##', '#.00', '$#,##0.00', '#,##,###', '0.0%', '0.0 m2', '0.0;(0.000)'];
const PARAMETER = `<xsl:param name="p" select="'default'"/>`;

export const DEFAULT_SOURCE = '<a><b n="1">one</b><b n="2">two</b></a>';

/** What the cases can load. */
export const FILES = {
  '/lib/included.xsl': moduleOf(`<xsl:import href="imported.xsl"/><xsl:template match="b[1]"><em/></xsl:template>`),
  '/lib/imported.xsl': moduleOf(
    `<xsl:template match="b"><i>${show('.')}</i></xsl:template>
     <xsl:template match="a"><p><xsl:apply-templates/></p></xsl:template>`,
  ),
  '/lib/reading.xsl': moduleOf(rootRule(values("document('data.xml')", "document('data.xml', /)"))),
  '/lib/data.xml': '<data>beside the module</data>',
  '/data.xml': '<data>beside the page</data>',
  '/latin.xml': Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><data>größer</data>', 'latin1'),
  '/marked.xml': '\uFEFF<data>größer €</data>',
  '/wide.xml': Buffer.from('\uFEFF<?xml version="1.0" encoding="UTF-16"?><data>größer €</data>', 'utf16le'),
  '/broken.xml': '<data>',
};

export const CASES: Record<string, Case> = {
  'a page, by the default method': writing(PAGE),
  'a page in capitals': writing('<HTML><HEAD><TITLE>T</TITLE></HEAD><BODY><P><B>a</B><I>b</I></P><BR/></BODY></HTML>'),
  'a page by the xml method': writing(PAGE, output('method="xml"')),
  'a page without indentation': writing(PAGE, output('method="html" indent="no"')),
  'an XHTML page': writing(`<html ${XHTML}><head><title>T</title></head><body><p/><p>a<br/>b</p></body></html>`),
  'XHTML by the xml method': writing(`<body ${XHTML}><p/><input checked="checked"/></body>`, output('method="xml"')),
  'elements that are not a page': writing('<div class="c"><p>a</p><custom-tag/><span/></div>'),
  'blocks and inline elements': writing(
    '<div><hr/><pre><b/><i/></pre><p/>t<dl><dt/><dd><p/><p/>u</dd></dl><xsl:comment>c</xsl:comment><section><p/><p/></section></div>',
    HTML,
  ),
  'a table': writing('<table><tr><td>a</td><td><p>b</p></td></tr><tr/></table>', HTML),
  'rows without a table': writing('<tr><td>a</td><td>b</td></tr>', HTML),
  'content of void elements': writing('<p><br>lost</br><img src="data:,"/><wbr/></p>', HTML),
  'scripts and styles': writing('<div><script>1 &lt; 2 &amp;&amp; 3</script><style>a > b {}</style></div>', HTML),
  'SVG in HTML': writing('<p><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><g/><text>t</text></svg></p>'),
  'URI and Boolean attributes': writing(
    `<p><a href=" a b/é?c=&quot;&amp;d=%20" name="a b" title="a &lt;é&gt;"/><input checked="no" name="a b" value=""/></p>`,
    HTML,
  ),
  'a stated encoding': writing(
    '<html><head><meta http-equiv="Content-Type" content="text/html; charset=koi8-r"/></head></html>',
  ),
  'a meta that only mentions a charset': writing('<html><head><meta name="about" content="charset=x"/></head></html>'),
  'XML that ends in a line break': writing('<r/><xsl:text>&#10;</xsl:text>', output('indent="no"')),
  'a stated charset': writing('<html><head><title/><meta charset="koi8-r"/></head></html>'),
  'an output encoding': writing('<html><head/><body>é€😀</body></html>', output('encoding="iso-8859-1"')),
  'an output encoding for text': writing('é€😀', output('method="text" encoding="us-ascii"')),
  'the HTML5 doctype': writing(PAGE, output('method="html" doctype-system="about:legacy-compat"')),
  'a public doctype': writing(PAGE, output('doctype-public="-//W3C//DTD HTML 4.01//EN"')),
  'a doctype by version': writing(PAGE, output('method="html" version="4.0"')),
  'a doctype as unescaped text': writing(unescaped('<!DOCTYPE html>') + PAGE, HTML),
  'an XML doctype': writing('<r/>', output('method="xml" doctype-system="r.dtd" standalone="yes"')),
  'an XML doctype without a system identifier': writing('<r/>', output('method="xml" doctype-public="P"')),
  'indented XML': writing(
    '<xsl:comment>c</xsl:comment><r><m><a/>t<b><c/></b></m><e><f><g/></f><xsl:comment>d</xsl:comment></e><h/></r>',
    output('method="xml" indent="yes"'),
  ),
  'CDATA sections': writing(
    '<r><c>a &lt; b ]]&gt; c</c><d>e</d></r>',
    output('method="xml" cdata-section-elements="c"'),
  ),
  'unescaped text': writing(`<p>${unescaped('<b>bold</b> &amp;')}</p>`),
  namespaces: writing('<r xmlns="urn:r" xmlns:p="urn:p" p:a="1"><p:s/><t xmlns=""/></r>', output('method="xml"')),
  'comments and instructions': writing(
    '<xsl:comment>c</xsl:comment><r><xsl:processing-instruction name="p">d</xsl:processing-instruction></r>',
  ),
  'the text method': writing(`a &lt; b<e>${show('.')}</e>`, TEXT),
  'text that ends in line breaks': writing('a&#10;&#10;', TEXT),
  'empty text': writing('', TEXT),
  'an empty result': writing(''),
  'empty HTML': writing('', HTML),
  'text by the default method': writing('just text'),
  'several outer elements': writing('<i>a</i><i>b</i>c'),
  'a simplified stylesheet': { stylesheet: `<p xsl:version="1.0" ${XSL}>${show('count(//b) * 1000000')}</p>` },

  numbers: writing(
    values(
      '1000 * 1000',
      '0.1 + 0.2',
      '1 div 3',
      '1 div 0',
      '-1 div 0',
      '0 div 0',
      '-1 * 0',
      '1.10',
      '100000 * 100000',
    ) + values('1 div 100000', '1 div 3000000', '1000000000.5', "concat('a', 3000 * 1000)", 'string-length(1 div 3)'),
  ),
  'numbers in attributes and parameters': writing(
    '<xsl:call-template name="t"><xsl:with-param name="n" select="1.1 * 3"/></xsl:call-template>',
    '<xsl:template name="t"><xsl:param name="n"/><p a="{$n}" b="{string($n * 1000000)}"><xsl:copy-of select="$n"/></p></xsl:template>',
  ),
  'formatted numbers': writing(
    `<xsl:for-each select="//i">${values(...PICTURES.map((picture) => `format-number(., '${picture}')`))}</xsl:for-each>`,
    '',
    { source: list(0, '-0', 0.5, 2.5, -2.5, 0.125, 2.675, 19.995, -0.001, 1234567.891, 'x') },
  ),
  'chained comparisons': writing(values('3 > 2 > 1', '1 = 2 = 0', '1 &lt; 2 = 2 > 1')),
  'id()': writing(values("id('x')", "count(id('y'))"), '', { source: '<a><b xml:id="x">1</b><b id="y">2</b></a>' }),
  sums: writing(values('sum(//i)', 'sum(//i[. > 0])', 'sum(//none)'), '', { source: list(0.1, 0.2, '') }),
  'sorted text': writing(sorted('') + sorted('case-order="lower-first" order="descending"') + sorted('lang="sv"'), '', {
    source: list('b', 'B', 'ä', 'a', 'z', 'A', '_', 10, 9),
  }),
  'sorted numbers': writing(sorted('data-type="number"') + sorted('select="number(.)"'), '', {
    source: list(10, 9, 'x', 100),
  }),
  'exsl:node-set': writing(
    `<xsl:variable name="v"><i/><i/></xsl:variable><p xmlns:e="http://exslt.org/common">${show('count(e:node-set($v)/i)')}</p>`,
  ),
  'stripped white space': writing(COPY, '<xsl:strip-space elements="a"/>', { source: '<a> <b> </b> </a>' }),

  'includes and imports': { stylesheet: moduleOf('<xsl:include href="lib/included.xsl"/>') },
  'the stylesheet as a document': writing(values("document('')/*/@version")),
  'documents that cannot be read': writing(values("count(document('missing.xml'))", "count(document('broken.xml'))")),
  'a missing include': writing('<p/>', '<xsl:include href="missing.xsl"/>'),
  'a syntax error': writing(show('1 +')),
  'an undeclared variable': writing(show('$nothing')),
  'a message that terminates': writing('<p><xsl:message terminate="yes">stop</xsl:message></p>'),
  'a message that does not': writing('<p><xsl:message>go on</xsl:message></p>'),
  'an attribute after content': writing('<p>t<xsl:attribute name="a">1</xsl:attribute></p>'),
  'a document that is no stylesheet': { stylesheet: '<a/>' },
  'a stylesheet that is not well-formed': { stylesheet: '<xsl:stylesheet' },

  'a source with every kind of node': writing(COPY, output('method="xml"'), {
    source:
      '<?p d?><!--c--><a xmlns="urn:a" xmlns:p="urn:p" xml:lang="en"><p:b p:c="&#10;">x<![CDATA[<y>]]></p:b><d xmlns=""/></a>',
  }),
  'an element as the source': writing(`<r>${show('name(/*)')}${COPY}</r>`, '', {
    script: 'source = source.documentElement.firstChild',
  }),
  'a fragment as the source': writing(COPY, '', {
    script:
      'const fragment = source.createDocumentFragment(); fragment.append(source.documentElement); source = fragment',
  }),
  'an HTML source': writing(NAMES, '', {
    script: `source = new DOMParser().parseFromString('<P CLASS=c>t', 'text/html')`,
  }),
  'a source made by a script': writing(NAMES, '', {
    script: `source = document.implementation.createDocument('urn:r', 'p:r');
      source.documentElement.appendChild(source.createElementNS('urn:s', 's')).setAttributeNS('urn:t', 'q:t', '1')`,
  }),
  'a text node as the source': writing('<p/>', '', { script: 'source = source.createTextNode("t")' }),
  'an empty document as the source': writing('<p/>', '', { script: 'source = new Document()' }),
  'a source that changes': writing(COPY, '', {
    script: 'processor.transformToDocument(source); source.documentElement.firstChild.remove()',
  }),
  'an element as the stylesheet': writing('<p/>', '', {
    script: 'processor.importStylesheet(stylesheet.documentElement)',
  }),
  'a stylesheet that changes': writing('<p>old</p>', '', {
    script: `processor.transformToDocument(source); stylesheet.querySelector('p').textContent = 'new'`,
  }),
  'a stylesheet that changed a while ago': writing('<p>old</p>', '', {
    script: `processor.transformToDocument(source); stylesheet.querySelector('p').setAttribute('a', 'new');
      await new Promise((resolve) => setTimeout(resolve))`,
  }),
  'a second stylesheet': writing('<p>first</p>', '', {
    script: `const other = stylesheet.cloneNode(true); other.querySelector('p').textContent = 'second';
      processor.transformToDocument(source); processor.importStylesheet(other)`,
  }),

  'a parameter': writing(values('$p'), PARAMETER, {
    script: `processor.setParameter(null, 'p', '"it\\'s" <1>'); processor.setParameter(null, 'unused', 'u');
      return [processor.getParameter(null, 'p'), processor.getParameter(null, 'q')]`,
  }),
  'a parameter is a string': writing(
    values('$p + 1', 'boolean($p)', "$p = '0.0'", '$p = 0.0', 'count(//b[$p])'),
    PARAMETER,
    {
      script: `processor.setParameter(null, 'p', 0); return processor.getParameter(null, 'p')`,
    },
  ),
  'parameters of other types': writing(values('$p'), PARAMETER, {
    script: `return [false, null, undefined, source].map((value) => {
      processor.setParameter('', 'p', value); return processor.getParameter('', 'p') })`,
  }),
  'the namespace of a parameter': writing(values('$p'), PARAMETER, {
    script: `processor.setParameter('urn:any', 'p', 'given'); return processor.getParameter('urn:other', 'p')`,
  }),
  'a parameter with a bad name': writing(values('$p'), PARAMETER, {
    script: `processor.setParameter(null, 'two words', 'given')`,
  }),
  removeParameter: writing(values('$p'), PARAMETER, {
    script: `processor.setParameter(null, 'p', 'a'); processor.setParameter(null, 'q', 'b');
      processor.removeParameter(null, 'p'); return processor.getParameter(null, 'q')`,
  }),
  clearParameters: writing(values('$p'), PARAMETER, {
    script: `processor.setParameter(null, 'p', 'a'); processor.clearParameters()`,
  }),
  reset: writing('<p/>', '', {
    script: `processor.setParameter(null, 'p', 'a'); processor.reset(); return processor.getParameter(null, 'p')`,
  }),
  'wrong arguments': writing('<p/>', '', {
    script: `return [
      () => processor.importStylesheet('<a/>'), () => processor.transformToDocument(null),
      () => processor.transformToFragment(source), () => processor.transformToFragment(source, document.body),
      () => processor.setParameter(null, 'p'), () => processor.constructor(),
    ].map((misuse) => { try { misuse() } catch (error) { return error.name } })`,
  }),
  'the owner of a fragment': writing('<p/>', '', {
    script: `return [String(processor), ...[document, source].map((owner) =>
      processor.transformToFragment(source, owner).firstChild.ownerDocument === owner)]`,
  }),
  'scripts run when they join the page': writing('<div><script>window.hasRun = true</script></div>', '', {
    script: `window.hasRun = false; const { firstChild } = processor.transformToFragment(source, document);
      const before = hasRun; document.body.appendChild(firstChild).remove(); return [before, hasRun]`,
  }),
};
