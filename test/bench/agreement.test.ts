import { expect } from 'chai';
import { disagreement } from './agreement.ts';

const output = (text: string, unindented = text) => ({ text, unindented });

describe("the benchmark's comparison of outputs", () => {
  const same = [
    ['<html><br></html>', '<!DOCTYPE html>\n<html><br></html>'],
    ['<?xml version="1.0"?><a x="1" y="&#34;"></a>', `<a y='"' x='1'/>`],
    ['<!DOCTYPE HTML>\n<p a="1" b>&nbsp;<br></p>', '<!DOCTYPE html><p b="b" a="1">&#xA0;<br></p>'],
    ['<a id="d1e5" to="d1e9"><b id="d1e9"/></a>', '<a id="d7e2" to="d7e3"><b id="d7e3"/></a>'],
  ];
  const different = [
    ['<a><b/> <b/></a>', '<a><b/><b/></a>'],
    ['<a>1.0</a>', '<a>1</a>'],
    ['<a xmlns:p="urn:p"/>', '<a/>'],
    ['<!DOCTYPE a SYSTEM "a.dtd"><a/>', '<a/>'],
    ['<p>&lt;br><br></p>', '<p><br><br></p>'],
    ['<a id="d1e5" to="d1e9"><b id="d1e9"/></a>', '<a id="d7e2" to="d7e2"><b id="d7e3"/></a>'],
  ];
  for (const [one, other] of same) {
    it(`takes ${other} for ${one}`, () => expect(disagreement(output(one), output(other))).to.equal(undefined));
  }
  for (const [one, other] of different) {
    it(`tells ${other} from ${one}`, () => expect(disagreement(output(one), output(other))).to.contain('differs'));
  }

  it('lets indentation differ, and nothing else in the indented form', () => {
    const expected = output('<a>\n   <b/>\n</a>', '<a><b/></a>');
    expect(disagreement(expected, output('<a>\n <b/>\n</a>', '<a><b/></a>'))).to.equal(undefined);
    expect(disagreement(expected, output('<a>\n <c/>\n</a>', '<a><b/></a>'))).to.contain('differs');
  });
});
