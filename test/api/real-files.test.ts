import { join } from 'node:path';
import { expect } from 'chai';
import { StreamResult, StreamSource, XFactory } from '../../src/index.ts';
import { failure, folderWith, template } from './support.ts';

const factory = XFactory.newInstance();

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');

/** Encodes a text of ASCII and one other character. */
const legacy = (character: string, code: number[]) => (text: string) =>
  bytes(...text.split(character).flatMap((part, index) => (index === 0 ? [part] : [code, part])));

/** A label, a character beyond ASCII, and how a text is saved. */
const ENCODINGS = [
  ['UTF-8', '😀', (text) => bytes(text)],
  ['utf8', 'é', (text) => bytes(`\uFEFF${text}`)],
  ['UTF-16', '😀', utf16],
  ['utf-16', 'é', (text) => utf16(text).swap16()],
  ['latin1', 'é', legacy('é', [0xe9])],
  ['ISO-8859-15', '€', legacy('€', [0xa4])],
  ['iso8859-2', 'ł', legacy('ł', [0xb3])],
  ['Cp1252', '€', legacy('€', [0x80])],
  ['windows-1251', 'ж', legacy('ж', [0xe6])],
  ['Shift_JIS', '表', legacy('表', [0x95, 0x5c])],
  ['GB18030', '😀', legacy('😀', [0x94, 0x39, 0xfc, 0x36])],
];

const REMOTE_DTD = '<!DOCTYPE a PUBLIC "-//X//DTD A//EN" "http://dtd.invalid/a.dtd">\n';
const PLACE = 'my #1 100% é';

/** For each kind of file: its text around some content, and how to get the content back from its path. */
const KINDS = {
  'a document': [
    (label, content) => `<?xml version="1.0" encoding="${label}"?>\n${REMOTE_DTD}<a>${content}</a>`,
    (path) => factory.prepareXPath('string(.)').executeToString(new StreamSource(path)),
  ],
  'a stylesheet': [
    (label, content) => `<?xml version="1.0" encoding="${label}"?>\n${REMOTE_DTD}${template(content)}`,
    (path) => factory.prepareXSLT(new StreamSource(path)).executeToString(),
  ],
  'a query': [
    (label, content) => `xquery version "3.1" encoding "${label}";\n"${content}"`,
    (path) => factory.prepareXQuery(new StreamSource(path)).executeToString(),
  ],
  'unparsed text': [
    (_, content) => content,
    (path, label) => {
      const query = `string-join(unparsed-text-lines(encode-for-uri('${PLACE}'), '${label}'), '&#10;')`;
      return factory.prepareXQuery(StreamSource.from(query, `${path}.xq`)).executeToString();
    },
  ],
};

const saved = (content) => join(folderWith({ [`${PLACE}/${PLACE}`]: content }), PLACE, PLACE);

for (const [kind, [textOf, read]] of Object.entries(KINDS)) {
  describe(`${kind} in a file with an awkward path`, () => {
    it('gives the same result in each encoding, and with each kind of line end', () => {
      for (const [label, character, save] of ENCODINGS) {
        for (const lineEnd of ['\n', '\r\n', '\r']) {
          const text = textOf(label, `one ${character}\ntwo`).replaceAll('\n', lineEnd);
          expect(read(saved(save(text)), label), `${label} ${JSON.stringify(lineEnd)}`).to.equal(
            `one ${character}\ntwo`,
          );
        }
      }
    });

    it('is refused, with the place and the likely cause, for a byte that does not fit', () => {
      const path = saved(legacy('é', [0xe9])(textOf('UTF-8', 'one\ncafé au lait')));
      expect(() => read(path, 'UTF-8'))
        .to.throw(/0xE9.*windows-1252/is)
        .that.has.nested.property('location.column', 4);
    });

    if (kind === 'unparsed text') return;

    it('is refused if it is empty', () => expect(() => read(saved(''))).to.throw(/empty/));
  });
}

describe('a string that is already decoded', () => {
  it('ignores its encoding declaration', () => {
    const [document, stylesheet, query] = Object.values(KINDS).map(([textOf]) => textOf('Shift_JIS', 'é😀'));
    expect(factory.prepareXPath('string(.)').executeToString(document)).to.equal('é😀');
    expect(factory.prepareXSLT(stylesheet).executeToString()).to.equal('é😀');
    expect(factory.prepareXQuery(query).executeToString()).to.equal('é😀');
  });
});

describe('an output encoding', () => {
  function written(query: string, encoding: string) {
    const [dynamics, result] = [factory.newDynamicContext(), new StreamResult()];
    dynamics.setOutputParameters({ encoding, omitXmlDeclaration: false });
    factory.prepareXQuery(query).execute(null, dynamics, result);
    return Buffer.from(result.toBytes());
  }

  it('has its own bytes for what it has, and character references for what it lacks', () => {
    for (const [label, character, save] of ENCODINGS.slice(4, -1)) {
      const expected = `<a b="${character}&#x1F600;">${character}&#x1F600;</a>`;
      const output = written(`<a b="${character}😀">${character}😀</a>`, label);
      expect(output.subarray(output.indexOf('<a')), label).to.eql(save(expected));
    }
  });

  it('refuses a name that it cannot write', () => {
    failure('SERE0008', () => written('<ж/>', 'ISO-8859-1'));
  });
});
