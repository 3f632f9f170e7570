import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageRoot } from '@fisc/release';
import { generatedFiles } from './files';

void generatedFiles().then((files) => {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(packageRoot, path)), { recursive: true });
    writeFileSync(join(packageRoot, path), content);
    console.log(path);
  }
});
