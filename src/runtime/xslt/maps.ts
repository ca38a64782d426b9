import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { describeItem } from '../values/describe.ts';
import { MapBuilder, type XdmMap } from '../values/map.ts';

export const joinDistinctMaps = {
  signature: 'xjit:join-distinct-maps($maps as map(*)*) as map(*)',
  body(maps: readonly XdmMap[]): XdmMap {
    const builder = new MapBuilder();
    for (const map of maps) {
      for (const { key, value } of map.entries()) {
        if (!builder.set(key, value)) fail('XTDE3365', `Two entries of xsl:map have as their key ${describeItem(key)}`);
      }
    }
    return builder.build();
  },
} satisfies Builtin;
