/** A driver that loses every device as soon as it draws must not be retried for ever. */
const MAX_RECENT_LOSSES = 5;
const RECENT_MS = 10_000;

interface Destroyable {
  destroy(): void;
}

export interface Lease<T> {
  readonly value: T;
  release(): void;
}

/** The page's one device, with what tags share on it. All of it goes when the device is lost. */
export class Gpu {
  readonly device: GPUDevice;
  readonly canvasFormat: GPUTextureFormat;
  readonly #cache = new Map<string, unknown>();
  readonly #leased = new Map<string, { value: Destroyable; holders: number }>();

  constructor(device: GPUDevice) {
    this.device = device;
    this.canvasFormat = navigator.gpu.getPreferredCanvasFormat();
  }

  /** Makes a pipeline, layout or shader module once for the life of the device. */
  cached<T>(key: string, create: () => T): T {
    if (!this.#cache.has(key)) this.#cache.set(key, create());
    return this.#cache.get(key) as T;
  }

  /** Shares a buffer or texture, which is destroyed when its last holder releases it. */
  lease<T extends Destroyable>(key: string, create: () => T): Lease<T> {
    const entry = this.#leased.get(key) ?? { value: create(), holders: 0 };
    this.#leased.set(key, entry);
    entry.holders++;
    return {
      value: entry.value as T,
      release: () => {
        if (--entry.holders > 0) return;
        this.#leased.delete(key);
        entry.value.destroy();
      },
    };
  }

  upload(data: ArrayBufferView<ArrayBuffer>, usage: GPUBufferUsageFlags): GPUBuffer {
    const buffer = this.device.createBuffer({
      size: data.byteLength,
      usage: usage | GPUBufferUsage.COPY_DST,
    });
    this.device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  }
}

let current: Promise<Gpu | null> | undefined;
let lossTimes: number[] = [];
const lossListeners = new Set<() => void>();

function handleLoss(): void {
  const now = performance.now();
  lossTimes = [...lossTimes.filter((time) => now - time < RECENT_MS), now];
  current = lossTimes.length < MAX_RECENT_LOSSES ? undefined : Promise.resolve(null);
  for (const listener of [...lossListeners]) listener();
}

async function createGpu(): Promise<Gpu | null> {
  // `navigator.gpu` is missing in older browsers and on insecure origins.
  const adapter = await (navigator as Partial<Navigator>).gpu?.requestAdapter();
  if (!adapter) return null;
  const device = await adapter.requestDevice({ label: 'labtags' });
  void device.lost.then(handleLoss);
  return new Gpu(device);
}

/** The shared device, made on first call; null where WebGPU cannot be had. Never rejects. */
export function acquireGpu(): Promise<Gpu | null> {
  current ??= createGpu().catch(() => null);
  return current;
}

/** After the listener is called, `acquireGpu` gives a new device. Returns the way to unsubscribe. */
export function onDeviceLost(listener: () => void): () => void {
  lossListeners.add(listener);
  return () => lossListeners.delete(listener);
}
