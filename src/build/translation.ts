import type { LanguageName } from '../api/compilation-factory.ts';
import type { Language } from '../api/preparing/languages.ts';
import type { Preparation } from '../api/preparing/preparation.ts';
import type { Loader, Readings } from '../api/running/loader.ts';
import { stripsAnything } from '../api/running/stripping.ts';
import { backEndOptionsOf } from '../api/settings.ts';
import { translate } from '../compiler/compile.ts';
import type { Emitted } from '../compiler/emit/emit.ts';
import type { Program } from '../compiler/ir/nodes.ts';
import type { CompileOptions, ExternalVariable } from '../compiler/options.ts';
import { lowerXPath, lowerXQuery } from '../compiler/xquery/index.ts';
import { lowerStylesheet } from '../compiler/xslt/lower.ts';
import type { StylesheetProperties } from '../runtime/xslt/invocation.ts';
import type { Schema } from '../schema/schema.ts';
import { decodeText } from '../xml/decode.ts';

/** A source that has been compiled, but neither loaded nor written. */
export interface Translation {
  readonly language: LanguageName;
  readonly preparation: Preparation;
  readonly systemId: string | null;
  /** The last can start anywhere. */
  readonly programs: readonly Emitted[];
  /** The last again, for a run that recurses too deeply for the stack. */
  readonly inHeap: Emitted | null;
  readonly schema: Schema | null;
  readonly stripsSources: boolean;
  readonly parameters: readonly ExternalVariable[];
  /** All that was read, by URI. */
  readonly texts: ReadonlyMap<string, string>;
}

type Lowering = (
  preparation: Preparation,
  loader: Loader,
  source: unknown,
  optionsFor: (systemId: string | null) => CompileOptions,
) => { readonly systemId: string | null; readonly programs: Program[] };

/** Above this many characters of source, a program is not worth having in a module in more than one form. */
const LARGEST_REPEATED = 100_000;

function isWorthRepeating({ readings }: Loader): boolean {
  return [...(readings?.values() ?? [])].reduce((sum, content) => sum + (content?.length ?? 0), 0) <= LARGEST_REPEATED;
}

function textLowering(lower: typeof lowerXPath, errorCode: string): Lowering {
  return (preparation, loader, source, optionsFor) => {
    const { text, systemId } = preparation.loadText(loader, source, null, errorCode);
    return { systemId, programs: [lower(text, optionsFor(systemId))] };
  };
}

/** A module cannot compile the open program on demand. It has that one, and the faster usual one if that is cheap. */
const stylesheetLowering: Lowering = (preparation, loader, source, optionsFor) => {
  const document = preparation.loadPrincipalStylesheet(loader, source);
  const systemId = document.tree.documentURI;
  const open = lowerStylesheet(document, optionsFor(systemId), 'open');
  const entries = ({ properties }: Program): number => (properties as StylesheetProperties).entries.size;
  if (!isWorthRepeating(loader)) return { systemId, programs: [open] };
  // The second compilation would only repeat the messages of the first.
  const silently = preparation.options(loader, systemId, () => {});
  const usual = lowerStylesheet(document, silently);
  return { systemId, programs: entries(usual) === entries(open) ? [usual] : [usual, open] };
};

const LOWERINGS: Readonly<Record<LanguageName, Lowering>> = {
  XPath: textLowering(lowerXPath, 'XPST0003'),
  XQuery: textLowering(lowerXQuery, 'XQST0059'),
  XSLT: stylesheetLowering,
};

/** For a factory to prepare with. `readings` gets all that is read or looked for, even if there is an error. */
export function translator(language: LanguageName, readings: Readings = new Map()): Language<Translation> {
  return (preparation, loader, source) => {
    loader.readings = readings;
    const parameters = new Map<string, ExternalVariable>();
    const { systemId, programs } = LOWERINGS[language](preparation, loader, source, (principal) => ({
      ...preparation.options(loader, principal),
      noteParameter: (parameter) => void parameters.set(parameter.name.eqName, parameter),
    }));
    const translated = programs.map((program) => translate(program, backEndOptionsOf(preparation.settings)));
    return {
      language,
      preparation,
      systemId,
      programs: translated.map(({ program }) => program),
      inHeap: isWorthRepeating(loader) ? translated[translated.length - 1].inHeap() : null,
      schema: programs[0].schema ?? null,
      stripsSources: language === 'XSLT' && stripsAnything(programs[0].properties as StylesheetProperties),
      parameters: [...parameters.values()],
      texts: new Map([...readings].map(([uri, content]) => [uri, textOf(content ?? '', language)])),
    };
  };
}

function textOf(content: string | Uint8Array, language: LanguageName): string {
  if (typeof content === 'string') return content;
  try {
    return decodeText(content, { errorCode: 'FODC0002', kind: language === 'XSLT' ? 'xml' : 'xquery' });
  } catch {
    // Text that a static expression read in an encoding of its own choosing.
    return new TextDecoder().decode(content);
  }
}

const EXTENSIONS: readonly (readonly [RegExp, LanguageName])[] = [
  [/\.xslt?$/i, 'XSLT'],
  [/\.xq(?:l|y|uery)?$/i, 'XQuery'],
  [/\.xpath$/i, 'XPath'],
];

export function languageOf(path: string): LanguageName | undefined {
  return EXTENSIONS.find(([extension]) => extension.test(path))?.[1];
}
