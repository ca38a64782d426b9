import { DOMResult, XFactory, XSequenceCursorResult } from 'xjit';

const factory = XFactory.newInstance();
const order = new URL('data/order.xml', import.meta.url);
const receipt = factory.prepareXSLT(new URL('data/receipt.xsl', import.meta.url));

const dom = new DOMResult();
receipt.execute(order, dom);
console.log(dom.getNode()?.documentElement?.getAttribute('total'));

// Without a result, execute returns a cursor at the document node.
const tree = receipt.execute(order)?.getTreeCursor();
if (tree?.toFirstChild()) console.log(tree.getNodeQName()?.localName);

// A result resolver is asked for each result document, and for the primary result with an href of ''.
const labels = factory.prepareXSLT(
  `<box xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xsl:expand-text="yes">
     <xsl:for-each select="//line">
       <xsl:result-document href="{@sku}.txt" method="text">{@quantity} of {@sku}</xsl:result-document>
     </xsl:for-each>
     <xsl:text>{count(//line)} labels</xsl:text>
   </box>`,
);
const results = new Map<string, XSequenceCursorResult>();
const dynamics = factory.newDynamicContext();
dynamics.setResultResolver((href) => results.set(href, new XSequenceCursorResult()).get(href));
labels.execute(order, dynamics);
for (const [href, result] of results)
  console.log(`${href || '(primary)'}:`, result.getSequenceCursor()?.getStringValue());

// Prints:
// 30 EUR
// receipt
// (primary): 2 labels
// tea.txt: 2 of tea
// cup.txt: 3 of cup
