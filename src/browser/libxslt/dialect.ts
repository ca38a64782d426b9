// Where XSLT 1.0 in a browser differs from the backwards-compatible behaviour of XSLT 3.0, as a pass over the IR.
import { analyse } from '../../compiler/analyse/analyse.ts';
import { empty, forEach, literal, newFocus, reference } from '../../compiler/ir/build.ts';
import { call } from '../../compiler/ir/call.ts';
import type { Expression, Node, Program } from '../../compiler/ir/nodes.ts';
import { DOUBLES, Kind } from '../../compiler/ir/static-type.ts';
import { replaceChildren, replaceInRoutine } from '../../compiler/ir/traverse.ts';
import { definitionOf } from '../../compiler/library/catalogue.ts';
import type { Builtin } from '../../runtime/functions/builtin.ts';
import {
  firstAsString,
  fnConcat,
  fnFormatNumber,
  fnHead,
  fnNumber,
  fnString,
  fnSum,
  languageCollation,
  sortOrder,
  writeCopyOfFragment,
} from '../../runtime/index.ts';
import { libxsltFormatNumber, libxsltNumberAsText } from '../../runtime/libxslt.ts';

/** The places of two operands of `sortOrder`. */
const DATA_TYPE = 1;
const OF_LANGUAGE = 2;

/** That of one of `languageCollation`. */
const CASE_ORDER = 1;

export function adaptToLibxslt(program: Program): void {
  const { routines, globals } = analyse(program);
  program.main = adapt(program.main);
  for (const routine of routines) replaceInRoutine(routine, adapt);
  for (const global of globals) global.value = adapt(global.value);
}

function adapt(node: Expression): Expression {
  if (node.kind === 'call') adaptCall(node);
  else if (node.kind === 'simpleContent' && isFirstItem(node.content)) node.content = withNumberAsText(node.content);
  replaceChildren(node, adapt);
  return node;
}

function adaptCall(node: Node<'call'>): void {
  const values = node.arguments as Expression[];
  switch (node.definition.builtin) {
    case fnString:
    case firstAsString:
    case fnConcat:
      node.arguments = values.map(withNumberAsText);
      break;
    case writeCopyOfFragment:
      values[0] = withNumberAsText(values[0]);
      break;
    case fnFormatNumber:
      node.definition = definitionOf(libxsltFormatNumber);
      break;
    case fnSum:
      // Text that is not a number makes it NaN, and is no error.
      values[0] = mapped(values[0], fnNumber);
      break;
    case sortOrder:
      // Keys are text, in the order of a language and not of code points.
      values[DATA_TYPE] = withDefault(values[DATA_TYPE], 'text');
      if (values[OF_LANGUAGE].type.kinds === 0)
        values[OF_LANGUAGE] = call(languageCollation, [empty(), literal('upper-first')]);
      break;
    case languageCollation:
      values[CASE_ORDER] = withDefault(values[CASE_ORDER], 'upper-first');
      break;
  }
}

/** `xsl:value-of` and value templates take the first item, in a 1.0 stylesheet alone. */
function isFirstItem(node: Expression): boolean {
  return node.kind === 'call' && node.definition.builtin === fnHead;
}

function withNumberAsText(value: Expression): Expression {
  if ((value.type.kinds & (DOUBLES | Kind.decimal)) === 0) return value;
  return mapped(value, libxsltNumberAsText);
}

function mapped(values: Expression, builtin: Builtin): Expression {
  const focus = newFocus();
  return forEach(focus, values, call(builtin, [reference(focus.item)]));
}

function withDefault(attribute: Expression, value: string): Expression {
  return attribute.type.kinds === 0 ? literal(value) : attribute;
}
