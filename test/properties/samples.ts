// Correct texts that use much of their languages, for mutation.

export const INPUT = '<r xml:lang="en"><a id="1" n="2">x<b/>y</a><a id="2" n="3.5">z</a><!--c--><?p d?></r>';

export const QUERIES = [
  `for $a at $i in //a let $n := number($a/@n) where $n > 1 order by $n descending empty least count $c
    return <e i="{$i}" xmlns:p="u">{ $a/@id, $c, text { $a }, comment { 1 }, element p:q { attribute r { 2 } } }</e>`,
  `declare function local:f($n as xs:integer) as xs:integer* { if ($n le 0) then () else (local:f($n - 1), $n) };
    declare variable $v as item()+ := local:f(3); $v[last()] idiv 2, $v ! (. * 1.5), -$v[1] mod 2e0`,
  `for tumbling window $w in 1 to 6 start $s at $p when $s mod 2 = 1 end next $x when $x > 4
    let $k := sum($w) group by $g := $k mod 2 return map { "g": $g, "k": array { $k } } ? k ? *`,
  `typeswitch (/r/a[1]/node()) case $t as text()+ | comment() return $t case element(b) return 1 default $d return
    switch (count($d)) case 1 case 2 return "few" default return try { error() } catch err:* { $err:code }`,
  `let $f := function($x as item()*, $y) as item()* { $x, $y }, $g := concat(?, "-", ?), $h := upper-case#1
    return (fold-left(1 to 3, (), $f), $g(1, 2), "a" => $h(), sort((2, 1), (), abs#1), apply($f, [1, [2]]))`,
  `(//a | //b except /r/a[@id = "2"])/ancestor-or-self::*[1]/following-sibling::b is (//a)[2],
    some $x in //@*, $y in (1, 2) satisfies string($x) castable as xs:date, //a[1] << //b, . treat as node()`,
  `xs:date("2024-02-29") + xs:yearMonthDuration("P1Y"), xs:dayTimeDuration("PT1H") div 3, "1" cast as xs:byte?,
    adjust-time-to-timezone(xs:time("10:00:00Z"), ()), xs:hexBinary("0F") eq xs:hexBinary("0f"), xs:QName("xs:a")`,
  `declare namespace output = "http://www.w3.org/2010/xslt-xquery-serialization"; 
    declare decimal-format d digit = "x"; declare boundary-space preserve; declare context item external;
    declare option output:method "html";
    document { <html> <![CDATA[<]]>&#10;<?p q?>{ namespace n { "u" } [2], format-number(1, "x0", "d") }</html> }`,
  `serialize(parse-json('{"a": [1, null, "\\u00e9"]}'), map { "method": "json", "indent": true() }),
    xml-to-json(json-to-xml("[true]")), \`\`[a\`{ 1, 2 }\`]\`\`, map:merge((map:entry(1, 2), map {}))(1),
    substring("abc", 1.5, 2), tokenize("a b"), subsequence(//a, 2) ! path(), deep-equal(/, parse-xml("<r/>"))`,
];

const stylesheet = (version, declarations) =>
  `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:exsl="http://exslt.org/common">${declarations}</xsl:stylesheet>`;

