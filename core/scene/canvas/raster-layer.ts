// Meshes and volumes without WebGPU: drawn pixel by pixel, behind or before the atoms, and laid over them.
import { determinant, multiply, transformPoints } from '../../math/transform.js';
import {
  add,
  clamp,
  dot,
  length,
  mix,
  pointAt,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '../../math/vector.js';
import type { Frame } from '../../runtime/painter.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { fogAt, fogColorOf } from '../atmosphere.js';
import { createToScreen, type Projection, type ToScreen } from '../camera.js';
import { leadsOn, SECTION, SHAPE_LAYOUTS, type Batch, type Triangles } from '../geometry.js';
import { channelsOf } from '../volume/color-ramp.js';
import { spaceWires, type IsosurfaceShape, type VolumeShape } from '../volume/volume-shapes.js';
import { castRays } from './cast-rays.js';
import { SHAPES_PER_CHECKPOINT, type PlacedBatch } from './depth-order.js';
import { Raster, type Projected } from './raster.js';

const TRIANGLES_PER_CHECKPOINT = 4096;
/** The side of a raster's pixel in CSS pixels, in a full frame and in a draft. */
const MESH_CSS_PX = { full: 1, draft: 2 };
const RAY_CSS_PX = { full: 2, draft: 8 };
/** As in shaders/scene/wire.wgsl. */
const MOST_COVER = 0.14;
const INNER_SHADE = 0.67;
/** As in shaders/scene/shading.wgsl. */
const KEY_DIRECTION: Vector = [-0.3792, 0.5687, 0.7299];
/** A vertex this near to a plane, in wires, lies in it. */
const PLANE_TOLERANCE = 2e-3;

interface PlacedMesh
  extends Pick<Triangles, 'normals' | 'indices'>, Pick<Batch, 'colors' | 'opacity'> {
  vertices: Float32Array;
  projection: Projection;
}

function projectAll(vertices: Float32Array, toScreen: ToScreen): Projected {
  const points = new Float32Array(vertices.length);
  for (let at = 0; at < vertices.length; at += 3) {
    const { x, y, depth } = toScreen(vectorAt(vertices, at));
    points[at] = x;
    points[at + 1] = y;
    points[at + 2] = depth;
  }
  return points;
}

/** Sticks and ribbons count as rows of balls. */
async function coverAtoms(
  raster: Raster,
  { batch, projection }: PlacedBatch,
  checkpoint: Checkpoint,
): Promise<void> {
  const { kind, shapes, count } = batch;
  const { floats } = SHAPE_LAYOUTS[kind];
  const toScreen = createToScreen(projection, raster);
  for (let index = 0; index < count; index++) {
    if (index % SHAPES_PER_CHECKPOINT === 0) await checkpoint(0);
    const at = index * floats;
    const center = vectorAt(shapes, at);
    if (kind === 'sweep' && !leadsOn(batch, index)) continue;
    const radius = shapes[at + (kind === 'sweep' ? SECTION.halfThickness : 3)];
    const coverLine = (start: Vector, end: Vector): void => {
      const steps = clamp(Math.ceil(length(subtract(end, start)) / radius), 1, 24);
      for (let step = 0; step <= steps; step++)
        raster.coverBall(toScreen(mix(start, end, step / steps)), radius);
    };
    if (kind === 'sphere') {
      raster.coverBall(toScreen(center), radius);
    } else if (kind === 'capsule') {
      coverLine(center, vectorAt(shapes, at + 4));
    } else {
      const side = scale(
        vectorAt(shapes, at + SECTION.side),
        shapes[at + SECTION.halfWidth] - radius,
      );
      coverLine(center, vectorAt(shapes, at + floats));
      coverLine(subtract(center, side), add(center, side));
    }
  }
}

/** Each vertex's red, green and blue, lit and in fog. */
function shadeVertices(
  { normals, colors, projection }: PlacedMesh,
  points: Projected,
  fogColor: number[],
): Float32Array {
  const shades = new Float32Array(points.length);
  for (let vertex = 0; 3 * vertex < points.length; vertex++) {
    const color = channelsOf(colors[Math.min(vertex, colors.length - 1)]);
    if (!normals) {
      shades.set(color, 3 * vertex);
      continue;
    }
    const normal = multiply(projection.axes, pointAt(normals, vertex));
    const key = Math.max(Math.sign(normal[2]) * dot(normal, KEY_DIRECTION), 0);
    const light = Math.min(Math.sqrt(0.1 + 0.6 * key + 0.35 * Math.abs(normal[2])), 1);
    const fog = fogAt(projection, points[3 * vertex + 2]);
    for (let channel = 0; channel < 3; channel++)
      shades[3 * vertex + channel] =
        (1 - fog) * light * color[channel] + fog * 255 * fogColor[channel];
  }
  return shades;
}

/** Each pixel takes the colour of the nearest triangle alone. */
async function drawMesh(
  raster: Raster,
  mesh: PlacedMesh,
  frame: Frame,
  checkpoint: Checkpoint,
): Promise<void> {
  const { indices, normals, opacity, projection } = mesh;
  const points = projectAll(mesh.vertices, createToScreen(projection, raster));
  const shades = shadeVertices(mesh, points, fogColorOf(frame.theme));
  const isMirrored = determinant(projection.axes) < 0;
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
    if (triangle % TRIANGLES_PER_CHECKPOINT === 0)
      await checkpoint((3 * triangle) / indices.length);
    const [a, b, c] = pointAt(indices, triangle);
    raster.scanTriangle(points, [a, b, c], (pixel, weightB, weightC, isFront) => {
      const factor = opacity * (normals && isFront === isMirrored ? INNER_SHADE : 1);
      for (let channel = 0; channel < 3; channel++)
        raster.colors[4 * pixel + channel] =
          factor *
          ((1 - weightB - weightC) * shades[3 * a + channel] +
            weightB * shades[3 * b + channel] +
            weightC * shades[3 * c + channel]);
      raster.colors[4 * pixel + 3] = opacity;
    });
  }
}

