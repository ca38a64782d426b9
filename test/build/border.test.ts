import { join } from 'node:path';
import { expect } from 'chai';
import * as xjit from '../../src/index.ts';
import { failure, folderWith, template, valuesOf } from '../api/support.ts';
import { saved } from './support.ts';

const { Decimal, QName, StreamResult, StreamSource } = xjit;
const factory = xjit.XFactory.newInstance();
const compiler = factory.getCompilationFactory();
const imported = async (text: Promise<string>) => import(saved(await text).href);

describe('a module and the package, which are two copies of xjit,', () => {
  let echo = null;
  before(async () => {
    echo = await imported(compiler.compileXQuery('declare variable $v external := .; $v'));
  });

  const echoed = (value, context = factory.newDynamicContext()) => {
    context.bind(new QName('v'), value);
    return echo.default.execute(context);
  };

  it('pass every kind of item there and back', () => {
    const items = factory
      .prepareXPath(
        `"a", true(), 12345678901234567890, 0.1, -0e0, xs:float(1.5), xs:byte(7), xs:untypedAtomic("u"), xs:hexBinary("0A"),
         xs:date("2024-02-29+01:00"), xs:duration("P1M2D"), QName("urn:q", "q:n"), map { 1.5: [(1, 2), /a/@b] },
         /, /a/@b, /a/text(), /a/namespace::xml`,
      )
      .execute('<a b="c">d</a>');
    const context = factory.newDynamicContext();
    context.bind('sent', items);
    context.bind('back', echoed(items));
    const same = `deep-equal($sent, $back), $sent[14] is $back[14], $back[7] instance of xs:byte, 1 div $back[5]`;
    expect(valuesOf(factory.prepareXPath(same).execute(context))).to.eql([true, true, true, -Infinity]);
  });

  it("calculate and compare with each other's values", () => {
    const own = (text: string) => factory.prepareXPath(text).execute().getObjectValue();
    const pair = (left: string, right: string) => [own(left), echoed(own(right)).getObjectValue()];
    const [half, two] = pair('0.5', '2.0');
    expect([half.plus(two), two.minus(half), half.dividedBy(two), two.remainder(half)].join()).to.equal(
      '2.5,1.5,0.25,0',
    );
    const [noon, one] = pair('xs:time("12:00:00Z")', 'xs:time("13:00:00+01:00")');
    expect([noon.compare(one), one.compare(noon)]).to.eql([0, 0]);
    const [day, hours] = pair('xs:duration("P1D")', 'xs:duration("PT24H")');
    expect([day.equals(hours), hours.equals(day)]).to.eql([true, true]);
  });

  it("order each other's views", () => {
    for (const parse of [xjit.parseXML, echo.parseXML]) {
      const { firstChild, lastChild } = parse('<a><b/><c/></a>').documentElement;
      const [own, other] = [factory.getItemFactory().item(firstChild), echoed(lastChild)];
      expect([own.relativePosition(other), other.relativePosition(own)]).to.eql([-1, 1]);
      expect([own.isSameDocument(other), other.isSameDocument(own)]).to.eql([true, true]);
      expect(own.isSameDocument(echoed(parse('<a/>')))).to.equal(false);
    }
  });

  it('pass functions', () => {
    const context = factory.newDynamicContext();
    context.bind('f', echoed(factory.prepareXPath('function ($n) { $n + 0.1 }').execute()));
    expect(factory.prepareXPath('$f(0.2)').executeToString(context)).to.equal('0.3');
  });

  it('keep the signature of a function', () => {
    const types = ['element(a)?', 'map(xs:date, array(item())+)', 'function(xs:numeric) as empty-sequence()', 'map(*)'];
    const sent = `function (${types.map((type, at) => `$p${at} as ${type}`)}) as xs:integer { 1 }`;
    const context = factory.newDynamicContext();
    context.bind('f', echoed(factory.prepareXPath(sent).execute()));
    const fits = (parameters: string[], result: string) => `$f instance of function(${parameters}) as ${result}`;
    const wider = ['element()?', 'map(xs:date, item()+)', 'function(*)', 'item()'];
    const misfits = [fits(types, 'xs:int'), ...wider.map((type, at) => fits(types.with(at, type), 'xs:integer'))];
    const answers = factory.prepareXPath([fits(types, 'xs:integer'), ...misfits].join()).executeToString(context);
    expect(answers).to.equal('true false false false false false');
  });

  it('pass a namespace node without a parent, and a URI that no cast would take', () => {
    const context = factory.newDynamicContext();
    context.bind(
      'v',
      echoed(factory.prepareXQuery('namespace p { "urn:p" }, base-uri(<a xml:base="x:%gg"/>)').execute()),
    );
    const facts = '$v[1] instance of namespace-node(), name($v[1]), $v ! string()';
    expect(factory.prepareXPath(facts).executeToString(context)).to.equal('true p urn:p x:%gg');
  });

  it('give a node the nearest type that the receiver knows', async () => {
    const typed = xjit.XFactory.newInstance();
    typed.registerSchema(`<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n">
      <simpleType><restriction base="short"/></simpleType></element></schema>`);
    const module = await imported(typed.getCompilationFactory().compileXQuery('[validate { <n>07</n> }]'));
    const other = xjit.XFactory.newInstance();
    other.setValidating(true);
    const context = other.newDynamicContext();
    context.bind('v', module.default.execute());
    expect(other.prepareXPath('data($v?1) ! (., . instance of xs:short)').executeToString(context)).to.equal('7 true');
  });

  it('take sources, and give back the very nodes that they were given', () => {
    const document = xjit.parseXML('<a>1</a>');
    const cursor = factory.getItemFactory().sequence([1, document]);
    cursor.toNext();
    for (const source of [document, new xjit.DOMSource(document), cursor, new xjit.XItemSource(cursor)]) {
      expect(echo.default.execute(source).getObjectValue()).to.equal(document);
    }
    const file = new StreamSource(join(folderWith({ 'a.xml': '<a>2</a>' }), 'a.xml'));
    expect(echo.default.executeToString(file)).to.contain('<a>2</a>');
    expect(xjit.evaluate('a + 1', echo.parseXML(StreamSource.from('<a>2</a>')))).to.eql([3]);
  });

  it('see the IDs, the entities and the base URI of a parsed document', async () => {
    const doctype = `<!DOCTYPE a [<!ATTLIST b k ID #IMPLIED r IDREF #IMPLIED> <!NOTATION n SYSTEM "n">
      <!ENTITY e SYSTEM "e.png" NDATA n>]>`;
    const document = xjit.parseXML(`${doctype}<a xml:base="in/"><b k="x" r="x">1</b></a>`, { baseURI: 'http://h/d' });
    const body = `{id('x')} {name(idref('x'))} {unparsed-entity-uri('e')} {base-uri(a/b)} {document-uri(/)}`;
    const module = await imported(compiler.compileXSLT(template(body)));
    expect(module.default.executeToString(document)).to.equal('1 r http://h/e.png http://h/in/ http://h/d');
  });

  it('keep an element out of the default namespace of its parent', () => {
    const text = '<a xmlns="urn:a"><p:b xmlns:p="urn:p" xmlns=""/></a>';
    expect(echo.default.executeToString(xjit.parseXML(text))).to.equal(text);
  });

  it('keep text at the top of a document', () => {
    const document = factory.prepareXQuery('document { "a", <b/>, "c" }').execute();
    expect(echo.default.executeToString(document)).to.match(/a<b\/>c$/);
    expect(echo.default.execute(document).getStringValue()).to.equal('ac');
  });

  it('fill every kind of result', () => {
    const [collected, dom, items] = [new StreamResult(), new xjit.DOMResult(), new xjit.XSequenceCursorResult()];
    const [chunks, events] = [[], []];
    const others = [
      new StreamResult({ write: (chunk) => chunks.push(chunk) }),
      new xjit.SAXResult({ characters: (text) => events.push(`SAX ${text}`) }),
      new xjit.StAXResult({ writeCharacters: (text) => events.push(`StAX ${text}`) }),
    ];
    const context = factory.newDynamicContext();
    context.setOutputParameters({ encoding: 'iso-8859-1', omitXmlDeclaration: true });
    for (const result of [collected, dom, items, ...others]) echo.default.execute('<a>é</a>', context, result);
    expect(String(collected)).to.equal('<a>é</a>');
    for (const bytes of [collected.toBytes(), Buffer.concat(chunks)]) {
      expect(Buffer.from(bytes).toString('latin1')).to.equal('<a>é</a>');
    }
    expect([dom.getNode().documentElement.textContent, items.getSequenceCursor().getStringValue()]).to.eql(['é', 'é']);
    expect(events).to.eql(['SAX é', 'StAX é']);
  });

  it('honour all of a context', async () => {
    const statics = factory.newStaticContext();
    statics.declareFunction('Q{urn:f}same', 'xs:decimal', ['xs:decimal']);
    const body = `{f:same(0.1)} {doc('d')} {collection()} {unparsed-text('t')} {compare('a', 'b', 'urn:reverse')}
      <xsl:message>{implicit-timezone()}</xsl:message><xsl:result-document href="r">r</xsl:result-document>`;
    const module = await imported(compiler.compileXSLT(template(body), statics));
    const [context, secondary, heard] = [factory.newDynamicContext(), new StreamResult(), []];
    context.bindFunction('Q{urn:f}same', (value) => (value instanceof Decimal ? value : null));
    context.bindCollation('urn:reverse', (left, right) => right.localeCompare(left));
    context.setSourceResolver(() => StreamSource.from('<d>d</d>'));
    context.setCollectionResolver(() => factory.getItemFactory().sequence(['c', 1]));
    context.setUnparsedTextResolver(() => StreamSource.from('t'));
    context.setResultResolver(() => secondary);
    context.setImplicitTimeZone('+02:00');
    context.setMessageHandler((_level, message) => heard.push(message));
    expect(module.default.executeToString(context).trim()).to.equal('0.1 d c 1 t 1');
    expect([String(secondary), heard]).to.eql(['r', ['PT2H']]);
  });

  it("use the module's own context, which knows the built-in atomic types", () => {
    const context = echo.newDynamicContext();
    context.bind('v', '2024-02-29', xjit.XTypeConstants.DATE_QNAME);
    expect(factory.prepareXPath('day-from-date($v)').executeToString(context)).to.equal('29');
    context.bindSequence('v', ['1', '02'], factory.getSequenceTypeFactory().atomic(xjit.XTypeConstants.INTEGER_QNAME));
    expect(echo.default.executeToString(context)).to.equal('1 2');
    expect(echoed(new Decimal('0.10'), context).getStringValue()).to.equal('0.1');
    expect(() => context.bind('v', null, 'element()?')).to.throw(TypeError, /a context from XFactory/);
  });

  it("refuse each other's documents as the parent of a result", () => {
    expect(() => new xjit.DOMResult(echo.parseXML('<a/>'))).to.throw(TypeError, 'a DOM that can be changed');
  });

  it('do not give a minified name in a message', () => {
    expect(() => echo.default.execute('<a/>', echo.default)).to.throw(TypeError, /not an object of another kind$/);
  });

  it('share the classes of errors', () => {
    failure('XPDY0002', () => echo.default.execute());
    expect(() => echoed('x').getIntValue()).to.throw(xjit.XViewException);
    expect(new Error()).not.to.be.instanceOf(xjit.XProcessException);
    expect(new Error()).not.to.be.instanceOf(xjit.XViewException);
  });
});

