import { XPathExecutable } from '../api/executable.ts';
import type { Language } from '../api/preparing/languages.ts';
import { located } from '../compiler/ir/build.ts';
import { call } from '../compiler/ir/call.ts';
import type { Expression } from '../compiler/ir/nodes.ts';
import { replaceChildren } from '../compiler/ir/traverse.ts';
import { lowerXPath } from '../compiler/xquery/index.ts';
import type { Builtin } from '../runtime/functions/builtin.ts';
import { firstAsNumber, firstAsOperand, firstAsString, fnConcat, fnNumber, fnString, fnSum } from '../runtime/index.ts';
import { xpath1Number, xpath1String, xpath1Sum } from '../runtime/xpath1.ts';

const REPLACEMENTS = new Map<Builtin, Builtin>([
  [fnString, xpath1String],
  [fnNumber, xpath1Number],
  [fnSum, xpath1Sum],
  [firstAsString, xpath1String],
  [firstAsNumber, xpath1Number],
  [firstAsOperand, xpath1Number],
]);

/** XPath in compatibility mode, with XPath 1.0's own conversions between numbers and strings. */
export const XPATH_1: Language<XPathExecutable> = (preparation, loader, text) => {
  const options = { ...preparation.options(loader, null), compatibilityMode: true, chainsComparisons: true };
  const program = lowerXPath(text as string, options);
  program.main = convertAsXPath1(program.main);
  return new XPathExecutable(preparation.compile(program));
};

function convertAsXPath1(node: Expression): Expression {
  replaceChildren(node, convertAsXPath1);
  if (node.kind !== 'call') return node;
  const { builtin } = node.definition;
  const values = node.arguments as Expression[];
  if (builtin === fnConcat) node.arguments = values.map((value) => call(xpath1String, [value]));
  const replacement = REPLACEMENTS.get(builtin);
  return replacement === undefined ? node : located(call(replacement, [values[0]]), node.at);
}
