import type { Language } from './job.ts';
import books from './samples/books.xml';
import chart from './samples/chart.xq';
import json from './samples/json.xsl';
import lookup from './samples/lookup.xpath';
import nodes from './samples/nodes.xpath';
import primes from './samples/primes.xq';
import report from './samples/report.xq';
import shelves from './samples/shelves.xsl';
import update from './samples/update.xsl';

export type View = 'result' | 'page' | 'code';

export interface Sample {
  readonly title: string;
  readonly source: string;
  readonly input: string;
  /** Where it looks best. */
  readonly view: View;
}

export const SAMPLES: Readonly<Record<Language, readonly Sample[]>> = {
  xslt: [
    { title: 'Group into a page', source: shelves, input: books, view: 'page' },
    { title: 'Change a few nodes', source: update, input: books, view: 'result' },
    { title: 'XML to JSON', source: json, input: books, view: 'result' },
  ],
  xquery: [
    { title: 'Join and summarise', source: report, input: books, view: 'result' },
    { title: 'Draw a chart', source: chart, input: books, view: 'page' },
    { title: 'Count primes', source: primes, input: '', view: 'code' },
  ],
  xpath: [
    { title: 'Select nodes', source: nodes, input: books, view: 'result' },
    { title: 'Maps and functions', source: lookup, input: books, view: 'result' },
  ],
};
