import { fail } from '../errors.ts';
import { requireRoomForParts } from '../memory.ts';
import { hasDigit, reverseText } from './digit-pattern.ts';
import { type NumberFormat, parseFormatToken } from './numbering.ts';

// The picture of the date formatting functions, Functions and Operators §9.8.4.1 and §9.8.4.2.

const DEFAULT_PRESENTATIONS = {
  Y: '1',
  M: '1',
  D: '1',
  d: '1',
  F: 'Nn',
  W: '1',
  w: '1',
  H: '1',
  h: '1',
  P: 'n',
  m: '01',
  s: '01',
  f: '1',
  Z: '01:01',
  z: '01:01',
  C: 'N',
  E: 'N',
} as const;

export type Component = keyof typeof DEFAULT_PRESENTATIONS;

export interface Width {
  /** 0 where none is given. */
  readonly minimum: number;
  /** Infinity where none is given. */
  readonly maximum: number;
}

export interface Marker {
  readonly component: Component;
  /** The first presentation modifier, or the default in place of one that is absent or has no meaning here. */
  readonly presentation: string;
  /** The presentation as a format token. For fractional seconds, whose digits count from the left, it is reversed. */
  readonly format: NumberFormat;
  /** The second presentation modifier, or ''. */
  readonly modifier: string;
  readonly width: Width | null;
}

export type DatePicture = readonly (string | Marker)[];

export function isNamePresentation(presentation: string): boolean {
  return presentation === 'N' || presentation === 'n' || presentation === 'Nn';
}

export function parseDatePicture(text: string): DatePicture {
  requireRoomForParts(text);
  return Array.from(text.matchAll(/\[\[|\]\]|\[([^\]]*)\]|[^[\]]+|./gs), ([part, marker]) => {
    if (marker !== undefined) return parseMarker(marker.replace(/[ \t\n\r]/g, ''));
    if (part === '[' || part === ']') fail('FOFD1340', `The picture "${text}" has an unmatched "${part}"`);
    return part === '[[' || part === ']]' ? part[0] : part;
  });
}

function parseMarker(text: string): Marker {
  if (!Object.hasOwn(DEFAULT_PRESENTATIONS, text.charAt(0))) {
    fail('FOFD1340', `The marker [${text}] names no component of a date or time`);
  }
  const component = text[0] as Component;
  const comma = text.lastIndexOf(',');
  const modifiers = text.slice(1, comma < 0 ? undefined : comma);
  const modifier = /.[atco]$/s.test(modifiers) ? modifiers.slice(-1) : '';
  const given = modifiers.slice(0, modifiers.length - modifier.length);
  const width = comma < 0 ? null : parseWidth(text, comma);
  const presentation = isSupported(given, component) ? given : defaultPresentation(component, width);
  const token = component === 'f' ? reverseText(presentation) : presentation;
  const format = parseFormatToken(token, modifier === 't', 'FOFD1340');
  return { component, presentation, format, modifier, width };
}

/** As in XSLT 2.0, an offset from GMT that has no room for `+01:00` shows its minutes only where it has some. */
function defaultPresentation(component: Component, width: Width | null): string {
  return component === 'z' && width !== null && width.maximum < 6 ? '01' : DEFAULT_PRESENTATIONS[component];
}

function isSupported(presentation: string, component: Component): boolean {
  if (isNamePresentation(presentation)) return 'MFPCEZz'.includes(component);
  if ('PCE'.includes(component)) return false;
  if (hasDigit(presentation)) return true;
  if (component === 'Z' || component === 'z') return presentation === 'Z';
  return component !== 'f' && parseFormatToken(presentation).sequence !== null;
}

function parseWidth(marker: string, comma: number): Width {
  const match = /^(\*|0*[1-9]\d*)(?:-(\*|0*[1-9]\d*))?$/.exec(marker.slice(comma + 1));
  const minimum = Number(match?.[1]) || 0;
  const maximum = Number(match?.[2]) || Infinity;
  if (match === null || maximum < minimum) fail('FOFD1340', `The marker [${marker}] has an invalid width`);
  return { minimum, maximum };
}
