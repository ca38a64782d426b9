import { fail } from '../errors.ts';
import { requireRoomForParts } from '../memory.ts';
import type { Regex } from './regex.ts';
import { NUMBERED_GROUPS } from './translate.ts';

/** The third argument of `fn:replace`, in the notation of JavaScript's `replace`. */
export function translateReplacement(replacement: string, { isLiteral, groupCount }: Regex): string {
  requireRoomForParts(replacement);
  if (isLiteral) return replacement.replaceAll('$', '$$$$');
  return replacement.replace(/\\[\\$]?|\$[0-9]*/g, (token) => {
    if (token === '\\\\') return '\\';
    if (token === '\\$') return '$$';
    if (token.length > 1) return groupReference(token.slice(1), groupCount);
    const follower = token === '$' ? 'a digit' : '\\ or $';
    return fail('FORX0004', `In the replacement "${replacement}", ${token} must be followed by ${follower}`);
  });
}

/** F&O 3.1 §5.6.4: digits that would make the number greater than both 9 and the count of groups are plain text. */
function groupReference(digits: string, groupCount: number): string {
  let length = digits.length;
  while (Number(digits.slice(0, length)) > Math.max(groupCount, 9)) length--;
  const group = Number(digits.slice(0, length));
  const rest = digits.slice(length);
  if (group > groupCount) return rest;
  if (group === 0) return `$&${rest}`;
  return group > NUMBERED_GROUPS ? `$<g${group}>${rest}` : `$${String(group).padStart(2, '0')}${rest}`;
}
