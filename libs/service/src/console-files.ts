import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join, relative, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Problem } from '@fisc/problems';
import { packageRoot } from '@fisc/release';
import type { FastifyInstance, FastifyRequest } from 'fastify';

const FOLDER = join(packageRoot, 'dist/console');
const API_PATHS = /^\/(v\d+|docs|openapi\.json|health|metrics)(\/|$)/;
const MEDIA_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};
const HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    ...['script', 'style', 'img', 'font', 'connect'].map((kind) => `${kind}-src 'self'`),
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; '),
  'cross-origin-opener-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  vary: 'accept, accept-encoding',
};

type Files = Map<string, { plain: Buffer; gzipped: Buffer }>;

/** Held in memory by address, so that no request ever names a path on the disk. */
function readFiles(): Files {
  if (!existsSync(join(FOLDER, 'index.html')))
    throw new Problem(404, 'console_not_built', 'The console is not built. Run "npm run build".');
  const entries = readdirSync(FOLDER, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return new Map(
    entries.map(({ parentPath, name }) => {
      const plain = readFileSync(join(parentPath, name));
      return [`/${relative(FOLDER, join(parentPath, name)).replaceAll(sep, '/')}`, { plain, gzipped: gzipSync(plain) }];
    }),
  );
}

/** The browser routes the console's pages, so each is the same document. A missing file or an API client gets a 404. */
const isPage = (path: string, { headers: { accept = '*/*' } }: FastifyRequest) =>
  path === '/' || (extname(path) === '' && /text\/html|^\*\/\*/.test(accept));

/** Every process serves the console, so a proxy can send any path that is not the API's to any of them. */
export function addConsole(server: FastifyInstance): void {
  let files: Files | undefined;
  server.get('/*', (request, reply) => {
    const [path = '/'] = request.url.split('?');
    if (API_PATHS.test(path)) return reply.callNotFound();
    files ??= readFiles();
    const name = isPage(path, request) ? '/index.html' : path;
    const file = files.get(name);
    if (!file) return reply.callNotFound();

    // An asset's name holds the hash of its content.
    const caching = name.startsWith('/assets/') ? 'public, max-age=31536000, immutable' : 'no-store';
    void reply
      .headers({ ...HEADERS, 'cache-control': caching })
      .type(MEDIA_TYPES[extname(name)] ?? 'text/plain; charset=utf-8');
    const takesGzip = /\bgzip\b(?!;q=0(\.0*)?(,|$))/.test(request.headers['accept-encoding'] ?? '');
    return takesGzip ? reply.header('content-encoding', 'gzip').send(file.gzipped) : reply.send(file.plain);
  });
}
