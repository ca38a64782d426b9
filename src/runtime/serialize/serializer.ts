import type { Destination } from '../environment.ts';
import type { Receiver } from '../output/receiver.ts';
import type { Sequence } from '../values/item.ts';
import { serializeAdaptively } from './adaptive.ts';
import { serializeAsJSON } from './json.ts';
import { MethodChooser } from './method-chooser.ts';
import { openWriter, writeAsDocument } from './node-methods.ts';
import { type OutputParameters, overrideParameters } from './parameters.ts';
import type { Sink } from './text-buffer.ts';

/** A result that is serialized. With a sink it is handed over in chunks as it is made; without, it ends in `text`. */
export class Serialization implements Destination {
  /** Once it is closed, these name the method that was used. */
  parameters: OutputParameters;
  text = '';
  /** Hears of each chunk first, and may refuse it. */
  allowance: { takeCharacters(count: number): void } | null = null;
  private readonly sink: Sink;

  constructor(parameters: OutputParameters, sink?: Sink) {
    this.parameters = parameters;
    this.sink = (chunk) => {
      this.allowance?.takeCharacters(chunk.length);
      if (sink === undefined) this.text += chunk;
      else sink(chunk);
    };
  }

  /** The caller starts and ends the document on the receiver. */
  openReceiver(): Receiver | null {
    const { method, itemSeparator } = this.parameters;
    return method === 'json' || method === 'adaptive' || itemSeparator !== undefined ? null : this.openWriter();
  }

  close(items: Sequence | null): void {
    if (items === null) return;
    const { parameters } = this;
    if (parameters.method === 'json') this.sink(serializeAsJSON(items, parameters));
    else if (parameters.method === 'adaptive') this.sink(serializeAdaptively(items, parameters));
    else writeAsDocument(this.openWriter(), items, parameters.itemSeparator);
  }

  private openWriter(): Receiver {
    if (this.parameters.method !== undefined) return openWriter(this.parameters, this.sink);
    return new MethodChooser((detected) => {
      const method = detected === 'xhtml' && this.parameters.detectXhtml === false ? 'xml' : detected;
      this.parameters = overrideParameters({ indent: method !== 'xml' }, this.parameters, { method });
      return this.openWriter();
    });
  }
}

export function serializeSequence(items: Sequence, parameters: OutputParameters): string {
  const serialization = new Serialization(parameters);
  serialization.close(items);
  return serialization.text;
}