export const STYLESHEETS = [
  stylesheet(
    '1.0',
    `<xsl:output method="html" indent="yes" encoding="iso-8859-1"/> <xsl:strip-space elements="*"/>
    <xsl:key name="k" match="a" use="@id"/> <xsl:param name="p" select="1"/>
    <xsl:attribute-set name="s"> <xsl:attribute name="c">d</xsl:attribute> </xsl:attribute-set>
    <xsl:template match="/"> <p xsl:use-attribute-sets="s"> <xsl:apply-templates select="r/a" mode="m">
    <xsl:sort select="@n" data-type="number" order="descending"/> <xsl:with-param name="q" select="$p"/>
    </xsl:apply-templates> </p> </xsl:template>
    <xsl:template match="a[@id] | key('k', '2')/b" mode="m" priority="2"> <xsl:param name="q"/>
    <xsl:number level="multiple" count="a|r" format="1.a"/> <xsl:variable name="t"> <i n="{$q + 1}"/> </xsl:variable>
    <xsl:copy-of select="exsl:node-set($t)/i"/> <xsl:call-template name="n"/> <xsl:apply-imports/> </xsl:template>
    <xsl:template name="n"> <xsl:choose> <xsl:when test="b"> <xsl:element name="{name()}" namespace="u"/> </xsl:when>
    <xsl:otherwise> <xsl:value-of select="." disable-output-escaping="yes"/> </xsl:otherwise> </xsl:choose>
    </xsl:template>`,
  ),
  stylesheet(
    '2.0',
    `<xsl:output use-character-maps="c" cdata-section-elements="g"/> <xsl:decimal-format name="d" NaN="none"/>
    <xsl:character-map name="c"> <xsl:output-character character="x" string="y"/> </xsl:character-map>
    <xsl:namespace-alias stylesheet-prefix="f" result-prefix="#default"/>
    <xsl:function name="f:f" as="xs:double"> <xsl:param name="n" as="node()"/> <xsl:sequence select="$n/@n * 2"/>
    </xsl:function> <xsl:template match="r"> <xsl:copy copy-namespaces="no">
    <xsl:for-each-group select="a" group-by="f:f(.)"> <xsl:sort select="current-grouping-key()" lang="de"/>
    <g> <xsl:namespace name="p" select="'u'"/> <xsl:value-of select="current-group()" separator=","/> </g>
    </xsl:for-each-group> <xsl:analyze-string select="." regex="(x)|y" flags="i"> <xsl:matching-substring>
    <xsl:comment select="regex-group(1)"/> </xsl:matching-substring> </xsl:analyze-string>
    <xsl:next-match> <xsl:with-param name="t" select="1" tunnel="yes"/> </xsl:next-match> </xsl:copy> </xsl:template>
    <xsl:template match="element(a)"> <xsl:param name="t" tunnel="yes" required="yes"/> <xsl:message select="$t"/>
    <xsl:processing-instruction name="p" select="format-number($t, '0', 'd')"/> </xsl:template>`,
  ),
  stylesheet(
    '3.0',
    `<xsl:mode on-no-match="shallow-copy" use-accumulators="#all"/> <xsl:param name="s" static="yes" select="true()"/>
    <xsl:accumulator name="c" initial-value="0"> <xsl:accumulator-rule match="a" select="$value + 1"/>
    </xsl:accumulator> <xsl:template match="a" expand-text="yes" use-when="$s"> {accumulator-before('c')}
    <xsl:iterate select="1 to 3"> <xsl:param name="n" select="0"/> <xsl:on-completion select="$n"/>
    <xsl:if test=". = 5"> <xsl:break/> </xsl:if> </xsl:iterate>
    <xsl:try> <xsl:evaluate xpath="'@n + 1'" context-item="."/> <xsl:catch errors="*" select="0"/> </xsl:try>
    <xsl:variable name="m" as="map(*)"> <xsl:map> <xsl:map-entry key="1" select="."/> </xsl:map> </xsl:variable>
    <xsl:where-populated> <w> <xsl:apply-templates select="$m?1/@id ! string()"/> <xsl:on-empty select="1"/> </w>
    </xsl:where-populated> <xsl:assert test="@id"/> </xsl:template>
    <xsl:template match=".[. instance of xs:string]"> <xsl:merge> <xsl:merge-source select="1 to 2">
    <xsl:merge-key select="."/> </xsl:merge-source> <xsl:merge-action> <xsl:copy-of _select="{'current-merge-key()'}"/>
    </xsl:merge-action> </xsl:merge> <xsl:fork> <xsl:sequence select="."/> </xsl:fork> </xsl:template>`,
  ),
];

export const DOCUMENTS = [
  `<?xml version="1.0" encoding="UTF-8" standalone="no"?><!DOCTYPE r PUBLIC "p" "r.dtd" [
    <!ENTITY % p "<!ENTITY e '<a i=&#34;k&#34;>&#38;#x41;&t;</a>'>"> %p; <!--c--> <?p d?> <!ENTITY t "t&#10;">
    <!ELEMENT r (a | (b, c?)+)*> <!ELEMENT a (#PCDATA | b)*> <!ELEMENT b EMPTY> <!NOTATION n SYSTEM "s">
    <!ATTLIST r x (y | z) "y" xmlns:q CDATA #FIXED "u" o NOTATION (n) #IMPLIED> <!ATTLIST a i ID #REQUIRED>
    <!ENTITY u SYSTEM "u" NDATA n> ]><r q:a="&lt;&t;"> &e; <b/><![CDATA[]]></r>`,
];

export const REGEXES = [
  '^(a|b+?)*c{1,3}(?:\\d\\s)?\\1$',
  '[a-z-[aeiou]]+[^\\p{Lu}\\-\\]]\\P{IsBasicLatin}',
  '(\\i\\c*)\\.(\\w{2,}|😀)[\\n-\\r^]',
];

export const NUMBER_PICTURES = ['#,##0.00;(#,##0.00)', '0.0##e00 m', '#,##,##0%', '00.0‰'];
export const INTEGER_PICTURES = ['#,##0;o', 'Ww;o(-er)t', 'I', 'a;c', '٠١', '①'];
export const DATE_PICTURES = [
  '[Y0001]-[M01]-[D1o] [[[FNn,*-3]]]',
  '[h]:[m01]:[s].[f001,2-4] [PN] [ZN] [z00:00t]',
  '[YI,4] [MNn,3-3] [Dwo] [d] [W] [w] [E] [C]',
];
