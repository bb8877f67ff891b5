import capsuleSource from '../../../shaders/scene/capsule.wgsl?raw';
import composeSource from '../../../shaders/scene/compose.wgsl?raw';
import frameSource from '../../../shaders/scene/frame.wgsl?raw';
import occlusionSource from '../../../shaders/scene/occlusion.wgsl?raw';
import screenPassSource from '../../../shaders/scene/screen-pass.wgsl?raw';
import shadingSource from '../../../shaders/scene/shading.wgsl?raw';
import sphereSource from '../../../shaders/scene/sphere.wgsl?raw';
import sweepSource from '../../../shaders/scene/sweep.wgsl?raw';
import type { Gpu } from '../../runtime/device.js';
import type { ShapeKind } from '../geometry.js';

export const DEPTH_FORMAT = 'depth32float';
export const OCCLUSION_FORMAT = 'rg16float';
export const WRITE_DEPTH: GPUDepthStencilState = {
  format: DEPTH_FORMAT,
  depthWriteEnabled: true,
  depthCompare: 'less-equal',
};

const OVER: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };
const SHAPE_SOURCES = { sphere: sphereSource, capsule: capsuleSource, sweep: sweepSource };
const BY_CONSTANT: GPUBlendComponent = { srcFactor: 'constant', dstFactor: 'one-minus-constant' };

type Binding = Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>;
const STORAGE: Binding = { buffer: { type: 'read-only-storage' } };
const DEPTHS: Binding = { texture: { sampleType: 'depth' } };
const BINDINGS = {
  frame: [{ buffer: {} }, STORAGE],
  shapes: [STORAGE, STORAGE],
  occlusion: [DEPTHS],
  compose: [DEPTHS, { texture: {} }, { texture: {} }, { sampler: { type: 'non-filtering' } }],
  direct: [
    DEPTHS,
    { buffer: {} },
    { texture: { viewDimension: '3d' } },
    { texture: { viewDimension: '3d', sampleType: 'uint' } },
    { texture: {} },
    { sampler: {} },
  ],
  enlarge: [DEPTHS, { buffer: {} }, { texture: {} }, { sampler: {} }],
} satisfies Record<string, Binding[]>;

type GroupName = keyof typeof BINDINGS;

function groupLayout(gpu: Gpu, name: GroupName): GPUBindGroupLayout {
  const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
  return gpu.cached(`scene ${name} layout`, () =>
    gpu.device.createBindGroupLayout({
      entries: BINDINGS[name].map((entry, binding) => ({ ...entry, binding, visibility })),
    }),
  );
}

export function createGroup(
  gpu: Gpu,
  name: GroupName,
  resources: GPUBindingResource[],
): GPUBindGroup {
  return gpu.device.createBindGroup({
    layout: groupLayout(gpu, name),
    entries: resources.map((resource, binding) => ({ binding, resource })),
  });
}

type PipelineState = Pick<GPURenderPipelineDescriptor, 'primitive' | 'depthStencil'> &
  Pick<GPUVertexState, 'constants' | 'buffers'>;

export function scenePipeline(
  gpu: Gpu,
  label: string,
  group: GroupName,
  sources: string[],
  target: GPUColorTargetState | null,
  { constants, buffers, ...state }: PipelineState = {},
): Promise<GPURenderPipeline> {
  return gpu.cached(label, () => {
    const { device } = gpu;
    const module = device.createShaderModule({ label, code: [frameSource, ...sources].join('\n') });
    return device.createRenderPipelineAsync({
      label,
      layout: device.createPipelineLayout({
        bindGroupLayouts: [groupLayout(gpu, 'frame'), groupLayout(gpu, group)],
      }),
      vertex: { module, constants, buffers },
      fragment: { module, constants, targets: target ? [target] : [] },
      ...state,
    });
  });
}

/** A translucent pipeline takes its opacity from the pass's blend constant. */
export const shapeTarget = (gpu: Gpu, isTranslucent: boolean): GPUColorTargetState => ({
  format: gpu.canvasFormat,
  blend: isTranslucent ? { color: BY_CONSTANT, alpha: BY_CONSTANT } : undefined,
});

/** For premultiplied colours that are laid over a frame. */
export const overTarget = (gpu: Gpu): GPUColorTargetState => ({
  format: gpu.canvasFormat,
  blend: { color: OVER, alpha: OVER },
});

export function shapePipeline(
  gpu: Gpu,
  kind: ShapeKind,
  isTranslucent: boolean,
  isCopied: boolean,
): Promise<GPURenderPipeline> {
  return scenePipeline(
    gpu,
    `scene ${isTranslucent ? 'translucent' : 'opaque'} ${kind}${isCopied ? ' copies' : ''}`,
    'shapes',
    [shadingSource, SHAPE_SOURCES[kind]],
    shapeTarget(gpu, isTranslucent),
    {
      constants: { IS_COPIED: Number(isCopied) },
      primitive: { cullMode: kind === 'sweep' ? 'back' : 'none' },
      depthStencil: WRITE_DEPTH,
    },
  );
}

export function occlusionPipeline(gpu: Gpu): Promise<GPURenderPipeline> {
  return scenePipeline(gpu, 'scene occlusion', 'occlusion', [screenPassSource, occlusionSource], {
    format: OCCLUSION_FORMAT,
  });
}

export function composePipeline(gpu: Gpu, hasOutline: boolean): Promise<GPURenderPipeline> {
  return scenePipeline(
    gpu,
    `scene compose${hasOutline ? ' outlined' : ''}`,
    'compose',
    [screenPassSource, composeSource],
    { format: gpu.canvasFormat },
    { constants: { HAS_OUTLINE: Number(hasOutline) } },
  );
}
