import { XProcessException } from '../../../runtime/errors.ts';
import { DEFAULT_DECIMAL_FORMAT, type DecimalFormat } from '../../../runtime/format/decimal-format.ts';
import { attempt } from '../../../runtime/functions/resources.ts';
import { decimalFormatOf } from '../../xquery/decimal-formats.ts';
import type { Package } from '../components/package.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { syntaxOf } from '../stylesheet/syntax.ts';
import { groupByName, winningValue } from './precedence.ts';

/** The rules are those of XQuery, under other error codes. */
function decimalFormat(declarations: readonly StyleElement[]): DecimalFormat {
  const attributes = Object.keys(syntaxOf('decimal-format')?.attributes ?? {}).filter((name) => name !== 'name');
  const properties = attributes.flatMap((name) => {
    const value = winningValue(declarations, name, 'XTSE1290', (element) => element.required(name));
    return value === undefined ? [] : [[name, value] as const];
  });
  const format = attempt(() => decimalFormatOf(properties));
  if (!(format instanceof XProcessException)) return format;
  declarations.at(-1)?.report(format.code === 'XQST0098' ? 'XTSE1300' : 'XTSE1295', format.message);
  return DEFAULT_DECIMAL_FORMAT;
}

function decimalFormats(owner: Package): ReadonlyMap<string, DecimalFormat> {
  const formats = new Map([['', DEFAULT_DECIMAL_FORMAT]]);
  for (const [eqName, declarations] of groupByName(owner.declarations('decimal-format'))) {
    formats.set(eqName, decimalFormat(declarations));
  }
  return formats;
}

/** By `eqName`, with the unnamed one under ''. */
export function decimalFormatsOf(owner: Package): ReadonlyMap<string, DecimalFormat> {
  return owner.local(decimalFormats);
}
