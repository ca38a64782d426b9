import { expect } from 'chai';
import { readParameterDocument } from '../../src/runtime/serialize/parameter-document.ts';
import { readParameterMap } from '../../src/runtime/serialize/parameter-map.ts';
import { mergeParameters, overrideParameters } from '../../src/runtime/serialize/parameters.ts';
import { mapOf } from '../../src/runtime/values/map.ts';
import { parseDocument } from '../../src/xml/parse.ts';
import { errorOf } from '../xml/parsing.ts';

const read = (content) =>
  readParameterDocument(
    parseDocument(`<o:serialization-parameters xmlns:o="http://www.w3.org/2010/xslt-xquery-serialization"
      xmlns="d" xmlns:p="u">${content}</o:serialization-parameters>`),
  );

describe('output parameters', () => {
  it('are read from a document', () => {
    const parameters = read(`<o:indent value=" true "/><o:method value="Q{}html"/><o:standalone value="omit"/><p:other/>
      <o:cdata-section-elements value="a p:b Q{}c"/>
      <o:use-character-maps><o:character-map character="x" map-string="y"/></o:use-character-maps>`);
    expect(parameters).to.eql({
      indent: true,
      method: 'html',
      standalone: 'omit',
      cdataSectionElements: ['Q{d}a', 'Q{u}b', 'c'],
      useCharacterMaps: { x: 'y' },
    });
  });

  it('are checked in a document', () => {
    for (const content of ['<o:indent value="maybe"/>', '<o:indent/>', '<o:tabs value="no"/>']) {
      expect(errorOf(() => read(content)).code).to.equal('SEPM0017');
    }
    expect(errorOf(() => read('<o:indent value="no"/>'.repeat(2))).code).to.equal('SEPM0019');
  });

  it('are read from a map, by their types', () => {
    expect(readParameterMap(mapOf([['html-version', [4]]]))).to.eql({ htmlVersion: 4 });
    expect(errorOf(() => readParameterMap(mapOf([['indent', ['yes']]]))).code).to.equal('XPTY0004');
    expect(errorOf(() => readParameterMap(mapOf([['method', ['pdf']]]))).code).to.equal('SEPM0016');
  });

  it('override or add up', () => {
    const base = { indent: true, suppressIndentation: ['a'] };
    const added = { indent: undefined, suppressIndentation: ['b'] };
    expect(overrideParameters(base, added)).to.eql({ indent: true, suppressIndentation: ['b'] });
    expect(mergeParameters(base, added)).to.eql({ indent: true, suppressIndentation: ['a', 'b'] });
  });
});
