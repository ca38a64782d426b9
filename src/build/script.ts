import { build } from 'rolldown';
import { noticeOf, PACKAGE_ROOT } from './package.ts';
import { TEMPLATE_PLUGIN } from './templates.ts';

/** The one-file script for browsers: `XSLTProcessor`, with all of the compiler. */
export async function bundleScript(): Promise<string> {
  const { output } = await build({
    cwd: PACKAGE_ROOT,
    input: 'src/browser/script.ts',
    platform: 'browser',
    plugins: [TEMPLATE_PLUGIN],
    write: false,
    output: { format: 'iife', minify: true, postBanner: ({ moduleIds }) => noticeOf(moduleIds) },
  });
  // An XML page in another encoding would have the script read in that one.
  return `\uFEFF${output[0].code}`;
}
