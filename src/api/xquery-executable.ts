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
    return (this.prepared.program.properties as { outputParameters: OutputParameters }).outputParameters;
  }
}
