import type { Gpu } from '../../runtime/device.js';

const OVER: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };

/** The canvas, taking premultiplied colours over what is there. */
export const blendedTarget = ({ canvasFormat }: Gpu): GPUColorTargetState[] => [
  { format: canvasFormat, blend: { color: OVER, alpha: OVER } },
];
