import { executeServerCommand } from '@web/test-runner-commands';

const SAME_COLOR_TOLERANCE = 12;

const differs = (a, b) =>
  a.some((value, channel) => Math.abs(value - b[channel]) > SAME_COLOR_TOLERANCE);

export class Picture {
  static async fromBlob(blob) {
    const bitmap = await createImageBitmap(blob);
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d', {
      willReadFrequently: true,
    });
    context.drawImage(bitmap, 0, 0);
    return new Picture(context.getImageData(0, 0, bitmap.width, bitmap.height));
  }

  /** What is really on the screen. A frame that holds the element must be at the page's corner. */
  static async of(element) {
    const { x, y, width, height } = element.getBoundingClientRect();
    const base64 = await executeServerCommand('screenshot', {
      x: x + scrollX,
      y: y + scrollY,
      width,
      height,
    });
    return Picture.fromBlob(
      new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]),
    );
  }

  constructor({ width, height, data }) {
    Object.assign(this, { width, height, data });
  }

  at(x, y) {
    const offset = 4 * (Math.floor(y) * this.width + Math.floor(x));
    return [...this.data.subarray(offset, offset + 4)];
  }

  /** A little in from the corner, clear of the focus ring. */
  get background() {
    return this.at(4, 4);
  }

  /** The places, as [x, y], whose colour passes the test. */
  find(test) {
    const places = [];
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) if (test(this.at(x, y), x, y)) places.push([x, y]);
    }
    return places;
  }

  /** The places that are not background. */
  get ink() {
    const { background } = this;
    return this.find((color) => differs(color, background));
  }

  get inkShare() {
    return this.ink.length / (this.width * this.height);
  }

  shareDifferingFrom(other) {
    return (
      this.find((color, x, y) => differs(color, other.at(x, y))).length / (this.width * this.height)
    );
  }
}

export function centerOf(places) {
  return [0, 1].map((axis) => places.reduce((sum, place) => sum + place[axis], 0) / places.length);
}

export const isRed = ([red, green, blue]) => red > 1.8 * green && red > 1.8 * blue;
export const isBlue = ([red, green, blue]) => blue > 1.8 * red && blue > 1.4 * green;
