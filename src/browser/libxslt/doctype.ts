import type { OutputParameters } from '../../runtime/serialize/parameters.ts';

type Identifiers = readonly [publicId?: string, systemId?: string];

const HTML_401 = 'http://www.w3.org/TR/1999/REC-html401-19991224';

/** By the `version` of `xsl:output`. */
const HTML_VERSIONS = new Map<string, Identifiers>([
  ['5', []],
  ['4.01', ['-//W3C//DTD HTML 4.01 Transitional//EN', `${HTML_401}/loose.dtd`]],
  ['4.01strict', ['-//W3C//DTD HTML 4.01//EN', `${HTML_401}/strict.dtd`]],
  ['4.0', ['-//W3C//DTD HTML 4.01 Transitional//EN', 'http://www.w3.org/TR/html4/loose.dtd']],
  ['3.2', ['-//W3C//DTD HTML 3.2//EN']],
]);

const OTHER_HTML: Identifiers = ['-//W3C//DTD HTML 4.0 Transitional//EN', 'http://www.w3.org/TR/REC-html40/loose.dtd'];

function declaration(name: string, [publicId, systemId]: Identifiers): string {
  const system = systemId ? (systemId.includes('"') ? ` '${systemId}'` : ` "${systemId}"`) : '';
  const keyword = publicId ? ` PUBLIC "${publicId}"` : system && ' SYSTEM';
  return `<!DOCTYPE ${name}${keyword}${system}>\n`;
}

export function htmlDoctype({ doctypePublic, doctypeSystem, version }: OutputParameters): string {
  if (doctypeSystem === 'about:legacy-compat' && !doctypePublic) return declaration('html', []);
  if (doctypePublic || doctypeSystem) return declaration('html', [doctypePublic, doctypeSystem]);
  return version === undefined ? '' : declaration('html', HTML_VERSIONS.get(version) ?? OTHER_HTML);
}

/** XML wants a system identifier after a public one, even an empty one. */
export function xmlDoctype(root: string, { doctypePublic, doctypeSystem }: OutputParameters): string {
  if (doctypeSystem) return declaration(root, [doctypePublic, doctypeSystem]);
  return doctypePublic ? `<!DOCTYPE ${root} PUBLIC "${doctypePublic}" "">\n` : '';
}
