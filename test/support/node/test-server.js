import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { sendFile, startFileServer } from '../../../scripts/file-server.js';
import { inProject } from '../../../scripts/paths.js';
import { mockCompounds } from './mock-compounds.js';
import { startMockImd } from './mock-imd.js';

const SAMPLES = inProject('samples');

function sendJson(response, status, value) {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value));
}

function createRoutes() {
  const requests = [];
  return {
    dist: inProject('dist'),
    samples: SAMPLES,
    compounds: mockCompounds(),

    /** Answers after `ms`, and records how each request with a given `key` ended. */
    slow(response, path, query) {
      const request = { key: query.get('key'), path, outcome: 'waiting' };
      requests.push(request);
      const timer = setTimeout(
        () => sendFile(response, join(SAMPLES, path)),
        Number(query.get('ms')),
      );
      response.on('close', () => {
        clearTimeout(timer);
        request.outcome = response.writableFinished ? 'sent' : 'aborted';
      });
    },
    requests: (response, key) =>
      sendJson(
        response,
        200,
        requests.filter((request) => request.key === key),
      ),

    /** A single-page app's server answers 200 with its index page for any path. */
    html: (response) =>
      response.writeHead(200).end('\n<!DOCTYPE html>\n<html><title>Sign in</title></html>'),
    empty: (response) => response.writeHead(200).end(),
    status: (response, code) => response.writeHead(Number(code)).end(),
    huge: (response) => response.writeHead(200, { 'content-length': 6e8 }).write('ATOM'),
    dropped(response) {
      response
        .writeHead(200, { 'content-length': 1e6 })
        .write('HEADER\n', () => response.destroy());
    },
    encoded(response, path) {
      response
        .writeHead(200, { 'content-encoding': 'gzip' })
        .end(readFileSync(join(SAMPLES, path)));
    },

    /** As files.rcsb.org: /download/{id}.cif.gz. */
    rcsb(response, path) {
      const id = /^download\/(?:pdb_0000)?(\w{4})\.cif\.gz$/.exec(path)?.[1];
      sendFile(response, join(SAMPLES, `${id}.cif.gz`));
    },

    /** As alphafold.ebi.ac.uk: /api/prediction/{accession} lists models, isoforms too, with their URLs. */
    alphafold(response, path) {
      const entry = (accession) => ({
        modelEntityId: `AF-${accession}-F1`,
        uniprotAccession: accession,
        cifUrl: `http://${response.req.headers.host}/alphafold/files/AF-${accession}-F1-model_v6.cif`,
      });
      if (path === 'api/prediction/P12497')
        sendJson(response, 200, [entry('P12497-2'), entry('P12497')]);
      else if (path === 'files/AF-P12497-F1-model_v6.cif')
        response.end(gunzipSync(readFileSync(join(SAMPLES, '1a8o.cif.gz'))));
      else sendJson(response, 404, {});
    },
  };
}

/** A second origin with the built bundle, sample files, misbehaving routes and mock databases; and a mock IMD server. */
export function testServerPlugin() {
  let server;
  let imd;
  return {
    name: 'test-server',
    async serverStart() {
      server = await startFileServer(createRoutes());
      imd = await startMockImd();
    },
    serverStop() {
      server.close();
      imd.close();
    },
    executeCommand: ({ command, payload }) =>
      command === 'server-origin' ? server.origin : imd.commands[command]?.(payload),
  };
}
