import { host } from '../../host/index.ts';
import { fail } from '../../runtime/errors.ts';
import { resolveURI } from '../../runtime/uri.ts';
import type { Sequence } from '../../runtime/values/item.ts';
import { wrongArgument } from '../arguments.ts';
import type { EncodedText, XCollectionResolver, XUnparsedTextResolver } from '../resolvers.ts';
import { asStreamSource, StreamSource } from '../sources.ts';
import { isList } from '../values/from-javascript.ts';
import { blaming } from './gateway.ts';
import type { Loader, Reading } from './loader.ts';

export function loadText(
  loader: Loader,
  resolver: XUnparsedTextResolver['getText'] | null,
  href: string,
  encoding: string | null,
  base: string | null,
): string {
  const uri = resolveURI(href, base);
  const answer =
    loader.resolve('text', 'FOUT1170', resolver, href, encoding, base) ?? loader.defaultSource(uri, 'FOUT1170');
  const source = asStreamSource(answer, uri);
  if (source !== null) return loader.decodedText(source, 'text', 'FOUT1170', encoding ?? undefined);
  const encoded = answer as EncodedText;
  const content = asStreamSource(encoded.content, uri);
  if (content === null)
    wrongArgument('The answer of a text resolver', 'a string, bytes, a URL or a StreamSource', answer);
  return loader.decodedText(content, 'text', 'FOUT1170', encoded.encoding ?? encoding ?? undefined);
}

export function loadCollection(
  loader: Loader,
  resolver: XCollectionResolver['getCollection'] | null,
  uri: string | null,
  base: string | null,
  reading: Reading,
): Sequence {
  const members = loader.once(`members ${uri} ${base}`, () => {
    const answer = loader.resolve('collection', 'FODC0002', resolver, uri, base) ?? listDirectory(loader, uri, base);
    return isList(answer) ? [...answer] : [answer];
  });
  return loader.onceUnlessStripped(`items ${uri} ${base}`, reading, () =>
    members.map((member) => loader.item(member, reading)),
  );
}

/** By default a collection is a directory: its `*.xml` files, or those that match `?select=PATTERN`. */
function listDirectory(loader: Loader, uri: string | null, base: string | null): StreamSource[] {
  if (uri === null) fail('FODC0002', 'There is no default collection. A collection resolver can supply one');
  const location = loader.defaultSource(resolveURI(uri, base), 'FODC0002').systemId as string;
  const files = blaming('FODC0002', `Listing the collection ${location}`, () => host.listDirectory(location));
  if (files === null) fail('FODC0002', `The collection ${location} is not a directory`);
  const pattern = new URL(location.replace(/;/g, '&')).searchParams.get('select') ?? '*.xml';
  const escaped = pattern.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '[^/]*');
  const matcher = new RegExp(`/${escaped}$`);
  return files.filter((file) => matcher.test(decodeURIComponent(file))).map((file) => new StreamSource(file));
}
