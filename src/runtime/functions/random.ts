import type { Execution } from '../execution.ts';
import { Closure } from '../values/function-item.ts';
import { type Atomic, boxDouble, type Item, type Sequence } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { mapOf, type XdmMap } from '../values/map.ts';
import { ANY_ITEMS, type FunctionSignature } from '../values/sequence-type.ts';
import { xs } from '../values/types.ts';
import type { Builtin } from './builtin.ts';

export const fnRandomNumberGenerator = {
  signature: 'fn:random-number-generator($seed as xs:anyAtomicType? := ()) as map(xs:string, item())',
  since: '3.1',
  needs: ['execution'],
  safe: true,
  body: (run: Execution, seed: Atomic | null) => generatorAt(stateOf(atomicToString(seed ?? run.local(defaultSeed)))),
} satisfies Builtin;

/** It is drawn once, since the function is deterministic within a run. */
function defaultSeed(): Atomic {
  return boxDouble(Math.random());
}

// SplitMix64: the state goes up in even steps, and each state is scrambled to give a number.

function advance(state: bigint): bigint {
  return BigInt.asUintN(64, state + 0x9e3779b97f4a7c15n);
}

function scramble(state: bigint): bigint {
  const first = BigInt.asUintN(64, (state ^ (state >> 30n)) * 0xbf58476d1ce4e5b9n);
  const second = BigInt.asUintN(64, (first ^ (first >> 27n)) * 0x94d049bb133111ebn);
  return second ^ (second >> 31n);
}

function fractionAt(state: bigint): number {
  return Number(scramble(state) >> 11n) / 2 ** 53;
}

function stateOf(seed: string): bigint {
  let state = advance(0n);
  for (let index = 0; index < seed.length; index++) state = advance(scramble(state ^ BigInt(seed.charCodeAt(index))));
  return state;
}

function generatorAt(state: bigint): XdmMap {
  const entry = { key: xs.string, value: { item: ANY_ITEMS.item, occurrence: '' } } as const;
  const next: FunctionSignature = { parameters: [], result: { item: { kind: 'map', entry }, occurrence: '' } };
  const permute: FunctionSignature = { parameters: [ANY_ITEMS], result: ANY_ITEMS };
  return mapOf([
    ['number', [boxDouble(fractionAt(state))]],
    ['next', [new Closure(null, next, () => [generatorAt(advance(state))])]],
    ['permute', [new Closure(null, permute, (items) => shuffle(items, scramble(state)))]],
  ]);
}

function shuffle(items: Sequence, start: bigint): Item[] {
  const shuffled = items.slice();
  let state = start;
  for (let last = shuffled.length - 1; last > 0; last--) {
    state = advance(state);
    const chosen = Math.floor(fractionAt(state) * (last + 1));
    [shuffled[last], shuffled[chosen]] = [shuffled[chosen], shuffled[last]];
  }
  return shuffled;
}
