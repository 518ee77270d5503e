// Builds the visualiser into dist/web. Its URLs are relative, so any static host can serve it.
import { build } from 'vite';

export function buildWeb() {
  return build({
    root: 'web',
    base: './',
    logLevel: 'warn',
    build: {
      outDir: '../dist/web',
      emptyOutDir: true,
      license: { fileName: 'THIRD-PARTY-NOTICES.md' },
      // Inlined as data: URLs, assets would need a looser content security policy.
      assetsInlineLimit: 0,
      modulePreload: false,
    },
  });
}
