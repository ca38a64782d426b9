import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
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

function listedWorkloads(list: string, session: Session): Workload[] {
  const folder = dirname(list);
  return JSON.parse(readFileSync(list, 'utf8')).map(({ group, name, language, text, ...paths }, index) => {
    const programs = paths.package === undefined ? folder : resolve(PACKAGED_STYLESHEETS, paths.package);
    const program = text === undefined ? resolve(programs, paths.program) : session.write(`program-${index}`, text);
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
