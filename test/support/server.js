import { executeServerCommand } from '@web/test-runner-commands';

export const SERVER = await executeServerCommand('server-origin');

export const sampleUrl = (name) => `${SERVER}/samples/${name}`;

export async function sampleBytes(name) {
  return new Uint8Array(await (await fetch(sampleUrl(name))).arrayBuffer());
}

export async function sampleText(name) {
  const { body } = await fetch(sampleUrl(name));
  return new Response(body.pipeThrough(new DecompressionStream('gzip'))).text();
}

export async function gzip(content) {
  const stream = new Blob([content]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Makes slow URLs whose fate can be asked about afterwards. */
export function slowRequests() {
  const key = crypto.randomUUID();
  return {
    url: (name, ms) => `${SERVER}/slow/${name}?ms=${ms}&key=${key}`,
    outcomes: async () =>
      (await (await fetch(`${SERVER}/requests/${key}`)).json()).map(({ outcome }) => outcome),
  };
}
