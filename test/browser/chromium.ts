import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

function findChromium(): string {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (found === undefined) throw new Error('There is no chromium on the PATH: install it, or set CHROMIUM to its path');
  return found;
}

/** Without `hasXSLT`, it is the browser that Chromium is about to become. */
export function launchChromium({ hasXSLT }: { hasXSLT: boolean }): Promise<Browser> {
  const feature = `--${hasXSLT ? 'enable' : 'disable'}-blink-features=XSLT`;
  return chromium.launch({ executablePath: findChromium(), args: [...QUIET, feature] });
}
