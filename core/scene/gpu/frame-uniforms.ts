import { columnsOf, multiply } from '../../math/transform.js';
import { clamp, scale } from '../../math/vector.js';
import type { Frame } from '../../runtime/painter.js';
import { FOG_STRENGTH, fogColorOf, LINE_RADIUS_CSS_PX } from '../atmosphere.js';
import type { Projection } from '../camera.js';
import { TAN_HALF_FIELD } from '../framing.js';

export const FRAME_UNIFORM_BYTES = 160;
const OUTLINE_CSS_PX = 1.25;

/** Occlusion reaches this share of the picture's height, within limits that suit atoms and domains. */
const OCCLUSION = { share: 0.09, leastAngstrom: 1.5, mostAngstrom: 30 };

export function premultipliedBackground({ theme }: Frame): number[] {
  const [red, green, blue, alpha] = theme.background;
  return [red * alpha, green * alpha, blue * alpha, alpha];
}

/** Column by column. */
export function viewMatrixOf({ eye, axes }: Projection): number[] {
  return columnsOf({ rotation: axes, translation: scale(multiply(axes, eye), -1) });
}

/** Fills the `Frame` struct of shaders/scene/frame.wgsl, in its order. */
export function packFrameUniforms(
  projection: Projection,
  frame: Frame,
  supersampling: number,
  sweepSideBits: number,
): ArrayBuffer {
  const { isOrthographic, near, far, depth, aspect, fogStart, fogEnd } = projection;
  const pixelSize = (2 * TAN_HALF_FIELD) / frame.height;
  const depthOffset = (isOrthographic ? depth : far) / (far - near);
  const floats = [
    ...viewMatrixOf(projection),
    ...premultipliedBackground(frame),
    ...fogColorOf(frame.theme),
    FOG_STRENGTH,
    1 / (TAN_HALF_FIELD * aspect),
    1 / TAN_HALF_FIELD,
    depthOffset,
    depthOffset * near,
    fogStart,
    1 / (fogEnd - fogStart),
    near,
    LINE_RADIUS_CSS_PX * frame.pixelRatio * pixelSize,
    pixelSize,
    clamp(
      OCCLUSION.share * 2 * TAN_HALF_FIELD * depth,
      OCCLUSION.leastAngstrom,
      OCCLUSION.mostAngstrom,
    ),
    far,
    isOrthographic ? 0 : 1,
    isOrthographic ? depth : 0,
    OUTLINE_CSS_PX * frame.pixelRatio * supersampling,
  ];
  const bytes = new ArrayBuffer(FRAME_UNIFORM_BYTES);
  new Float32Array(bytes).set(floats);
  new Uint32Array(bytes).set([supersampling, sweepSideBits], floats.length);
  return bytes;
}
