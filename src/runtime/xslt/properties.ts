import type { ResultParameters } from './results.ts';
import type { SpaceRules } from './whitespace.ts';

/** What the declarations of a stylesheet tell whoever runs it. */
export interface FeatureProperties {
  /** The output definitions by `eqName`, with the unnamed one under ''. */
  readonly outputs: ReadonlyMap<string, ResultParameters>;
  /** Null if the stylesheet strips no whitespace from source documents. */
  readonly spaceRules: SpaceRules | null;
  /** Whether source documents lose their type annotations. */
  readonly stripsTypes?: true;
}
