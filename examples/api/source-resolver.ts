import { StreamSource, XFactory, XItemSource } from 'xjit';

const factory = XFactory.newInstance();
const page = factory.prepareXSLT(
  StreamSource.from(
    `<door xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
       <xsl:copy-of select="doc('data/notice.xsl')"/>
     </door>`,
    import.meta.url,
  ),
);

// Each document that the stylesheet asks for is itself a stylesheet, whose result is what it gets.
const start = factory.getItemFactory().item(StreamSource.from('<start/>'));
const dynamics = factory.newDynamicContext();
dynamics.setOutputParameters({ omitXmlDeclaration: true });
dynamics.setSourceResolver({
  getSource(href, base) {
    const generated = factory.prepareXSLT(new URL(href, base ?? undefined)).execute(start);
    return generated && new XItemSource(generated);
  },
});
console.log(page.executeToString(start, dynamics));

// Prints:
// <door><notice>CLOSED ON MONDAYS</notice></door>
