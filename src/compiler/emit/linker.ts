import { locateByFrames, type Printed } from '../../runtime/core/places.ts';
import type { XProcessException } from '../../runtime/errors.ts';
import type { CompiledProgram } from '../../runtime/execution.ts';
import type { Units } from '../analyse/analyse.ts';
import type { Global, Program, Routine } from '../ir/nodes.ts';
import { type Emitted, emit, emitUnit, NO_UNITS } from './emit.ts';
import { type EmitOptions, Linkage } from './linkage.ts';
import { FIRST_LINE, instantiate, type LoadedProgram, newProgramName } from './load.ts';
import { Numbering } from './numbering.ts';
import { joinPrinted, print } from './print.ts';

/**
 * Loads a program a unit at a time: each routine and global is emitted when a run first reaches it. The IR is
 * optimised already and emitting changes none of it, so a run that is stopped in the middle of that does no harm.
 */
export class Linker<Properties> implements LoadedProgram<Properties> {
  readonly program: CompiledProgram<Properties>;
  /** For generated code: the functions and the constants that have been made. */
  readonly values: unknown[] = [];
  private readonly shared = new Numbering<unknown>();
  private readonly linkage: Linkage;
  private readonly units: Units;
  /** Of the names of its files, which end in the number of their part. */
  private readonly prefix = `${newProgramName()}-part-`;
  private readonly parts: Printed[] = [];

  constructor(program: Program, units: Units, options: EmitOptions) {
    this.units = units;
    this.linkage = new Linkage(program, units, options, this.shared);
    this.program = this.load(emit(this.linkage, NO_UNITS, print)) as CompiledProgram<Properties>;
  }

  /** For generated code. */
  get slotCount(): number {
    return this.linkage.slots.values.length;
  }

  /** For generated code: the function of a routine or a global. */
  link(index: number): unknown {
    const unit = this.shared.values[index] as Routine | Global;
    this.values[index] ??= this.load(emitUnit(this.linkage, unit, print));
    return this.values[index];
  }

  /** The code of all the units, as it would be in one scope. */
  readonly source = (): string => {
    const { program, options } = this.linkage;
    const { parts } = emit(new Linkage(program, this.units, options), this.units, print);
    return joinPrinted(parts).source;
  };

  readonly locate = (error: XProcessException): void => {
    locateByFrames(error, this.prefix, ([part, line, column]) => ({
      printed: this.parts[part],
      line: line - FIRST_LINE,
      column,
    }));
  };

  private load({ parts, captured }: Emitted<Printed>): unknown {
    const printed = joinPrinted(parts);
    const file = this.prefix + (this.parts.push(printed) - 1);
    return instantiate(printed.source, file, captured, this.locate, this);
  }
}
