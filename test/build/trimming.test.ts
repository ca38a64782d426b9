import { expect } from 'chai';
import fc from 'fast-check';
import { trimmed } from '../../src/build/trimming/trim.ts';
import * as xjit from '../../src/index.ts';
import { runs } from '../properties/runs.ts';
import { saved } from './support.ts';

const factory = xjit.XFactory.newInstance();
const compiler = factory.getCompilationFactory();

describe('trimming a bundle', () => {
  // `hasContent`, `appendAll` and `isCollecting` are inner names. `equals` is public.
  const bundle = `
    var table = make("the table"), unused = make("an unused value");
    function make(text) { return [text]; }
    function helper() { return "the helper"; }
    var Thing = class {
      equals() { return this.hasContent; }
      get hasContent() { return table; }
      appendAll() { return this.isCollecting; }
      get isCollecting() { return helper(); }
    };
    var builtin = { signature: "fn:f() as item()", safe: true, body: () => 1 };
    var TWO = 2, BY_NAME = { appendAll: TWO };
    var byGroup = (letters) => new RegExp(\`(?<appendAll>[\${letters}])\`).exec('ab').groups.appendAll;
    var byText = (thing) => thing[name()], name = () => "isCollecting";`;
  const load = async (names: string, callers = '') => {
    const code = trimmed(`${bundle} export { ${names} };`, callers);
    return { code, ...(await import(saved(code).href)) };
  };

  it('drops the members that nothing names, and all that only they use', async () => {
    const { code, Thing } = await load('Thing');
    expect(new Thing().equals()).to.eql(['the table']);
    expect(code).not.to.match(/the helper|an unused value|hasContent/);
  });

  it('keeps the members that its callers name', async () => {
    const { Thing } = await load('Thing', 'thing.appendAll()');
    expect(new Thing().appendAll()).to.equal('the helper');
  });

  it('keeps the keys of tables, and the members that a string names', async () => {
    const { BY_NAME, byText, Thing } = await load('BY_NAME, byText, Thing');
    expect(BY_NAME).to.eql({ appendAll: 2 });
    expect(byText(new Thing())).to.equal('the helper');
  });

  it('keeps the names of groups in a regex', async () => {
    expect((await load('byGroup')).byGroup('b')).to.equal('b');
  });

  it('keeps only the body of a built-in', async () => {
    expect((await load('builtin', 'builtin.body()')).builtin).to.have.all.keys('body');
  });
});

describe('a trimmed module', () => {
  let identity = null;
  before(async () => {
    identity = await import(saved(await compiler.compileXQuery('.')).href);
  });

  const DOCUMENTS = [
    `<?xml version="1.0" encoding="UTF-8" standalone="yes"?><!-- c --><a xmlns:p="urn:p" p:b='1' c="&lt;&#65;">
      <?pi x?><![CDATA[ ]] ]]>t&amp;<p:e/></a >`,
    `<!DOCTYPE a PUBLIC "p" 's' [<!-- > --><?p ]>?><!ENTITY e "<b>]></b>"><!ATTLIST a d CDATA 'v'>]><a>&e;</a>`,
    '<?xml version="1.1"?><a b="\u0085">&#x7F;\u2028\u{10000}</a><?after?>',
  ];
  const MARKS = ['', ...'<>[]"\'&;?!-=/: x\0'];

  it('parses as the package does, and has the same messages for what is not well-formed', () => {
    const outcome = (parseXML, text: string) => {
      try {
        return identity.default.executeToString(parseXML(text));
      } catch (error) {
        return [error.code, error.message, error.location];
      }
    };
    for (const text of DOCUMENTS) expect(outcome(identity.parseXML, text)).to.be.a('string');
    const damaged = fc
      .tuple(fc.constantFrom(...DOCUMENTS), fc.nat(), fc.nat(2), fc.constantFrom(...MARKS))
      .map(([text, at, cut, mark]) => text.slice(0, at % text.length) + mark + text.slice((at % text.length) + cut));
    const agree = (text: string) => void expect(outcome(identity.parseXML, text)).to.eql(outcome(xjit.parseXML, text));
    fc.assert(fc.property(damaged, agree), runs(3000));
  });

  it('has every output method', () => {
    const prepared = factory.prepareXQuery('.');
    const page = '<html><head/><body><br/><a href="é" checked="checked">é &lt; <!--c--></a></body></html>';
    for (const method of ['xml', 'xhtml', 'html', 'text', 'json', 'adaptive']) {
      const context = factory.newDynamicContext();
      context.setOutputParameters({ method, indent: true, encoding: 'us-ascii', useCharacterMaps: { é: '[e]' } });
      expect(identity.default.executeToString(page, context), method).to.equal(prepared.executeToString(page, context));
    }
  });
});
