const LONGEST_QUOTATION = 60;

/** As much of a text as a message shows. */
export function shortened(text: string): string {
  return text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text;
}
