// Builds the visualiser into dist/web. Its URLs are relative, so any static host can serve it.
import { build } from 'vite';

/** From a file: URL, browsers load no module and nothing that is marked `crossorigin`. */
const openFromDisk = {
  name: 'open-from-disk',
  transformIndexHtml: {
    order: 'post',
    handler: (html) => html.replace('type="module"', 'defer').replaceAll(' crossorigin', ''),
  },
};

/** Chrome 109 and Firefox 115 are the last for Windows 7, which classrooms still run. */
const OLDEST_BROWSERS = ['chrome109', 'firefox115', 'safari16'];

export function buildWeb() {
  return build({
    root: 'web',
    base: './',
    logLevel: 'warn',
    plugins: [openFromDisk],
    build: {
      target: OLDEST_BROWSERS,
      outDir: '../dist/web',
      emptyOutDir: true,
      license: { fileName: 'THIRD-PARTY-NOTICES.md' },
      // Inlined as data: URLs, assets would need a looser content security policy.
      assetsInlineLimit: 0,
      cssCodeSplit: false,
      modulePreload: false,
      rolldownOptions: {
        // `kmp web --export` finds the files by these names.
        output: { format: 'iife', entryFileNames: 'app.js', assetFileNames: '[name][extname]' },
      },
    },
  });
}
