// The one-file script. It does nothing in a browser that has XSLT, unless its element has the attribute `data-force`.
import { renderDocument } from './rendering.ts';
import { install } from './xslt-processor.ts';

const script = document.currentScript;

if (install({ force: script?.hasAttribute('data-force') })) {
  if (document.readyState !== 'loading') renderDocument(script);
  else document.addEventListener('DOMContentLoaded', () => renderDocument(script), { once: true });
}
