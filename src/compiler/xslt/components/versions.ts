import { splitName, trimSpace } from '../../../runtime/xslt/lexical.ts';

// Package versions and their ranges (XSLT 3.0 §3.5.1).

/** Integers, and perhaps a name at the end. */
export type Version = readonly (number | string)[];

export type VersionRange = (version: Version) => boolean;

export function parseVersion(text: string): Version | null {
  const match = /^(\d+(?:\.\d+)*)(?:-(.+))?$/.exec(trimSpace(text));
  if (match === null) return null;
  const [, numbers, name] = match;
  const portions = numbers.split('.').map(Number);
  if (name === undefined) return portions;
  return splitName(name)?.localName === name ? [...portions, name] : null;
}

export function compareVersions(left: Version, right: Version): number {
  const length = Math.max(left.length, right.length);
  const [first, second] = [left, right].map((version) => paddedNumbers(version, length));
  const difference = first.map((portion, index) => portion - second[index]).find((each) => each !== 0);
  if (difference !== undefined) return difference;
  const [leftName, rightName] = [left, right].map((version) => version.find((portion) => typeof portion === 'string'));
  if (leftName === rightName) return 0;
  return rightName === undefined || (leftName !== undefined && leftName < rightName) ? -1 : 1;
}

function paddedNumbers(version: Version, length: number): number[] {
  return Array.from({ length }, (_, index) => (typeof version[index] === 'number' ? version[index] : 0));
}

export function parseVersionRange(text: string): VersionRange | null {
  if (trimSpace(text) === '*') return () => true;
  const ranges = text.split(',').map((part) => parseOneRange(trimSpace(part)));
  if (!ranges.every((range) => range !== null)) return null;
  return (version) => ranges.some((range) => range(version));
}

function parseOneRange(text: string): VersionRange | null {
  if (text.endsWith('+')) return atLeast(text.slice(0, -1));
  const bounds = /^(?:(\S+)\s+)?to\s+(\S+)$/.exec(text);
  if (bounds === null) return text.endsWith('.*') ? startingWith(text.slice(0, -2)) : exactly(text);
  const lower = bounds[1] === undefined ? () => true : atLeast(bounds[1]);
  const upper = atMost(bounds[2]);
  return lower && upper && ((version) => lower(version) && upper(version));
}

function exactly(text: string): VersionRange | null {
  const bound = parseVersion(text);
  return bound && ((version) => compareVersions(version, bound) === 0);
}

function startingWith(text: string): VersionRange | null {
  const prefix = parseVersion(text);
  return prefix && ((version) => prefix.every((portion, index) => portion === (version[index] ?? 0)));
}

function atLeast(text: string): VersionRange | null {
  const bound = parseVersion(text);
  return bound && ((version) => compareVersions(version, bound) >= 0);
}

function atMost(text: string): VersionRange | null {
  const stem = text.replace(/\.\*$/, '');
  const bound = parseVersion(stem);
  const extendsBound = stem === text ? null : startingWith(stem);
  return bound && ((version) => compareVersions(version, bound) <= 0 || extendsBound?.(version) === true);
}
