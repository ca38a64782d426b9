import text from './books.xml?raw';
import shelf, { newDynamicContext, parseXML } from './shelf.xsl';

const books = parseXML(text);
const input = document.querySelector('input');

function render() {
  const context = newDynamicContext({ since: Math.trunc(Number(input.value)) });
  document.querySelector('main').innerHTML = shelf.executeToString(books, context);
}

input.addEventListener('input', render);
render();
