import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const SUBJECT = 'xjit';
export const ORACLE = 'saxon';

export const LANGUAGES: Readonly<Record<string, readonly string[]>> = {
  xjit: ['xslt', 'xquery', 'xpath'],
  saxon: ['xslt', 'xquery', 'xpath'],
  'saxon-js': ['xslt', 'xpath'],
  fontoxpath: ['xquery', 'xpath'],
  xpath: ['xpath'],
  saxes: [],
  xmllint: [],
};

export const PEERS = join(import.meta.dirname, 'peers');
export const SAXON_JAR = process.env.SAXON_JAR ?? '/usr/share/java/Saxon-HE.jar';
const DRIVERS = join(import.meta.dirname, 'drivers');
/** The stack, in kB, stays within the 8 MB that a process usually has. */
const NODE_OPTIONS = ['--expose-gc', '--max-old-space-size=4096', '--stack-size=6000'];

export function installPeers(): void {
  const { dependencies } = JSON.parse(readFileSync(join(PEERS, 'package.json'), 'utf8'));
  if (Object.keys(dependencies).every((name) => existsSync(join(PEERS, 'node_modules', name)))) return;
  console.error('Installing the JavaScript peers in test/bench/peers.');
  execFileSync('npm', ['install', '--prefix', PEERS, '--no-package-lock', '--no-audit', '--no-fund'], {
    stdio: 'pipe',
  });
}

/** Gets an engine ready, and gives the command line of its driver. */
export function driverCommand(engine: string, scratch: string): string[] {
  if (engine !== ORACLE) {
    if (engine !== SUBJECT && engine !== 'saxes') installPeers();
    return [process.execPath, ...NODE_OPTIONS, join(DRIVERS, 'serve.js'), engine];
  }
  if (!existsSync(SAXON_JAR)) {
    throw new Error(`Saxon-HE is not at ${SAXON_JAR}: install Debian's libsaxonhe-java and a JDK, or set SAXON_JAR`);
  }
  if (!existsSync(join(scratch, 'SaxonDriver.class'))) {
    execFileSync('javac', ['-cp', SAXON_JAR, '-d', scratch, join(DRIVERS, 'SaxonDriver.java')], { stdio: 'pipe' });
  }
  return ['java', '-Xss64m', '-Xmx4g', '-cp', [SAXON_JAR, scratch].join(delimiter), 'SaxonDriver'];
}
