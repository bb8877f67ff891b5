// A picture as a list of shapes in CSS pixels, which WebGPU, Canvas 2D and SVG can each paint.
import type { Gpu } from '../runtime/device.js';
import type { Frame, Rgba } from '../runtime/painter.js';
import type { Label } from './text/label.js';

export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Lines {
  kind: 'lines';
  /** Each is x, y, x, y and so on. Joins and ends are round. */
  paths: number[][];
  color: Rgba;
  width: number;
  isDashed?: boolean;
}

/** Painted on whole device pixels, and never less than one. */
export interface Boxes {
  kind: 'boxes';
  boxes: Box[];
  color: Rgba;
}

/** The area that a rung sweeps as it moves. Each strip is the x, y, x, y of one rung after another. */
export interface Strips {
  kind: 'strips';
  strips: number[][];
  color: Rgba;
}

export interface Dot extends Point {
  radius: number;
  color: Rgba;
}

export interface Dots {
  kind: 'dots';
  dots: Dot[];
}

export interface Text extends Point {
  kind: 'text';
  label: Label;
  color: Rgba;
  /** How far along the label the point lies, from 0 to 1. */
  align: number;
  /** From the point down to the baseline. */
  drop: number;
  /** Clockwise. */
  degrees: number;
}

/** Stretched over its box with no smoothing. */
export interface Raster {
  kind: 'raster';
  box: Box;
  width: number;
  height: number;
  /** Red, green, blue and alpha, not premultiplied. */
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

export type RenderStep = (pass: GPURenderPassEncoder) => void;

/** What a painter keeps on the GPU for a resident shape, from one frame to the next. */
export interface Residence {
  destroy(): void;
}

/** A shape of so many parts that WebGPU keeps them in buffers of their own. */
export interface Resident<Kept extends Residence = Residence> {
  kind: 'resident';
  /** The same from frame to frame. */
  owner: object;
  settle(gpu: Gpu): Kept;
  /** Does what must come before the render pass, and returns what is to be done in it. */
  record(kept: Kept, encoder: GPUCommandEncoder, frame: Frame): RenderStep;
  /** For the other painters. */
  toPlain(): PlainShape;
}

export type PlainShape = Lines | Boxes | Strips | Dots | Text | Raster;
export type Shape = PlainShape | Resident;

export interface Layer {
  clip?: Box;
  shapes: Shape[];
}

export interface Drawing {
  width: number;
  height: number;
  background: Rgba;
  layers: Layer[];
}

/** In line widths. */
export const DASH = { on: 3, off: 3.5 };

export const widthOf = (box: Box): number => box.right - box.left;
export const heightOf = (box: Box): number => box.bottom - box.top;

export function boxBetween(x0: number, y0: number, x1: number, y1: number): Box {
  return {
    left: Math.min(x0, x1),
    top: Math.min(y0, y1),
    right: Math.max(x0, x1),
    bottom: Math.max(y0, y1),
  };
}

export function grow({ left, top, right, bottom }: Box, margin: number): Box {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

/** Has a negative side if they do not meet. */
export function overlap(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export function hullOf(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export const isReal = (box: Box): boolean => box.right >= box.left && box.bottom >= box.top;

export function outlineOf({ left, top, right, bottom }: Box): number[] {
  return [left, top, right, top, right, bottom, left, bottom, left, top];
}

function snapSpan(from: number, to: number): [number, number] {
  // A thin line keeps one thickness wherever it falls.
  const isThin = to - from < 3;
  const size = Math.max(isThin ? Math.round(to - from) : Math.round(to) - Math.round(from), 1);
  const start = Math.round(isThin ? (from + to - size) / 2 : from);
  return [start, start + size];
}

export function toDevicePixels(box: Box, pixelRatio: number): Box {
  const [left, right] = snapSpan(box.left * pixelRatio, box.right * pixelRatio);
  const [top, bottom] = snapSpan(box.top * pixelRatio, box.bottom * pixelRatio);
  return { left, top, right, bottom };
}

export const boxes = (list: Box[], color: Rgba): Boxes => ({ kind: 'boxes', boxes: list, color });

export const horizontalRule = (x0: number, x1: number, y: number): Box =>
  boxBetween(x0, y - 0.5, x1, y + 0.5);

export const verticalRule = (x: number, y0: number, y1: number): Box =>
  boxBetween(x - 0.5, y0, x + 0.5, y1);

interface TextPlacement {
  align?: number;
  side?: 'middle' | 'above' | 'below';
  degrees?: number;
}

/** `side` is where the text stands from the point, before it is turned. */
export function text(
  label: Label,
  { x, y }: Point,
  color: Rgba,
  { align = 0, side = 'middle', degrees = 0 }: TextPlacement = {},
): Text {
  const drops = {
    middle: (label.ascent - label.descent) / 2,
    above: -label.descent,
    below: label.ascent,
  };
  return { kind: 'text', label, x, y, color, align, drop: drops[side], degrees };
}

/** Out along one end of the rungs, and back along the other. */
export function outlineOfStrip(strip: number[]): number[] {
  const outline: number[] = [];
  for (let at = 0; at < strip.length; at += 4) outline.push(strip[at], strip[at + 1]);
  for (let at = strip.length - 2; at > 0; at -= 4) outline.push(strip[at], strip[at + 1]);
  return outline;
}

export const distanceToBox = ({ left, top, right, bottom }: Box, { x, y }: Point): number =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

export const toPlain = (shape: Shape): PlainShape =>
  shape.kind === 'resident' ? shape.toPlain() : shape;
