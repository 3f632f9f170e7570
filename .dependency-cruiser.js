const { existsSync, readdirSync, readFileSync } = require('node:fs');

const services = 'settlement|spi|disbursement|reconciliation|access|console';
const pure = 'money|calendar|nacha|x12|bai2|fixed-width|tables|text';
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

/** `areas.json` lists a service's areas, the lowest first. */
function areaRules(service) {
  const file = `${__dirname}/apps/${service}/areas.json`;
  if (!existsSync(file)) return [];
  const areas = Object.keys(JSON.parse(readFileSync(file, 'utf8')));
  const src = `^apps/${service}/src/`;
  const inAny = `${src}(${areas.join('|')})/`;
  return [
    ...areas
      .slice(0, -1)
      .map((area, i) =>
        rule(
          'an-area-imports-only-those-below-it',
          { path: `${src}${area}/` },
          { path: `${src}(${areas.slice(i + 1).join('|')})/` },
        ),
      ),
    rule(
      'an-area-is-entered-by-its-index',
      { path: `${src}([^/]+)` },
      { path: inAny, pathNot: [`${src}$1/`, `${inAny}index\\.ts$`] },
    ),
    rule(
      'what-the-areas-share-knows-no-area',
      { path: src, pathNot: [inAny, `${src}${service}\\.module\\.ts$`] },
      { path: inAny },
    ),
  ];
}

module.exports = {
  forbidden: [
    ...readdirSync(`${__dirname}/apps`).flatMap(areaRules),
    rule('no-import-runs-in-a-circle', {}, { circular: true }),
    rule('every-import-resolves', {}, { couldNotResolve: true }),
    rule(
      'services-never-import-one-another',
      { path: `^apps/(${services})/` },
      { path: '^apps/', pathNot: '^apps/$1/' },
    ),
    rule('libraries-know-no-app', { path: '^libs/' }, { path: '^apps/' }),
    rule('the-console-uses-only-the-api', { path: '^apps/console/' }, { path: '^libs/' }),
    rule(
      'pure-libraries-know-no-framework',
      { path: `^libs/(${pure})/` },
      { path: [`^libs/(?!(${pure})/)`, 'node_modules/(@nestjs|typeorm|pg|fastify|kafkajs)/'] },
    ),
    rule(
      'kafkajs-stays-behind-one-module',
      { pathNot: '^libs/messaging/src/kafka/' },
      { path: 'node_modules/kafkajs/' },
    ),
    rule(
      'production-knows-no-sandbox',
      { pathNot: ['^apps/sandbox/', '^apps/cli/src/(commands/sandbox-run|sandbox-folder)\\.ts$'] },
      { path: '^apps/sandbox/' },
    ),
    rule(
      'the-sandbox-loads-only-on-demand',
      { path: '^apps/cli/', pathNot: '/sandbox-run\\.ts$' },
      { path: ['^apps/sandbox/', '/sandbox-run\\.ts$'], dependencyTypesNot: ['dynamic-import', 'type-only'] },
    ),
    rule('the-product-imports-no-test-code', {}, { path: '^(test|bench)/' }),
  ],
  options: {
    exclude: { path: ['^(apps|libs)/.*(\\.spec\\.ts$|/testing/)'] },
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
