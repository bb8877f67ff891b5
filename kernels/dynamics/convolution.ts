// Multiplies a real grid's transform by a function, in place. Only half of the frequencies along z are kept.
import { IMAGINARY, LineTransform, setElement } from '../fft';
import { allocate } from '../memory';
import { add, multiply, splat, subtract } from '../simd';

function loadStrided(address: usize, stride: usize): v128 {
  const low = v128.load32_lane(address + stride, v128.load32_zero(address), 1);
  return v128.load32_lane(address + 3 * stride, v128.load32_lane(address + 2 * stride, low, 2), 3);
}

function storeStrided(address: usize, stride: usize, lanes: v128): void {
  v128.store32_lane(address, lanes, 0);
  v128.store32_lane(address + stride, lanes, 1);
  v128.store32_lane(address + 2 * stride, lanes, 2);
  v128.store32_lane(address + 3 * stride, lanes, 3);
}

export class Convolution {
  private readonly alongX: LineTransform;
  private readonly alongY: LineTransform;
  private readonly alongZ: LineTransform;
  /** Of a row of the spectrum and of the influence function: the frequencies up to half, rounded up to fours. */
  private readonly rowBytes: usize;
  private readonly real: usize;
  private readonly imaginary: usize;

  /** Each size is a multiple of four. */
  constructor(sizeX: i32, sizeY: i32, sizeZ: i32) {
    this.alongX = new LineTransform(sizeX);
    this.alongY = new LineTransform(sizeY);
    this.alongZ = new LineTransform(sizeZ);
    this.rowBytes = 16 * (sizeZ / 8 + 1);
    this.real = allocate(this.rowBytes * sizeX * sizeY);
    this.imaginary = allocate(this.rowBytes * sizeX * sizeY);
  }

  apply(grid: usize, gridRowBytes: usize, influence: usize): void {
    const rowCount = this.alongX.length * this.alongY.length;
    const planeBytes = this.rowBytes * this.alongY.length;
    for (let row = 0; row < rowCount; row += 8)
      this.transformRows(grid + gridRowBytes * row, gridRowBytes, this.rowBytes * row);
    this.transformPlanes(false);
    for (let start: usize = 0; start < planeBytes; start += 16) {
      this.transformLine(this.alongX, start, planeBytes, false);
      for (let at = start; at < this.rowBytes * rowCount; at += planeBytes) {
        const factor = v128.load(influence + at);
        v128.store(this.real + at, multiply(v128.load(this.real + at), factor));
        v128.store(this.imaginary + at, multiply(v128.load(this.imaginary + at), factor));
      }
      this.transformLine(this.alongX, start, planeBytes, true);
    }
    this.transformPlanes(true);
    for (let row = 0; row < rowCount; row += 8)
      this.restoreRows(grid + gridRowBytes * row, gridRowBytes, this.rowBytes * row);
  }

  private transformPlanes(isInverse: bool): void {
    for (let x = 0; x < this.alongX.length; x++) {
      const plane = this.rowBytes * this.alongY.length * x;
      for (let start = plane; start < plane + this.rowBytes; start += 16)
        this.transformLine(this.alongY, start, this.rowBytes, isInverse);
    }
  }

  private transformLine(
    transform: LineTransform,
    start: usize,
    stride: usize,
    isInverse: bool,
  ): void {
    const real = this.real + start;
    const imaginary = this.imaginary + start;
    for (let index = 0; index < transform.length; index++)
      setElement(
        transform.element(index),
        v128.load(real + stride * index),
        v128.load(imaginary + stride * index),
      );
    transform.run();
    for (let index = 0; index < transform.length; index++) {
      const element = isInverse ? transform.mirrored(index) : transform.element(index);
      v128.store(real + stride * index, v128.load(element));
      v128.store(imaginary + stride * index, v128.load(element, IMAGINARY));
    }
  }

  /** Eight rows at once: four as the real parts and four as the imaginary, told apart by their symmetry. */
  private transformRows(rows: usize, stride: usize, start: usize): void {
    const transform = this.alongZ;
    const rowBytes = this.rowBytes;
    for (let z = 0; z < transform.length; z++)
      setElement(
        transform.element(z),
        loadStrided(rows + 4 * z, stride),
        loadStrided(rows + 4 * z + 4 * stride, stride),
      );
    transform.run();
    for (let z = 0; 2 * z <= transform.length; z++) {
      const real = multiply(v128.load(transform.element(z)), splat(0.5));
      const imaginary = multiply(v128.load(transform.element(z), IMAGINARY), splat(0.5));
      const mirroredReal = multiply(v128.load(transform.mirrored(z)), splat(0.5));
      const mirroredImaginary = multiply(v128.load(transform.mirrored(z), IMAGINARY), splat(0.5));
      const first = start + 4 * z;
      const second = first + 4 * rowBytes;
      storeStrided(this.real + first, rowBytes, add(real, mirroredReal));
      storeStrided(this.imaginary + first, rowBytes, subtract(imaginary, mirroredImaginary));
      storeStrided(this.real + second, rowBytes, add(imaginary, mirroredImaginary));
      storeStrided(this.imaginary + second, rowBytes, subtract(mirroredReal, real));
    }
  }

  private restoreRows(rows: usize, stride: usize, start: usize): void {
    const transform = this.alongZ;
    const rowBytes = this.rowBytes;
    for (let z = 0; 2 * z <= transform.length; z++) {
      const first = start + 4 * z;
      const second = first + 4 * rowBytes;
      const firstReal = loadStrided(this.real + first, rowBytes);
      const firstImaginary = loadStrided(this.imaginary + first, rowBytes);
      const secondReal = loadStrided(this.real + second, rowBytes);
      const secondImaginary = loadStrided(this.imaginary + second, rowBytes);
      setElement(
        transform.element(z),
        subtract(firstReal, secondImaginary),
        add(secondReal, firstImaginary),
      );
      setElement(
        transform.mirrored(z),
        add(firstReal, secondImaginary),
        subtract(secondReal, firstImaginary),
      );
    }
    transform.run();
    for (let z = 0; z < transform.length; z++) {
      storeStrided(rows + 4 * z, stride, v128.load(transform.mirrored(z)));
      storeStrided(rows + 4 * z + 4 * stride, stride, v128.load(transform.mirrored(z), IMAGINARY));
    }
  }
}
