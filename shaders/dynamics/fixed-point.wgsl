// Positions are whole numbers of 2⁻²⁰ Å, so that offsets are exact however far atoms are from the origin.
const UNITS_PER_ANGSTROM = 1048576.0;

fn toAngstrom(units: vec3i) -> vec3f {
  return vec3f(units) / UNITS_PER_ANGSTROM;
}

fn toUnits(offset: vec3f) -> vec3i {
  return vec3i(round(offset * UNITS_PER_ANGSTROM));
}
