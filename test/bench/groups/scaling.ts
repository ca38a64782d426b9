import type { Session } from '../session.ts';

const stylesheet = (declarations: string) => `
  <xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:output omit-xml-declaration="yes"/>${declarations}
  </xsl:stylesheet>`;

const onRoot = (body: string) => `<xsl:template match="/*"><result>${body}</result></xsl:template>`;

const JOBS = {
  identity: `
    <xsl:template match="@* | node()"><xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy></xsl:template>`,
  grouping: onRoot(`
    <xsl:for-each-group select="order" group-by="customer">
      <group key="{current-grouping-key()}" size="{count(current-group())}"/>
    </xsl:for-each-group>`),
  keys: `<xsl:key name="orders" match="order" use="@id"/>${onRoot(`
    <xsl:for-each select="order"><link><xsl:value-of select="key('orders', @follows)/customer"/></link></xsl:for-each>`)}`,
  sorting: onRoot(`
    <xsl:for-each select="order">
      <xsl:sort select="customer"/><xsl:sort select="amount" data-type="number"/>
      <id><xsl:value-of select="@id"/></id>
    </xsl:for-each>`),
};

function orders(megabytes: number): string {
  const records: string[] = [];
  for (let n = 1, size = 0; size < megabytes * 1e6; n++) {
    const scattered = (n * 2654435761) % 1000003;
    const note = `Parcel ${n} goes to dock ${scattered % 97}, and is to be kept upright and dry on the way.`;
    const fields = `<customer>c${scattered % 50021}</customer><amount>${scattered / 100}</amount><note>${note}</note>`;
    records.push(`<order id="o${n}" follows="o${1 + (scattered % n)}">${fields}</order>\n`);
    size += records.at(-1).length;
  }
  return `<orders>${records.join('')}</orders>`;
}

/** Parsing and one transformation in a fresh process. Time and peak memory are linear if a job's rows are equal. */
export async function* scaling(session: Session) {
  const documents = [
    ...Object.keys(JOBS).flatMap((job) =>
      session.options.megabytes.map((size) => [job, `${size}MB`, () => orders(size)] as const),
    ),
    ['identity', '5000-deep', () => `${'<a>'.repeat(5000)}text${'</a>'.repeat(5000)}`] as const,
    ['identity', 'million-siblings', () => `<a>${'<b>text</b>'.repeat(1e6)}</a>`] as const,
  ];
  for (const [job, shape, generate] of documents.filter(([job, shape]) => session.wants(`${job}-${shape}`))) {
    const program = session.write('scaling.xsl', stylesheet(JOBS[job]));
    const request = { task: 'once', language: 'xslt', program, input: session.write('scaling.xml', generate()) };
    const ask = (engine: string) => session.askAfresh(engine, request);
    yield session.compareOutputs(await session.row(`${job}-${shape}`, ['xjit', 'saxon'], ask));
  }
}

/** The heap of a long-running process whose every document has new names. */
export async function* heap(session: Session) {
  const name = 'new-names-100000';
  if (!session.wants(name)) return;
  const program = session.write('heap.xsl', stylesheet(JOBS.identity));
  const request = { task: 'newNames', language: 'xslt', program, count: 100_000 };
  yield await session.row(name, ['xjit'], (engine) => session.askAfresh(engine, request));
}