/** The edges that lie in the grid's planes. */
async function drawWires(
  raster: Raster,
  shape: IsosurfaceShape,
  frame: Frame,
  checkpoint: Checkpoint,
): Promise<void> {
  const { vertices, indices } = await shape.mesh();
  const { grid, colors, opacity } = shape;
  const points = projectAll(vertices, createToScreen(raster.view, raster));
  const places = Float64Array.from(vertices);
  const { toWires, gapCssPx } = spaceWires(grid, raster.view, frame);
  transformPoints(toWires, places);
  const sharePlane = (from: number, to: number, axis: number): boolean => {
    const plane = Math.round(places[3 * from + axis]);
    return (
      Math.abs(places[3 * from + axis] - plane) + Math.abs(places[3 * to + axis] - plane) <
      PLANE_TOLERANCE
    );
  };
  for (let corner = 0; corner < indices.length; corner++) {
    if (corner % TRIANGLES_PER_CHECKPOINT === 0) await checkpoint(corner / indices.length);
    const [from, to] = [indices[corner], indices[corner % 3 === 2 ? corner - 2 : corner + 1]];
    if (
      from < to &&
      (sharePlane(from, to, 0) || sharePlane(from, to, 1) || sharePlane(from, to, 2))
    )
      raster.drawWire(
        points,
        from,
        to,
        colors[Math.min(from, colors.length - 1)],
        opacity * Math.min(MOST_COVER * gapCssPx, 1),
      );
  }
}

/** Resolves to the layers, the lowest first. */
export async function drawRasters(
  batches: PlacedBatch[],
  volumes: readonly VolumeShape[],
  view: Projection,
  frame: Frame,
  checkpoint: Checkpoint,
): Promise<Raster[]> {
  const createRaster = (sides: typeof MESH_CSS_PX): Raster => {
    const side = frame.pixelRatio * (frame.isDraft ? sides.draft : sides.full);
    return new Raster(Math.ceil(frame.width / side), Math.ceil(frame.height / side), view);
  };
  const meshes: PlacedMesh[] = batches.flatMap(({ batch, projection }) =>
    batch.triangles ? { ...batch, ...batch.triangles, vertices: batch.shapes, projection } : [],
  );
  const isosurfaces = volumes.filter((shape) => shape.kind === 'isosurface');
  for (const shape of isosurfaces)
    if (!shape.isWire) meshes.push({ ...shape, ...(await shape.mesh()), projection: view });

  const opaque = createRaster(MESH_CSS_PX);
  for (const placed of batches)
    if (!placed.batch.triangles && placed.batch.opacity === 1)
      await coverAtoms(opaque, placed, checkpoint);
  for (const mesh of meshes)
    if (mesh.opacity === 1) await drawMesh(opaque, mesh, frame, checkpoint);
  for (const shape of isosurfaces)
    if (shape.isWire) await drawWires(opaque, shape, frame, checkpoint);
  const layers = [opaque];
  if (meshes.some(({ opacity }) => opacity < 1)) {
    const translucent = createRaster(MESH_CSS_PX);
    translucent.depths.set(opaque.depths);
    for (const mesh of meshes)
      if (mesh.opacity < 1) await drawMesh(translucent, mesh, frame, checkpoint);
    layers.push(translucent);
  }
  for (const shape of volumes) {
    if (shape.kind !== 'direct') continue;
    const rays = createRaster(RAY_CSS_PX);
    await castRays(shape, rays, opaque, frame.isDraft, checkpoint);
    layers.push(rays);
  }
  return layers;
}
