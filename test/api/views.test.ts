import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import {
  Decimal,
  DOMResult,
  QName,
  SAXResult,
  StAXResult,
  StreamResult,
  XFactory,
  XNodeView,
  XSequenceType,
  XTypeConstants,
  XViewException,
} from '../../src/index.ts';
import { failure, valuesOf } from './support.ts';

const factory = XFactory.newInstance();
const run = (query: string, input = undefined) => factory.prepareXQuery(query).execute(input);

describe('XSequenceCursor', () => {
  it('is null for the empty sequence', () => {
    expect(run('()')).to.equal(null);
    expect(factory.prepareXPath('()').executeToList()).to.eql([]);
  });

  it('moves both ways, and stays put at either end', () => {
    const cursor = run('1, 2');
    const steps = [cursor.toPrevious(), cursor.toNext(), cursor.toNext(), cursor.getIntValue(), cursor.toPrevious()];
    expect(steps).to.eql([false, true, false, 2, true]);
  });

  it('gives singletons, lists and iterators that its moves do not affect', () => {
    const cursor = run('1 to 3');
    const first = cursor.getSingletonItem();
    cursor.toNext();
    expect(first.getIntValue()).to.equal(1);
    expect(valuesOf(cursor.exportAsList())).to.eql([1, 2, 3]);
    expect(valuesOf(cursor)).to.eql([1, 2, 3]);
    expect(cursor.getIntValue()).to.equal(2);
  });

  it('appends whole sequences into a new cursor at the first item', () => {
    const [left, right] = [run('1, 2'), run('3, 4')];
    left.toNext();
    right.toNext();
    expect(left.append(right).getIntValue()).to.equal(1);
    expect(valuesOf(left.append(right))).to.eql([1, 2, 3, 4]);
    expect(valuesOf(left.append(right.getSingletonItem()))).to.eql([1, 2, 4]);
    expect(valuesOf(left)).to.eql([1, 2]);
  });
});

describe('XItemView', () => {
  const texts = {
    AnyURI: ['anyURI', 'a/b'],
    Boolean: ['boolean', 'true'],
    Byte: ['byte', '-128'],
    Short: ['short', '300'],
    Int: ['int', '70000'],
    Long: ['long', '9223372036854775807'],
    Integer: ['integer', '123456789012345678901234567890'],
    Decimal: ['decimal', '0.1000000000000000000001'],
    Double: ['double', '1.5'],
    Float: ['float', '0.25'],
    DateTime: ['dateTime', '2020-02-29T01:02:03.000000001+05:30'],
    Date: ['date', '-0044-03-15'],
    Time: ['time', '23:59:59Z'],
    GYearMonth: ['gYearMonth', '2020-02'],
    GYear: ['gYear', '2020'],
    GMonthDay: ['gMonthDay', '--02-29'],
    GMonth: ['gMonth', '--02'],
    GDay: ['gDay', '---29'],
    Duration: ['duration', 'P1Y2DT3S'],
    DayTimeDuration: ['dayTimeDuration', '-PT1.5S'],
    YearMonthDuration: ['yearMonthDuration', 'P1Y1M'],
    QName: ['QName', 'local'],
    String: ['string', ' a '],
  };
  for (const [getter, [type, text]] of Object.entries(texts)) {
    it(`gives xs:${type} without loss`, () => {
      const item = run(`xs:${type}('${text}')`);
      expect(String(item[`get${getter}Value`]())).to.equal(text);
      expect(item.getValueType()).to.equal(XTypeConstants.Type[type.toUpperCase()]);
      expect(item.getValueTypeName().equals(XTypeConstants[`${type.toUpperCase()}_QNAME`])).to.equal(true);
    });
  }

  it('gives bytes that the caller may change', () => {
    const item = run(`xs:hexBinary('01ff')`);
    item.getHexBinaryValue().fill(0);
    expect([...item.getBase64BinaryValue()]).to.eql([1, 255]);
  });

  it('gives a bigint from getIntegerValue, and a Decimal for an integer', () => {
    expect(run('7').getIntegerValue()).to.equal(7n);
    expect(run('7').getLongValue()).to.equal(7);
    expect(run('7').getDecimalValue()).to.be.instanceOf(Decimal);
  });

  it('atomizes and casts a node', () => {
    const item = run('<a> 12 </a>');
    expect([item.getIntValue(), item.getStringValue(), item.isAtomic(), item.isNode()]).to.eql([
      12,
      ' 12 ',
      false,
      true,
    ]);
    expect(item.getValueType()).to.equal('UNTYPED');
    expect(item.getUnionValue().getValueType()).to.equal('UNTYPEDATOMIC');
    expect(valuesOf(item.getListValue())).to.eql([' 12 ']);
  });

  it('throws XViewException for what the item is not', () => {
    expect(() => run(`'x'`).getDoubleValue()).to.throw(XViewException, /"x"/);
    expect(() => run('300').getByteValue()).to.throw(XViewException, /xs:byte/);
    expect(() => run('1').getKind()).to.throw(XViewException, /xs:integer 1/);
    expect(() => run('1').getTreeCursor()).to.throw(XViewException);
    expect(() => run('1').getNotationValue()).to.throw(XViewException);
    expect(() => run('map {}').getStringValue()).to.throw(XViewException);
    expect(() => run('map {}').getValueType()).to.throw(XViewException);
  });

  it('tells the kinds, names and order of nodes', () => {
    const nodes = run('/ | //node() | //@*', '<p:a xmlns:p="urn:p" b="">t<!--c--><?d e?></p:a>').exportAsList();
    const { DOCUMENT, ELEMENT, ATTRIBUTE, TEXT, COMMENT, PROCESSING_INSTRUCTION } = XNodeView.Kind;
    expect(nodes.map((node) => node.getKind())).to.eql([
      DOCUMENT,
      ELEMENT,
      ATTRIBUTE,
      TEXT,
      COMMENT,
      PROCESSING_INSTRUCTION,
    ]);
    expect(nodes.map((node) => node.getNodeQName()?.toString())).to.eql([
      undefined,
      'Q{urn:p}a',
      'b',
      undefined,
      undefined,
      'd',
    ]);
    expect(nodes.map((node) => node.relativePosition(nodes[2]))).to.eql([-1, -1, 0, 1, 1, 1]);
    expect([nodes[0].isSameDocument(nodes[5]), nodes[0].isSameDocument(run('<a/>'))]).to.eql([true, false]);
    expect(nodes[1].getDOMNode().nodeName).to.equal('p:a');
  });
});

