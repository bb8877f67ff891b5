import { createReadStream, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, normalize } from 'node:path';

const CONTENT_TYPES = {
  '.js': 'text/javascript',
  '.html': 'text/html',
  '.css': 'text/css',
  '.json': 'application/json',
};

export function sendFile(response, path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) {
    response
      .writeHead(404, { 'content-type': 'text/html' })
      .end('<!doctype html><title>Not Found</title>');
    return;
  }
  const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
  response.writeHead(200, { 'content-type': type, 'content-length': stats.size });
  createReadStream(path).pipe(response);
}

/**
 * Serves folders to any origin on a free loopback port. `routes` maps the first part of a path to
 * a folder, or to a function of the response, the rest of the path and the query. `root` has any other file.
 */
export async function startFileServer(routes, root) {
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const [, first, ...rest] = pathname.split('/');
    const route = Object.hasOwn(routes, first) ? routes[first] : undefined;
    const path = decodeURIComponent(rest.join('/'));
    response.setHeader('access-control-allow-origin', '*');
    // An isolated page needs this on itself and on its workers' scripts.
    if (searchParams.has('isolated') || pathname.endsWith('worker.js'))
      response.setHeader('cross-origin-embedder-policy', 'require-corp');
    if (typeof route === 'function') route(response, path, searchParams);
    else if (route) sendFile(response, join(route, normalize(`/${path}`)));
    else if (root) sendFile(response, join(root, normalize(decodeURIComponent(pathname))));
    else response.writeHead(first === 'favicon.ico' ? 204 : 404).end();
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  return {
    port,
    origin: `http://localhost:${port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** A route that answers with the markup in its `html` query, under the policy in its `csp` query. `isolated` makes it cross-origin isolated. */
export function echoPage(response, _path, query) {
  if (query.has('isolated')) response.setHeader('cross-origin-opener-policy', 'same-origin');
  if (query.has('csp')) response.setHeader('content-security-policy', query.get('csp'));
  response
    .writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
    .end(`<!doctype html>${query.get('html') ?? ''}`);
}
