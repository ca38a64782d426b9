import type { Destination } from '../../environment.ts';
import { Serialization } from '../../serialize/serializer.ts';
import { TreeBuilder } from '../../tree/builder.ts';
import type { XNode } from '../../tree/node.ts';
import type { Sequence } from '../../values/item.ts';
import type { ResultParameters } from '../results.ts';

export type DeliveryFormat = 'document' | 'serialized' | 'raw';

function defaultFormat({ buildTree, method }: ResultParameters): DeliveryFormat {
  return (buildTree ?? (method !== 'json' && method !== 'adaptive')) ? 'document' : 'raw';
}

/** A destination that hands its result to `deliver` as a value. */
export function valueDestination(
  format: DeliveryFormat | undefined,
  parameters: ResultParameters,
  baseURI: string | null,
  deliver: (value: Sequence) => void,
): Destination {
  switch (format ?? defaultFormat(parameters)) {
    case 'raw':
      return { openReceiver: () => null, close: (items) => deliver(items ?? []) };
    case 'document': {
      const builder = new TreeBuilder(baseURI);
      return { openReceiver: () => builder, close: () => deliver([builder.root as XNode]) };
    }
    case 'serialized': {
      const serialization = new Serialization(parameters);
      return {
        openReceiver: () => serialization.openReceiver(),
        close(items) {
          serialization.close(items);
          deliver([serialization.text]);
        },
      };
    }
  }
}
