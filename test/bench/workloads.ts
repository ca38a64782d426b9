import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generateInvoice } from './rules/invoice.ts';
import { generateRuleSet } from './rules/rule-set.ts';
import type { Session } from './session.ts';

const PACKAGED_STYLESHEETS = '/usr/share/xml/docbook/stylesheet';
const INVOICE_LINES = [10, 100, 1000];

export interface Workload {
  readonly group: string;
  readonly name: string;
  readonly language: 'xslt' | 'xquery' | 'xpath';
  /** The paths of two files. */
  readonly program: string;
  readonly input: string;
}

/**
 * DocBook XSL tidies its paragraphs where it finds EXSLT's sets module, which xjit has and Saxon-HE has not.
 * With that turned off, both do the same work.
 */
function importing(stylesheet: string): string {
  return `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:import href="${pathToFileURL(stylesheet)}"/><xsl:param name="html.cleanup" select="0"/></xsl:stylesheet>`;
}

function listedWorkloads(list: string, session: Session): Workload[] {
  const folder = dirname(list);
  return JSON.parse(readFileSync(list, 'utf8')).map(({ group, name, language, text, ...paths }, index) => {
    const source =
      paths.package === undefined ? text : importing(resolve(PACKAGED_STYLESHEETS, paths.package, paths.program));
    const program = source === undefined ? resolve(folder, paths.program) : session.write(`program-${index}`, source);
    return { group, name, language, program, input: resolve(folder, paths.input) };
  });
}

function ruleWorkloads(session: Session): Workload[] {
  const program = session.write('rules.xsl', generateRuleSet());
  return INVOICE_LINES.map((lines) => {
    const input = session.write(`invoice-${lines}.xml`, generateInvoice(lines));
    return { group: 'rules', name: `rules-${lines}`, language: 'xslt', program, input };
  });
}

export function loadWorkloads(list: string, session: Session): Workload[] {
  return [...listedWorkloads(list, session), ...ruleWorkloads(session)];
}