describe('XTreeCursor', () => {
  it('visits children, attributes and namespaces, and says whether it moved', () => {
    const start = run('/*', '<a xmlns:p="urn:p" x="1" y="2">t<b/></a>');
    const cursor = start.getTreeCursor();
    const move = (name: string) => `${cursor[name]()} ${cursor.getNodeQName() ?? cursor.getKind()}`;
    const moves = {
      'true x': 'toFirstAttribute',
      'false x': 'toNextSibling',
      'true y': 'toNextAttribute',
      'false y': 'toNextAttribute',
      'true a': 'toParent',
      'true xml': 'toFirstNamespace',
      'false xml': 'toNextAttribute',
      'true p': 'toNextNamespace',
      'true DOCUMENT': 'toRoot',
      'false DOCUMENT': 'toParent',
    };
    expect(Object.values(moves).map(move)).to.eql(Object.keys(moves));
    const downwards = ['toFirstChild', 'toFirstChild', 'toNextSibling', 'toFirstChild', 'toPreviousSibling'];
    expect(downwards.map(move)).to.eql(['true a', 'true TEXT', 'true b', 'false b', 'true TEXT']);
    expect(start.getNodeQName().localName).to.equal('a');
  });
});

describe('exporting', () => {
  function textOf(cursor, parameters = undefined) {
    const result = new StreamResult();
    cursor.exportSequence(result, parameters);
    return result.toString();
  }

  function eventsOf(cursor, Result) {
    const events = [];
    const brief = (value) => (Array.isArray(value) ? value.map(({ qName, value }) => `${qName}=${value}`) : value);
    const recorder = new Proxy(
      {},
      {
        get:
          (_, name) =>
          (...values) =>
            events.push(`${String(name)}(${values.map(brief)})`),
      },
    );
    cursor.exportSequence(new Result(recorder));
    return events;
  }

  it('serializes the whole sequence, wherever the cursor is, or the current item alone', () => {
    const cursor = run('1, 2, <a/>');
    cursor.toNext();
    expect(textOf(cursor)).to.equal('1 2<a/>');
    const result = new StreamResult();
    cursor.exportItem(result);
    expect(result.toString()).to.equal('2');
  });

  it('writes a document with its declaration, and as XML even if its root is html', () => {
    expect(textOf(run('document { <html><br/></html> }'))).to.match(/^<\?xml [^>]*>\s*<html><br\/><\/html>$/);
  });

  it('takes parameters as an object or as XOutputParameters', () => {
    const parameters = factory.newOutputParameters();
    parameters.setCdataSectionElements([new QName('a')]);
    expect(textOf(run('<a>x</a>'), parameters)).to.equal('<a><![CDATA[x]]></a>');
    expect([parameters.getCdataSectionElements(), parameters.getIndent()]).to.eql([['a'], undefined]);
    expect(textOf(run('1, 2'), { method: 'text', 'item-separator': '|' })).to.equal('1|2');
    expect(() => textOf(run('1'), { indnet: true })).to.throw(TypeError, /indnet/);
    expect(() => parameters.setMethod('pdf')).to.throw(TypeError, /pdf/);
  });

  it('cannot serialize an attribute or a namespace', () => {
    failure('SENR0001', () => textOf(run('attribute a {}')));
    failure('SENR0001', () => textOf(run('namespace p {"u"}')));
  });

  it('makes one text node for each atomic value, and ignores attributes, namespaces and later documents', () => {
    const cursor = run('1, 2, attribute a {}, namespace p {"u"}, document { <d/> }, <e/>, comment {"c"}');
    const foreign = new DOMParser().parseFromString('<r/>', 'text/xml').documentElement;
    for (const result of [new DOMResult(), new DOMResult(foreign)]) {
      cursor.exportSequence(result);
      const children = Array.from(result.getNode().childNodes, (node) => node.nodeValue ?? node.nodeName);
      expect(children).to.eql(['1', '2', 'e', 'c']);
    }
  });

  it('takes only the children of a document that comes first', () => {
    const events = eventsOf(run('document { <a/> }, <b/>, 1'), SAXResult);
    expect(events).to.eql(['startDocument()', 'startElement(,a,a,)', 'endElement(,a,a)', 'endDocument()']);
  });

  const rich = '1, 2, <p:a xmlns:p="urn:p" xmlns="urn:d" p:x="1"><b xmlns=""/><?t d?><!--c--></p:a>';

  it('sends SAX events, with prefix mappings around their elements', () => {
    expect(eventsOf(run(rich), SAXResult).join(' ')).to.equal(
      'startDocument() characters(1) characters(2) startPrefixMapping(p,urn:p) startPrefixMapping(,urn:d) ' +
        'startElement(urn:p,a,p:a,p:x=1) startPrefixMapping(,) startElement(,b,b,) endElement(,b,b) ' +
        'endPrefixMapping() processingInstruction(t,d) comment(c) endElement(urn:p,a,p:a) endPrefixMapping(p) ' +
        'endPrefixMapping() endDocument()',
    );
  });

  it('calls a StAX writer', () => {
    expect(eventsOf(run(rich), StAXResult).join(' ')).to.equal(
      'writeStartDocument() writeCharacters(1) writeCharacters(2) writeStartElement(p,a,urn:p) ' +
        'writeNamespace(p,urn:p) writeDefaultNamespace(urn:d) writeAttribute(p,urn:p,x,1) writeStartElement(,b,) ' +
        'writeDefaultNamespace() writeEndElement() writeProcessingInstruction(t,d) writeComment(c) ' +
        'writeEndElement() writeEndDocument() flush()',
    );
  });
});

