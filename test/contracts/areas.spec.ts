import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageRoot } from '@fisc/release';
import { newFolder } from '../support/files';

const FILES = {
  'tsconfig.json': '{}',
  'apps/shop/areas.json': '{ "stock": [], "sales": [] }',
  'apps/shop/src/shop.module.ts': "import './sales'; import './stock';",
  'apps/shop/src/words.ts': '',
  'apps/shop/src/stock/index.ts': "import './shelf';",
  'apps/shop/src/stock/shelf.ts': "import '../words';",
  'apps/shop/src/sales/index.ts': "import './till';",
  'apps/shop/src/sales/till.ts': "import '../stock';",
  'apps/shop/src/stock/upward.ts': "import '../sales';",
  'apps/shop/src/sales/past-the-index.ts': "import '../stock/shelf';",
  'apps/shop/src/back-door.ts': "import './sales';",
};

it("fails the imports that run against the areas' order, and no others", () => {
  const folder = newFolder();
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  copyFileSync(join(packageRoot, '.dependency-cruiser.js'), join(folder, '.dependency-cruiser.js'));
  const cruiser = join(packageRoot, 'node_modules/.bin/depcruise');
  const { status, stdout } = spawnSync(cruiser, ['apps'], { cwd: folder, encoding: 'utf8' });

  expect([...stdout.matchAll(/error ([\w-]+): \S*src\/(\S+)/g)].map(([, rule, file]) => [file, rule]).sort()).toEqual([
    ['back-door.ts', 'what-the-areas-share-knows-no-area'],
    ['sales/past-the-index.ts', 'an-area-is-entered-by-its-index'],
    ['stock/upward.ts', 'an-area-imports-only-those-below-it'],
  ]);
  expect(status).not.toBe(0);
});
