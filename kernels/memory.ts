// Arrays at plain addresses. Nothing is ever freed: an instance serves one system and is dropped.

const CACHE_LINE: usize = 64;

/** Zeroed, and aligned to a cache line. */
export function allocate(bytes: usize): usize {
  return (heap.alloc(bytes + CACHE_LINE) + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
}

export function integerAt(array: usize, index: i32): i32 {
  return load<i32>(array + 4 * index);
}

export function setInteger(array: usize, index: i32, value: i32): void {
  store<i32>(array + 4 * index, value);
}

export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(array + 4 * index);
}

export function setFloat(array: usize, index: i32, value: f32): void {
  store<f32>(array + 4 * index, value);
}

export function doubleAt(array: usize, index: i32): f64 {
  return load<f64>(array + 8 * index);
}

export function setDouble(array: usize, index: i32, value: f64): void {
  store<f64>(array + 8 * index, value);
}
