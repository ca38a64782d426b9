import { fileURLToPath } from 'node:url';
import type { LanguageName } from '../api/compilation-factory.ts';
import { XFactory } from '../api/factory.ts';
import type { Readings } from '../api/running/loader.ts';
import type { SourceLocation, XProcessException } from '../runtime/errors.ts';
import { Module } from './module.ts';
import { translator } from './translation.ts';
import type { Options } from './unplugin.ts';

export interface ImportOptions {
  readonly configure?: Options['configure'];
  /** Gets all that is read or looked for. */
  readonly readings?: Readings;
  readonly warn?: (message: string, location: SourceLocation | null) => void;
}

/** Compiles a file that JavaScript imports, for a bundler or for Node's loader. */
export async function compileImport(url: URL, language: LanguageName, options: ImportOptions): Promise<Module> {
  const { configure, readings, warn } = options;
  const factory = XFactory.newInstance();
  const context = factory.newStaticContext();
  if (warn !== undefined) {
    context.setMessageHandler((level, message, location) => level === 'ERROR' || warn(message, location));
  }
  configure?.(context, factory, fileURLToPath(url));
  return new Module(await factory.prepareAsync(translator(language, readings), url, context));
}

/** The paths of the local files among those that were read. */
export function filesOf(readings: Readings): string[] {
  return [...readings.keys()].filter((uri) => uri.startsWith('file:///')).map((uri) => fileURLToPath(uri));
}

/** `path:line:column: `, which editors and terminals follow. */
export function describePlace(location: SourceLocation | null): string {
  if (location?.systemId == null) return '';
  const { systemId, line, column } = location;
  return `${systemId.startsWith('file:///') ? fileURLToPath(systemId) : systemId}:${line}:${column}: `;
}

/** All the static errors of a compilation, one a line. */
export function describeErrors({ errors }: XProcessException): string {
  return errors.map(({ location, code, message }) => `${describePlace(location)}${code}: ${message}`).join('\n');
}