// Modules in the field speak this. It is never to be changed: what fails here would break them.
describe('version 1 of the border', () => {
  const KEY = Symbol.for('xjit.describe');
  const described = (value) => value[KEY](1, null);
  const foreign = (description) => ({ [KEY]: () => description });
  const atomic = (type, value) => ({ kind: 'atomic', type, value });
  const name = { namespaceURI: 'urn:q', localName: 'n', prefix: 'q' };
  const node = xjit.parseXML('<a/>');
  const ITEMS = [
    atomic('byte', '7'),
    atomic('QName', name),
    { kind: 'node', node },
    { kind: 'map', entries: [[atomic('string', 'k'), [{ kind: 'array', members: [[atomic('double', 'INF')], []] }]]] },
  ];
  const ITEMS_AS_XPATH = 'xs:byte(7), QName("urn:q", "q:n"), ., map { "k": [1e0 div 0, ()] }';
  const SETTINGS = { getSource: null, getResult: null, getCollection: null, getText: null, report: null };

  it('is what values give', () => {
    const cursor = factory.prepareXPath(ITEMS_AS_XPATH).execute(node);
    const parameters = factory.newOutputParameters();
    parameters.setOmitXmlDeclaration(true);
    for (const [value, description] of [
      [new QName('urn:q', 'n', 'q'), { kind: 'name', ...name }],
      [new Decimal('1.50'), atomic('decimal', '1.5')],
      [factory.getSequenceTypeFactory().item('*'), { kind: 'type', syntax: 'item()*' }],
      [parameters, { kind: 'parameters', values: { omitXmlDeclaration: true } }],
      [StreamSource.from('<a/>', 'http://h/a'), { kind: 'text', content: '<a/>', systemId: 'http://h/a' }],
      [cursor, { kind: 'cursor', items: ITEMS, index: 0 }],
      [cursor.getSingletonItem(), { kind: 'item', item: ITEMS[0] }],
      [new xjit.DOMSource(node), { kind: 'item', item: ITEMS[2] }],
    ]) {
      expect(described(value)).to.deep.include(description);
    }
    const [item] = described(factory.prepareXPath('abs#1').execute()).items;
    const numeric = { kind: 'atomic', occurrence: '?', type: 'numeric' };
    expect(item.signature).to.eql({ parameters: [numeric], result: numeric });
    expect([item.kind, item.arity, item.call([[atomic('integer', '-1')]])]).to.eql([
      'function',
      1,
      [atomic('integer', '1')],
    ]);
  });

  it('is what nodes give', () => {
    const { documentElement } = xjit.parseXML('<a xml:id="i"/>', { baseURI: 'http://h/a' });
    const facts = documentElement.attributes[0][Symbol.for('xjit.facts')];
    expect(facts).to.include({ idType: 'ID', baseURI: 'http://h/a', unparsedEntities: null });
    expect(xjit.parseXML('<a xmlns:p="urn:p"/>').firstChild[Symbol.for('xjit.facts')].namespaces).to.eql(
      new Map([['p', 'urn:p']]),
    );
  });

  it('is what validated nodes give', () => {
    const validating = xjit.XFactory.newInstance();
    validating.registerSchema(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
      <xs:simpleType name="t"><xs:restriction base="xs:int"/></xs:simpleType>
      <xs:element name="a"><xs:complexType><xs:attribute name="b" type="t"/><xs:attribute name="c" type="xs:date"/>
      </xs:complexType></xs:element></xs:schema>`);
    const nodes = valuesOf(validating.prepareXQuery('(validate { <a b="1" c="2024-02-29"/> })/(., @b, @c)').execute());
    const facts = nodes.map((each) => each[Symbol.for('xjit.facts')]);
    const names = facts.map(({ annotation }) => annotation.identity ?? annotation.name.localName);
    expect(names).to.eql(['element a/0', 'simpleType t', 'date']);
    expect(facts[0].isInTypedTree()).to.equal(true);
  });

  it('is what a context gives', () => {
    const context = factory.newDynamicContext();
    context.bind('Q{urn:q}n', 'text');
    const german = new Intl.Collator('de');
    context.bindCollation('urn:c', german);
    context.setImplicitTimeZone(-60);
    context.setBaseOutputURI('http://h/out');
    context.setOutputParameters({ indent: true });
    context.setXSLTInitialTemplate(new QName('urn:q', 't'), { parameters: { p: 1 } });
    expect(described(context)).to.deep.include({
      ...SETTINGS,
      kind: 'context',
      variables: new Map([['Q{urn:q}n', 'text']]),
      functions: new Map(),
      collations: new Map([['urn:c', german]]),
      baseOutputURI: 'http://h/out',
      outputParameters: { indent: true },
      implicitTimezone: -60,
      entry: { kind: 'template', name: 'Q{urn:q}t', parameters: { p: 1 } },
    });
  });

  it('is what results give', () => {
    const [stream, items] = [new StreamResult(), new xjit.XSequenceCursorResult()];
    expect(described(stream)).to.include({ kind: 'stream-result', url: null });
    described(stream).open({}).accept('é', { method: 'text', encoding: 'iso-8859-1' });
    expect([...stream.toBytes()]).to.eql([0xe9]);
    const chunks = [];
    const intake = described(new StreamResult({ write: (chunk) => chunks.push(...chunk) })).open({
      encoding: 'latin1',
    });
    intake.write('é');
    expect(chunks).to.eql([]);
    intake.accept('', { method: 'text', encoding: 'latin1' });
    expect(chunks).to.eql([0xe9]);
    expect(described(items).kind).to.equal('item-result');
    described(items).accept([atomic('boolean', 'true')], {}, false);
    expect(valuesOf(items.getSequenceCursor())).to.eql([true]);
  });

  it('is what the package takes', () => {
    const context = foreign({
      ...SETTINGS,
      kind: 'context',
      variables: new Map([['v', foreign({ kind: 'cursor', items: ITEMS, index: 0 })]]),
      functions: new Map(),
      collations: new Map(),
      baseOutputURI: null,
      outputParameters: null,
      implicitTimezone: null,
      entry: null,
    });
    const accepted = [];
    const result = foreign({
      kind: 'stream-result',
      url: null,
      open: () => ({ accept: (text) => accepted.push(text) }),
    });
    const query = factory.prepareXQuery(`declare variable $v external; deep-equal($v, (${ITEMS_AS_XPATH}))`);
    query.execute(foreign({ kind: 'text', content: '<a/>', systemId: null }), context, result);
    expect(accepted).to.eql(['true']);
  });

  it('is what a factory gives a module that it loads', async () => {
    const module = `export default { [Symbol.for('xjit.describe')]: () =>
      ({ kind: 'module', language: 'XSLT', withSettings: (settings) => settings }) }`;
    const loading = xjit.XFactory.newInstance();
    const settings = await loading.getCompilationFactory().loadXSLT(saved(module));
    const resolvers = { getSource: null, getModule: null, getPackage: null, getSchema: null };
    expect(settings).to.deep.include({ limits: {}, isSecure: false, report: null, ...resolvers });
    const schema = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
      <xs:simpleType name="t"><xs:restriction base="xs:int"/></xs:simpleType></xs:schema>`;
    settings.registerSchema({ documents: [schema], additions: [{ sources: [0], links: [] }] });
    expect(valuesOf(loading.prepareXPath('1 castable as t').execute())).to.eql([true]);
  });
});
