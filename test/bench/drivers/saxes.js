import { SaxesParser } from 'saxes';

/** The floor under any tree builder: the tokenizer alone, with no handlers and no tree. */
export function parse(bytes) {
  new SaxesParser().write(bytes.toString()).close();
}
