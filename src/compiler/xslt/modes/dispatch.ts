import { integerOr } from '../../../runtime/index.ts';
import { empty, literal, newVariable, node, reference } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import type { Compilation } from '../compilation.ts';
import { UNNAMED_MODE } from '../components/declare.ts';
import { Frame } from '../frame.ts';
import { narrowed, type Scope } from '../scope.ts';
import { CURRENT_MODE } from '../state.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { allModes, type Mode, modeNamed } from './mode.ts';
import { lowerRuleSelection } from './selector.ts';

// A mode has up to two routines: one that chooses among all its rules, and one that takes a range of ranks.

function newDispatcher(
  compilation: Compilation,
  role: string,
  range: Variable | null,
  body: (frame: Frame) => Expression,
): Frame {
  const frame = new Frame(compilation, role, null, null);
  if (range !== null) frame.routine.parameters.push({ variable: range, fallback: null });
  compilation.defer(() => {
    frame.routine.body = body(frame);
  });
  return frame;
}

function wholeDispatcher(mode: Mode): Frame {
  return newDispatcher(mode.compilation, 'mode', null, (frame) => lowerRuleSelection(mode, frame, null));
}

function rangeDispatcher(mode: Mode): Frame {
  const range = newVariable('rules');
  return newDispatcher(mode.compilation, 'restOfMode', range, (frame) => lowerRuleSelection(mode, frame, range));
}

/** Applies templates to the context item. `range` holds a `RankRange` that limits the choice of rules. */
export function applyMode(mode: Mode, scope: Scope, range: Variable | null = null): Expression {
  if (range === null) return mode.local(wholeDispatcher).call(scope);
  return mode.local(rangeDispatcher).call(scope, [reference(range)]);
}

function switchOnMode(compilation: Compilation, range: Variable | null): Frame {
  return newDispatcher(compilation, 'currentMode', range, (frame) => {
    const scope = frame.scope('present');
    const cases = compilation
      .local(allModes)
      .map((mode) => ({ labels: [mode.number], body: applyMode(mode, scope, range) }));
    return node('switch', { subject: scope.state(CURRENT_MODE), cases, otherwise: empty() });
  });
}

function anyWholeMode(compilation: Compilation): Frame {
  return switchOnMode(compilation, null);
}

function anyModeRange(compilation: Compilation): Frame {
  return switchOnMode(compilation, newVariable('rules'));
}

/** As `applyMode`, in the current mode, which is the unnamed one outside template rules. */
export function applyCurrentMode(element: StyleElement, scope: Scope, range: Variable | null = null): Expression {
  const { compilation, root } = element.package;
  const current = scope.state(CURRENT_MODE);
  const unnamed = modeNamed(root, UNNAMED_MODE);
  const present = narrowed(scope, scope.focus.item);
  if (current.kind === 'literal')
    return applyMode(compilation.local(allModes)[current.value as number], present, range);
  const inner = present.withState(CURRENT_MODE, () =>
    call(integerOr, [scope.state(CURRENT_MODE), literal(unnamed.number)]),
  );
  if (range === null) return compilation.local(anyWholeMode).call(inner);
  return compilation.local(anyModeRange).call(inner, [reference(range)]);
}
