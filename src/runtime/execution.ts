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
  /** The slots of the globals that are being evaluated. */
  readonly pendingGlobals: number[] = [];
  /** The calls that are open, where they are kept in the heap. */
  callDepth = 0;
  private locals: Map<unknown, unknown> | null = null;

  constructor(environment: Environment, contextItem: Item | null) {
    this.environment = environment;
    this.contextItem = contextItem;
  }

  /** A run of another program within this one, with its own globals and this one's `local` state. */
  nested(contextItem: Item | null, environment: Environment = this.environment): Execution {
    const run = new Execution(environment, contextItem);
    this.locals ??= new Map();
    run.locals = this.locals;
    return run;
  }

  /** State that a feature keeps for this run, such as loaded documents. `create` makes it once and is its key. */
  local<State>(create: (run: Execution) => State): State {
    this.locals ??= new Map();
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
