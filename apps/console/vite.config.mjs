import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const sandbox = process.env.FISC_URL ?? 'http://127.0.0.1:8080';

/** The Open Font License asks that its text travel with the font. */
const fontLicense = {
  name: 'font-license',
  writeBundle({ dir }) {
    const license = createRequire(import.meta.url).resolve('@fontsource-variable/inter/LICENSE');
    copyFileSync(license, join(dir, 'font-license.txt'));
  },
};

export default defineConfig({
  plugins: [react(), fontLicense],
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    // The content security policy allows no data: address.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    license: { fileName: 'licenses.md' },
  },
  server: { proxy: { '/v1': sandbox, '/openapi.json': sandbox } },
});
