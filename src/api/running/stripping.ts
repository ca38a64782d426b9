import type { StylesheetProperties } from '../../runtime/xslt/invocation.ts';
import { SpaceStripper, withoutTypes } from '../../runtime/xslt/whitespace.ts';
import type { RunEnvironment } from './environment.ts';

/** It is handed to an executable, so that the module of a stylesheet that strips nothing does not carry it. */
export type Stripping = typeof stripSources;

/** Makes a run strip white space and types from what it reads, as its stylesheet asks (XSLT 3.0 §4.4). */
export function stripSources(environment: RunEnvironment, { spaceRules, stripsTypes }: StylesheetProperties): void {
  environment.stripper = spaceRules && new SpaceStripper(spaceRules);
  environment.loader.withoutTypes = stripsTypes ? withoutTypes : null;
}

export function stripsAnything({ spaceRules, stripsTypes }: StylesheetProperties): boolean {
  return spaceRules !== null || stripsTypes === true;
}
