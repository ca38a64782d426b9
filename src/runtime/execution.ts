import type { Environment } from './environment.ts';
import type { Output } from './output/output.ts';
import type { Dialect } from './output/start-tag.ts';
import type { Item, Sequence } from './values/item.ts';

/** The state of one run. Generated code passes it to every function as `run`, and keeps no other state. */
export class Execution {
  readonly environment: Environment;
  readonly contextItem: Item | null;
  /** The values of global variables, each set on first use. */
  readonly globals: unknown[] = [];
  private readonly locals = new Map<unknown, unknown>();

  constructor(environment: Environment, contextItem: Item | null) {
    this.environment = environment;
    this.contextItem = contextItem;
  }

  /** State that a feature keeps for this run, such as loaded documents. `create` makes it once and is its key. */
  local<State>(create: (run: Execution) => State): State {
    if (!this.locals.has(create)) this.locals.set(create, create(this));
    return this.locals.get(create) as State;
  }
}

/** What generated code evaluates to. It has `write` or `evaluate`, whichever suits its main expression. */
export interface CompiledProgram<Properties = unknown> {
  readonly dialect: Dialect;
  readonly baseURI: string | null;
  /** What a front end tells the executable, such as its output parameters. */
  readonly properties: Properties;
  readonly write?: (run: Execution, out: Output) => void;
  readonly evaluate?: (run: Execution) => Sequence;
}
