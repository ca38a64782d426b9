import type { Expand } from './characters.ts';
import type { OutputParameters } from './parameters.ts';

/** How the elements of one name are written, worked out when the first of them comes. */
export interface ElementForm {
  readonly prefix: string;
  /** The start tag up to its attributes. */
  readonly start: string;
  /** The same, after the `>` that closes the parent's start tag. */
  readonly startInParent: string;
  /** What follows the attributes if there is no content. */
  readonly emptyEnd: string;
  readonly end: string;
  /** Writes its text nodes. */
  readonly expandText: Expand;
}

/** How the attributes of one name are written. */
export interface AttributeForm {
  readonly prefix: string;
  /** From the space before the name to the opening quotation mark. */
  readonly start: string;
}

interface Forms {
  readonly elements: Map<string, ElementForm>;
  readonly attributes: Map<string, AttributeForm>;
}

const MOST_SHARED_FORMS = 2000;
const MOST_STYLES = 16;
const formsByStyle = /* @__PURE__ */ new Map<string, Forms>();

export function newForms(): Forms {
  return { elements: new Map(), attributes: new Map() };
}

/** Small results would spend most of their time on forms, so writers of one style share them. */
export function sharedForms({ method = 'xml', version, htmlVersion }: OutputParameters): Forms {
  const style = version === undefined && htmlVersion === undefined ? method : `${method} ${version} ${htmlVersion}`;
  let forms = formsByStyle.get(style);
  if (forms === undefined || forms.elements.size + forms.attributes.size > MOST_SHARED_FORMS) {
    if (formsByStyle.size > MOST_STYLES) formsByStyle.clear();
    forms = newForms();
    formsByStyle.set(style, forms);
  }
  return forms;
}
