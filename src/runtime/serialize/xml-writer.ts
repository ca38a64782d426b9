import { fail } from '../errors.ts';
import type { QName } from '../values/qname.ts';
import { xmlEscaping } from './escapes.ts';
import { MarkupWriter } from './markup-writer.ts';
import type { OutputParameters } from './parameters.ts';
import type { Sink } from './text-buffer.ts';

/** The xml output method (Serialization 3.1 §5). */
export class XmlWriter extends MarkupWriter {
  private outerElements = 0;

  constructor(parameters: OutputParameters, sink: Sink) {
    super(parameters, xmlEscaping(parameters.version === '1.1'), sink);
    checkXmlParameters(parameters);
    this.undeclaresPrefixes = parameters.undeclarePrefixes ?? false;
  }

  startDocument(): void {
    const { omitXmlDeclaration, version = '1.0', encoding = 'UTF-8', standalone = 'omit' } = this.parameters;
    if (omitXmlDeclaration) return;
    const declared = standalone === 'omit' ? '' : ` standalone="${standalone ? 'yes' : 'no'}"`;
    this.out += `<?xml version="${version}" encoding="${encoding}"${declared}?>`;
  }

  override endDocument(): void {
    const { doctypeSystem, standalone = 'omit' } = this.parameters;
    if ((doctypeSystem || standalone !== 'omit') && (this.hasOuterText || this.outerElements > 1)) {
      const parameter = doctypeSystem ? 'doctype-system' : 'standalone';
      fail('SEPM0004', `With ${parameter}, the result must have one outermost element and no text beside it`);
    }
    super.endDocument();
  }

  processingInstruction(target: string, value: string): void {
    this.write(this.literal(`<?${target}${value === '' ? '' : ' '}${value}?>`, 'a processing instruction'));
  }

  protected startOuterElement(name: QName): void {
    if (++this.outerElements === 1) this.doctype(name);
  }

  protected doctype(root: QName, written = root.lexicalName): void {
    const { doctypePublic, doctypeSystem } = this.parameters;
    if (doctypeSystem) this.writeDoctype(written, doctypePublic, doctypeSystem);
  }
}

function checkXmlParameters(parameters: OutputParameters): void {
  const { version = '1.0', standalone = 'omit', omitXmlDeclaration, doctypeSystem, undeclarePrefixes } = parameters;
  if (omitXmlDeclaration && standalone !== 'omit') {
    fail('SEPM0009', 'standalone needs the XML declaration, but omit-xml-declaration is set');
  }
  if (omitXmlDeclaration && version !== '1.0' && doctypeSystem) {
    fail('SEPM0009', `A document of version ${version} needs the XML declaration, but omit-xml-declaration is set`);
  }
  if (version !== '1.0' && version !== '1.1') fail('SESU0013', `The XML version must be 1.0 or 1.1, not "${version}"`);
  if (undeclarePrefixes && version === '1.0') fail('SEPM0010', 'undeclare-prefixes needs version 1.1 of XML');
}
