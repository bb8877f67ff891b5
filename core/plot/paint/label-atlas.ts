import type { Gpu } from '../../runtime/device.js';
import { MAX_CANVAS_SIDE_PX } from '../../runtime/limits.js';
import { pack } from '../colors.js';
import { heightOf, widthOf, type Box, type Text } from '../drawing.js';
import { scratchContext } from '../scratch-canvas.js';
import { paintLabel, type Label } from '../text/label.js';

const FIRST_SIDE_PX = 256;
/** For italics and accents, which reach outside their measured box. */
const OVERHANG_PX = 3;

/** `box` is in device pixels from the text's origin; `left` and `top` are its place in the texture. */
export interface Sprite {
  box: Box;
  left: number;
  top: number;
}

function boundsOf({ label, degrees }: Text, pixelRatio: number): Box {
  const turn = new DOMMatrix().scale(pixelRatio).rotate(degrees);
  const corners = [-OVERHANG_PX, label.width + OVERHANG_PX].flatMap((x) =>
    [-label.ascent - OVERHANG_PX, label.descent + OVERHANG_PX].map((y) =>
      turn.transformPoint({ x, y }),
    ),
  );
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  return {
    left: Math.floor(Math.min(...xs)),
    top: Math.floor(Math.min(...ys)),
    right: Math.ceil(Math.max(...xs)),
    bottom: Math.ceil(Math.max(...ys)),
  };
}

export function createImageTexture({ device }: Gpu, width: number, height: number): GPUTexture {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  return device.createTexture({ size: [width, height], format: 'rgba8unorm', usage });
}

/** Labels painted once by Canvas 2D, and kept on shelves in one texture for as long as they fit. */
export class LabelAtlas {
  texture: GPUTexture;
  readonly #gpu: Gpu;
  #sprites = new WeakMap<Label, Map<string, Sprite>>();
  #shelf = { left: 0, top: 0, bottom: 0 };

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.texture = createImageTexture(gpu, FIRST_SIDE_PX, FIRST_SIDE_PX);
  }

  /** Finds room for all of one frame's texts. `texture` may then be a new one. */
  place(texts: Text[], pixelRatio: number): Map<Text, Sprite> {
    for (let attempt = 0; ; attempt++) {
      const placed = new Map<Text, Sprite>();
      for (const text of texts) {
        const sprite = this.#find(text, pixelRatio);
        if (sprite) placed.set(text, sprite);
      }
      // Left over half full by one frame, it would be repainted at nearly every frame of a pan.
      const isRoomy = attempt !== 1 || this.#shelf.bottom < this.texture.height / 2;
      const side = this.texture.width;
      if ((placed.size === texts.length && isRoomy) || (attempt > 0 && side === MAX_CANVAS_SIDE_PX))
        return placed;
      this.#sprites = new WeakMap();
      this.#shelf = { left: 0, top: 0, bottom: 0 };
      if (attempt === 0) continue;
      this.texture.destroy();
      this.texture = createImageTexture(this.#gpu, 2 * side, 2 * side);
    }
  }

  destroy(): void {
    this.texture.destroy();
  }

  #find(text: Text, pixelRatio: number): Sprite | undefined {
    const key = `${pack(text.color)} ${text.degrees} ${pixelRatio}`;
    const variants = this.#sprites.get(text.label) ?? new Map<string, Sprite>();
    this.#sprites.set(text.label, variants);
    const sprite = variants.get(key) ?? this.#add(text, pixelRatio);
    if (sprite) variants.set(key, sprite);
    return sprite;
  }

  #add(text: Text, pixelRatio: number): Sprite | undefined {
    const box = boundsOf(text, pixelRatio);
    const [width, height] = [widthOf(box), heightOf(box)];
    const { texture } = this;
    if (this.#shelf.left + width > texture.width)
      this.#shelf = { left: 0, top: this.#shelf.bottom, bottom: this.#shelf.bottom };
    const { left, top, bottom } = this.#shelf;
    if (width > texture.width || top + height > texture.height) return undefined;
    this.#shelf = { left: left + width, top, bottom: Math.max(bottom, top + height) };

    const context = scratchContext(width, height);
    context.clearRect(0, 0, width, height);
    context.save();
    context.setTransform(
      new DOMMatrix().translate(-box.left, -box.top).scale(pixelRatio).rotate(text.degrees),
    );
    paintLabel(context, text.label, text.color);
    context.restore();
    const { data } = context.getImageData(0, 0, width, height);
    this.#gpu.device.queue.writeTexture(
      { texture, origin: [left, top] },
      data,
      { bytesPerRow: 4 * width },
      [width, height],
    );
    return { box, left, top };
  }
}
