import { Decoration, type EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';

const KEYWORDS = `and array as ascending at by case catch declare default descending div else eq every for function ge group
  gt idiv if in instance le let lt map mod ne of option or order return satisfies some switch then to try variable where`;

/** Enough to colour XPath and XQuery, a line at a time. */
const TOKENS = {
  comment: /\(:.*?:\)/,
  string: /"[^"]*"|'[^']*'/,
  variable: /\$[\w.-]+/,
  tag: /<\/?[A-Za-z][\w:.-]*>?|\/>/,
  keyword: new RegExp(`(?<![\\w@/:-])(?:${KEYWORDS.split(/\s+/).join('|')})(?=\\s|$)`),
};

const patterns = Object.entries(TOKENS).map(([kind, { source }]) => `(?<${kind}>${source})`);

const decorator = new MatchDecorator({
  regexp: new RegExp(patterns.join('|'), 'g'),
  decoration: ({ groups }) => Decoration.mark({ class: `token-${Object.keys(TOKENS).find((kind) => groups?.[kind])}` }),
});

export const xquery = ViewPlugin.define(
  (view: EditorView) => ({
    tokens: decorator.createDeco(view),
    update(update: ViewUpdate) {
      this.tokens = decorator.updateDeco(update, this.tokens);
    },
  }),
  { decorations: ({ tokens }) => tokens },
);
