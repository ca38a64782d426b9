import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import * as esbuild from 'esbuild';
import { JSDOM } from 'jsdom';
import { rollup } from 'rollup';
import * as vite from 'vite';
import webpack from 'webpack';
import { build, ROOT, template } from '../api/support.ts';
import { printedBy, projectWith, SOURCES } from './support.ts';

const ENTRY = `import page, { newDynamicContext } from './page.xsl'; import total from './total.xq';
  console.log(page.executeToString('<a>12</a>', newDynamicContext({ parts: 3 })), total.executeToString('<a>8</a>'));`;

/** Each bundles entry.js into out.mjs, and gives the files that it would watch, or throws what it reports. */
const BUNDLERS = {
  async esbuild(folder: string, plugin) {
    const options = { absWorkingDir: folder, bundle: true, format: 'esm', logLevel: 'silent' } as const;
    await esbuild
      .build({ ...options, entryPoints: ['entry.js'], outfile: 'out.mjs', sourcemap: true, plugins: [plugin] })
      .catch(({ errors: [{ text, location }] }) => Promise.reject({ message: text, loc: location }));
  },

  async rollup(folder: string, plugin) {
    const resolver = { name: 'node', resolveId: (id) => (id.startsWith('xjit') ? resolveIn(folder, id) : null) };
    const bundle = await rollup({ input: join(folder, 'entry.js'), plugins: [plugin, resolver] });
    await bundle.write({ file: join(folder, 'out.mjs'), sourcemap: true });
    return bundle.watchFiles;
  },

  async vite(folder: string, plugin) {
    const lib = { entry: 'entry.js', formats: ['es' as const], fileName: () => 'out.mjs' };
    const options = { lib, outDir: '.', emptyOutDir: false, sourcemap: true };
    await vite
      .build({ root: folder, configFile: false, logLevel: 'silent', plugins: [plugin], build: options })
      .catch((error) => Promise.reject(error.errors?.[0] ?? error));
  },

  async webpack(folder: string, plugin) {
    const { compilation } = await promisify(webpack)({
      context: folder,
      mode: 'production',
      devtool: 'source-map',
      entry: './entry.js',
      output: { path: folder, filename: 'out.mjs' },
      plugins: [plugin],
    });
    if (compilation.errors.length > 0) throw compilation.errors[0];
    return [...compilation.fileDependencies];
  },
};

const resolveIn = (folder: string, id: string) => createRequire(join(folder, 'entry.js')).resolve(id);

describe('xjit/unplugin', () => {
  let xjit = null;
  before(async () => {
    build();
    xjit = (await import('xjit/unplugin')).default;
  });

  for (const [name, bundle] of Object.entries(BUNDLERS)) {
    it(`makes a bundle with ${name}, without the compiler or unused functions`, async () => {
      const folder = projectWith({ ...SOURCES, 'entry.js': ENTRY });
      const watched = await bundle(folder, xjit[name]());
      expect(printedBy(folder, `import './out.mjs'`, '--disallow-code-generation-from-strings')).to.equal(
        '<p>4</p> 9\n',
      );
      expect(readFileSync(join(folder, 'out.mjs'), 'utf8')).not.to.match(/new Function|XPST0003|fn:format-date/);
      expect(JSON.parse(readFileSync(join(folder, 'out.mjs.map'), 'utf8')).sources.join()).to.contain('lib/share.xsl');
      if (watched) expect(watched).to.include(join(folder, 'lib/share.xsl'));
    });

    it(`reports a static error through ${name}, with its place`, async () => {
      const broken = SOURCES['lib/share.xsl'].replace('$b}', '$c}');
      const folder = projectWith({ ...SOURCES, 'lib/share.xsl': broken, 'entry.js': ENTRY });
      const error = await bundle(folder, xjit[name]()).then(
        () => expect.fail('The build succeeded'),
        (error) => error,
      );
      expect(error.message).to.match(/lib\/share\.xsl:4:\d+: XPST0008/);
      // webpack's errors have a message alone.
      if (name !== 'webpack') expect([error.loc.file.split('/').pop(), error.loc.line]).to.eql(['share.xsl', 4]);
    });
  }

  it('lets a build configure each compilation, and brings the compiler to a file that evaluates', async () => {
    const folder = projectWith({
      'a.xsl': template('<xsl:evaluate xpath="$text"/>', '<xsl:param name="text" static="yes"/>'),
      'entry.js': `import a from './a.xsl'; console.log(a.executeToString());`,
    });
    await BUNDLERS.esbuild(
      folder,
      xjit.esbuild({ configure: (context) => context.bindStaticParameter('text', '6 * 7') }),
    );
    expect(printedBy(folder, `import './out.mjs'`)).to.equal('42\n');
  });

  it("serves a stylesheet from Vite's development server, and its text for ?raw", async () => {
    const root = projectWith(SOURCES);
    const options = { root, configFile: false, logLevel: 'silent', plugins: [xjit.vite()] } as const;
    const server = await vite.createServer({ ...options, server: { middlewareMode: true, ws: false } });
    try {
      expect((await server.ssrLoadModule('/page.xsl')).default.executeToString('<a>8</a>')).to.equal('<p>4</p>');
      expect((await server.ssrLoadModule('/page.xsl?raw')).default).to.equal(SOURCES['page.xsl']);
    } finally {
      await server.close();
    }
  });

  it('builds the example, whose page renders', async () => {
    const root = projectWith({});
    cpSync(join(ROOT, 'examples/vite'), root, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
    symlinkSync(join(ROOT, 'node_modules/vite'), join(root, 'node_modules/vite'));
    await vite.build({ root, logLevel: 'silent', build: { modulePreload: false } });
    const [script] = readdirSync(join(root, 'dist/assets')).filter((name) => name.endsWith('.js'));
    const { window } = new JSDOM(readFileSync(join(root, 'dist/index.html')), { runScripts: 'outside-only' });
    Object.assign(window, { TextDecoder, TextEncoder }).eval(readFileSync(join(root, 'dist/assets', script), 'utf8'));
    const titles = () => [...window.document.querySelectorAll('cite')].map(({ textContent }) => textContent);
    expect(titles()).to.eql(['Emma', 'Frankenstein', 'Middlemarch']);
    const input = window.document.querySelector('input');
    input.value = '1850';
    input.dispatchEvent(new window.Event('input'));
    expect(titles()).to.eql(['Middlemarch']);
  });
});
