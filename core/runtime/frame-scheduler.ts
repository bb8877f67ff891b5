import type { Gpu } from './device.js';

export interface FrameContext {
  /** The frame's one command encoder. It is only made, and submitted, if a client asks for it. */
  encoder(gpu: Gpu): GPUCommandEncoder;
  /** Resolves once the GPU has finished all that this frame submitted. Never rejects. */
  readonly finished: Promise<void>;
}

/** Must not throw: it would cost every later client its frame. */
export type FrameClient = (context: FrameContext) => void;

const waiting = new Set<FrameClient>();
let frameRequest: number | undefined;

/** Gathers the clients' commands into one submit, now. */
export function runFrame(clients: FrameClient[]): void {
  const encoders = new Map<Gpu, GPUCommandEncoder>();
  let finish: (submitted: Promise<void>) => void = () => undefined;
  const context: FrameContext = {
    encoder(gpu) {
      const encoder = encoders.get(gpu) ?? gpu.device.createCommandEncoder();
      encoders.set(gpu, encoder);
      return encoder;
    },
    finished: new Promise((resolve) => (finish = resolve)),
  };
  for (const client of clients) client(context);

  const submissions = [...encoders].map(([{ device }, encoder]) => {
    device.queue.submit([encoder.finish()]);
    return device.queue.onSubmittedWorkDone();
  });
  finish(Promise.allSettled(submissions).then(() => undefined));
}

/** Calls `client` once, in the next animation frame. */
export function requestFrame(client: FrameClient): void {
  waiting.add(client);
  frameRequest ??= requestAnimationFrame(() => {
    frameRequest = undefined;
    const clients = [...waiting];
    waiting.clear();
    runFrame(clients);
  });
}

export function cancelFrame(client: FrameClient): void {
  waiting.delete(client);
}
