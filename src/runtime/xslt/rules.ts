import { fail, type XProcessException } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import type { XNode } from '../tree/node.ts';
import type { XdmArray } from '../values/array.ts';
import { describeItem } from '../values/describe.ts';
import { EMPTY, type Item, type Sequence } from '../values/item.ts';

// What modes and patterns need at run time.

export interface RankRange {
  readonly from: number;
  readonly below: number;
}

/** A template rule at run time: the ranks of the rules that it can pass an item on to. */
export type RuleRanges = Readonly<Record<'next-match' | 'apply-imports', RankRange>>;

export const remainingRules = {
  signature: 'xjit:remaining-rules($rule as xjit:opaque?, $instruction as xs:string) as xjit:opaque',
  effect: 'acts',
  body: (rule: RuleRanges | null, instruction: keyof RuleRanges): RankRange =>
    rule?.[instruction] ?? fail('XTDE0560', `xsl:${instruction} needs a current template rule, and there is none`),
} satisfies Builtin;

export const isRankInRange = {
  signature: 'xjit:is-rank-in-range($rank as xs:integer, $range as xjit:opaque) as xs:boolean',
  safe: true,
  body: (rank: number, range: RankRange): boolean => rank < range.below && rank >= range.from,
} satisfies Builtin;

export const integerOr = {
  signature: 'xjit:integer-or($value as xs:integer?, $fallback as xs:integer) as xs:integer',
  safe: true,
  body: (value: number | null, fallback: number): number => value ?? fallback,
} satisfies Builtin;

/** A dynamic error in a pattern is no match, but a circularity must be reported (XSLT 3.0 §5.5.4). */
export const failedMatch = {
  signature: 'xjit:failed-match($error as xjit:opaque) as xs:boolean',
  body(error: XProcessException): boolean {
    if (error.code === 'XTDE0640') throw error;
    return false;
  },
} satisfies Builtin;

export const containsItem = {
  signature: 'xjit:contains-item($items as item()*, $node as node()) as xs:boolean',
  safe: true,
  body: (items: Sequence, node: XNode): boolean => items.includes(node),
} satisfies Builtin;

export const arrayMembers = {
  signature: 'xjit:array-members($array as array(*)) as item()*',
  safe: true,
  body: (array: XdmArray): Sequence => [...array.members()].flat(),
} satisfies Builtin;

export const describeUnmatched = {
  signature: 'xjit:describe-unmatched($item as item(), $mode as xs:string) as xs:string',
  safe: true,
  body: (item: Item, mode: string): string => `No template rule of the ${mode} matches ${describeItem(item)}`,
} satisfies Builtin;

export const warn = {
  signature: 'xjit:warn($message as xs:string) as empty-sequence()',
  needs: ['execution'],
  effect: 'acts',
  body(run: Execution, message: string): null {
    run.environment.reportMessage('WARNING', message, null, EMPTY);
    return null;
  },
} satisfies Builtin;

// These check nothing: they carry what a dispatcher has just tested into the static type.

const itself = (item: Item): Item => item;

export const assumeNode = {
  signature: 'xjit:assume-node($item as item()) as node()',
  safe: true,
  body: itself,
} satisfies Builtin;

export const assumeElement = {
  signature: 'xjit:assume-element($item as item()) as element()',
  safe: true,
  body: itself,
} satisfies Builtin;

export const assumeAttribute = {
  signature: 'xjit:assume-attribute($item as item()) as attribute()',
  safe: true,
  body: itself,
} satisfies Builtin;

export const assumeText = {
  signature: 'xjit:assume-text($item as item()) as text()',
  safe: true,
  body: itself,
} satisfies Builtin;

export const assumeDocument = {
  signature: 'xjit:assume-document($item as item()) as document-node()',
  safe: true,
  body: itself,
} satisfies Builtin;
