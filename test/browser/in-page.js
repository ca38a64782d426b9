// Runs in the page, for the tests and the benchmark alike.

/** A node as lines of text that show every node, name and namespace in it. */
function outline(node, indent = '') {
  if (node === null) return ['null'];
  const children = [...node.childNodes].flatMap((child) => outline(child, `${indent} `));
  return [indent + label(node), ...children];
}

function label(node) {
  if (node instanceof Document) return `${node.contentType} ${node.compatMode}`;
  if (node instanceof DocumentType) return `!${node.name} ${node.publicId} ${node.systemId}`;
  if (!(node instanceof Element)) return `${node.nodeName} ${JSON.stringify(node.nodeValue)}`;
  const attributes = [...node.attributes].map((each) => `${nameOf(each)}=${JSON.stringify(each.value)}`);
  return `<${[nameOf(node), ...attributes.sort()].join(' ')}>`;
}

function nameOf({ namespaceURI, prefix, localName }) {
  const namespace = namespaceURI === 'http://www.w3.org/1999/xhtml' ? 'html' : namespaceURI;
  return `${namespace ? `{${namespace}}` : ''}${prefix ? `${prefix}:` : ''}${localName}`;
}

/** The wording of a parser's complaint is the browser's affair, and changes. */
function outlineOfResult(result) {
  return result?.querySelector('parsererror') ? ['parsererror'] : outline(result);
}

export const parse = (text) => new DOMParser().parseFromString(text, 'application/xml');

/** All that can be seen of one case under one implementation. */
export async function observe(Processor, { stylesheet: stylesheetText, source: sourceText, script = '' }) {
  const processor = new Processor();
  const stylesheet = parse(stylesheetText);
  processor.importStylesheet(stylesheet);
  const AsyncFunction = (async () => {}).constructor;
  const body = `return [await (async () => { ${script} })(), source]`;
  const prepare = new AsyncFunction('processor', 'stylesheet', 'source', body);
  const [returned, source] = await prepare(processor, stylesheet, parse(sourceText));
  return {
    ...(returned === undefined ? {} : { returned }),
    htmlFragment: outlineOfResult(processor.transformToFragment(source, document)),
    xmlFragment: outlineOfResult(processor.transformToFragment(source, new Document())),
    document: outlineOfResult(processor.transformToDocument(source)),
  };
}

const TRANSFORMS = {
  transformToDocument: (processor, source) => processor.transformToDocument(source),
  transformToFragment: (processor, source) => processor.transformToFragment(source, document),
};

/** Lets the browser finish what results leave to do, such as freeing their documents. */
const pause = () => new Promise((resolve) => setTimeout(resolve));

async function medianTime(action, milliseconds) {
  const times = [];
  for (const end = performance.now() + milliseconds; performance.now() < end || times.length < 3; await pause()) {
    for (const batchEnd = performance.now() + 20; performance.now() < batchEnd; ) {
      const start = performance.now();
      action();
      times.push(performance.now() - start);
    }
  }
  return times.sort((one, other) => one - other)[times.length >> 1];
}

/** Milliseconds from DOM to DOM: warm, and for a stylesheet's first use, which compiles it. */
export async function measure(Processor, { stylesheet: text, source: sourceText, warmUp }) {
  const [stylesheet, source] = [parse(text), parse(sourceText)];
  const importing = (node) => {
    const processor = new Processor();
    processor.importStylesheet(node);
    return processor;
  };
  const firstUse = await medianTime(
    () => importing(stylesheet.cloneNode(true)).transformToDocument(source),
    warmUp / 4,
  );
  const processor = importing(stylesheet);
  const figures = {};
  for (const [name, transform] of Object.entries(TRANSFORMS)) {
    await medianTime(() => transform(processor, source), warmUp / 2);
    figures[name] = await medianTime(() => transform(processor, source), warmUp / 2);
  }
  return { ...figures, 'first use': firstUse };
}
