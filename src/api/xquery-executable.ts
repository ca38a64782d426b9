import type { OutputParameters } from '../runtime/serialize/parameters.ts';
import { WritingExecutable } from './executable.ts';
import { withDefaults } from './results/deliveries.ts';
import type { ResultParameters } from './results/output-options.ts';
import { XOutputParameters } from './results/output-parameters.ts';

/** A prepared query. */
export class XQueryExecutable extends WritingExecutable {
  /** A copy of the parameters with which the result is serialized: the prolog's, over the defaults. */
  getOutputParameters(): XOutputParameters {
    return new XOutputParameters(withDefaults(this.ownParameters(), false));
  }

  /** @internal */
  protected override ownParameters(): ResultParameters {
    const { outputParameters } = this.prepared.program.properties as { outputParameters: OutputParameters };
    // A query that names its output method is writing a document, which has an XML declaration unless it says not.
    return outputParameters.method === undefined
      ? outputParameters
      : { omitXmlDeclaration: false, ...outputParameters };
  }
}
