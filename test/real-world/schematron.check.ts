import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { evaluate, StreamSource, transform } from '../../src/index.ts';

// Needs the ISO skeleton, which Debian's python3-lxml has.

const SKELETON = '/usr/lib/python3/dist-packages/lxml/isoschematron/resources/xsl/iso-schematron-xslt1';
const STEPS = ['iso_dsdl_include.xsl', 'iso_abstract_expand.xsl', 'iso_svrl_for_xslt1.xsl'];

const textOf = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

describe('Schematron', () => {
  const invoice = textOf('../../examples/invoice/invoice.xml');
  let validator = '';

  before(() => {
    const applyStep = (schema, step) => transform(new StreamSource(`${SKELETON}/${step}`), schema);
    validator = STEPS.reduce(applyStep, textOf('documents/invoice.sch'));
  });

  function findingsIn(document) {
    const expression =
      '//(s:failed-assert | s:successful-report) ! (@location || ": " || normalize-space(string-join(*, " ")))';
    return evaluate(expression, transform(validator, document), {
      namespaces: { s: 'http://purl.oclc.org/dsdl/svrl' },
    });
  }

  it('reports failed assertions and successful reports, with their places and diagnostics', () => {
    expect(findingsIn(invoice)).to.eql([
      '/invoice/line[2]: Copper wire, per metre is sold in part.',
      '/invoice/vat[2]: The VAT at 7% is wrong. It should be 2.15.',
    ]);
  });

  it('expands abstract patterns, and sees global variables', () => {
    expect(findingsIn('<invoice><line quantity="0" vat="9"/></invoice>')).to.eql([
      '/invoice/line: A line needs a positive quantity.',
      '/invoice/line: The rate 9 is unknown.',
    ]);
  });
});
