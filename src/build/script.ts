import { build } from 'rolldown';
import { noticeOf, PACKAGE_ROOT } from './package.ts';

/** The one-file script for browsers: `XSLTProcessor`, with all of the compiler. */
export async function bundleScript(): Promise<string> {
  const { output } = await build({
    cwd: PACKAGE_ROOT,
    input: 'src/browser/script.ts',
    platform: 'browser',
    write: false,
    output: { format: 'iife', minify: true, postBanner: ({ moduleIds }) => noticeOf(moduleIds) },
  });
  // An XML page in another encoding would have the script read in that one.
  return `\uFEFF${output[0].code}`;
}
