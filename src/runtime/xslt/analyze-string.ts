import { fail, XProcessException } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { compileRegex, type Regex, type Segment } from '../regex/regex.ts';
import type { Integer } from '../values/item.ts';

function compileInstructionRegex(pattern: string, flags: string): Regex {
  try {
    return compileRegex(pattern, flags);
  } catch (error) {
    if (!(error instanceof XProcessException)) throw error;
    return fail(error.code === 'FORX0001' ? 'XTDE1145' : 'XTDE1140', error.message, { cause: error });
  }
}

export const segmentsOfString = {
  signature: 'xjit:segments-of-string($input as xs:string?, $regex as xs:string, $flags as xs:string) as xjit:opaque*',
  prepare: { parameters: ['regex', 'flags'], body: compileInstructionRegex },
  body: (input: string | null, regex: Regex): Segment[] => regex.analyze(input ?? ''),
} satisfies Builtin;

export const segmentText = {
  signature: 'xjit:segment-text($segment as xjit:opaque) as xs:string',
  safe: true,
  body: ({ text }: Segment): string => text,
} satisfies Builtin;

export const segmentMatches = {
  signature: 'xjit:segment-matches($segment as xjit:opaque) as xs:boolean',
  safe: true,
  body: ({ match }: Segment): boolean => match !== null,
} satisfies Builtin;

export const capturedSubstring = {
  signature: 'xjit:captured-substring($segment as xjit:opaque?, $group as xs:integer) as xs:string',
  safe: true,
  body: (segment: Segment | null, group: Integer): string => segment?.match?.[Number(group)] ?? '',
} satisfies Builtin;
