/** Colour maps that the plots and the 3D tags share, as 0xRRGGBB at even steps. */
export const RAMPS = {
  // Smith and van der Walt 2015, at every eighth.
  viridis: [
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725,
  ],
  // ColorBrewer's RdBu, blue first.
  diverging: [
    0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b,
  ],
};