describe('XSequenceTypeFactory', () => {
  const types = factory.getSequenceTypeFactory();
  const { ONE, ZERO_OR_ONE, ZERO_OR_MORE, ONE_OR_MORE } = XSequenceType.OccurrenceIndicator;

  it('makes types whose text is their syntax', () => {
    const made = {
      'empty-sequence()': types.emptySequence(),
      'item()*': types.item(ZERO_OR_MORE),
      'xs:integer+': types.atomic(XTypeConstants.INTEGER_QNAME, ONE_OR_MORE),
      'document-node()?': types.documentNode(ZERO_OR_ONE),
      'document-node(element())': types.documentNodeWithElement(null, null, false, ONE),
      'element(Q{urn:a}b, xs:string?)': types.element(new QName('urn:a', 'b'), 'xs:string', true, ONE),
      'attribute()+': types.attribute(null, null, ONE_OR_MORE),
      'processing-instruction(t)': types.processingInstruction(new QName('t'), ONE),
      'comment()': types.comment(ONE),
      'text()+': types.text(ONE_OR_MORE),
      'node()*': types.node(ZERO_OR_MORE),
    };
    expect(Object.values(made).map(String)).to.eql(Object.keys(made));
  });

  it('refuses names that are not types', () => {
    failure('XPST0051', () => types.atomic('Q{urn:a}b', ONE));
    failure('XPST0051', () => types.atomic(XTypeConstants.ANYTYPE_QNAME, ONE));
  });
});
