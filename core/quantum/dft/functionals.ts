// Exchange and correlation of a closed shell, for each bohr³.

export interface LocalEnergy {
  value: number;
  byDensity: number;
  /** By the squared gradient of the density. */
  bySteepness: number;
}

export interface Functional {
  usesGradient: boolean;
  at(density: number, steepness: number): LocalEnergy;
}

const fermiWavenumberOf = (density: number): number => Math.cbrt(3 * Math.PI ** 2 * density);
/** The root of the radius of the sphere that holds one electron. */
const rootRadiusOf = (density: number): number => Math.sqrt(Math.cbrt(3 / (4 * Math.PI * density)));
/** For each electron of a uniform gas (Dirac, Proc. Camb. Phil. Soc. 26, 376, 1930). */
const uniformExchangeOf = (wavenumber: number): number => (-3 * wavenumber) / (4 * Math.PI);

/** A uniform gas's correlation for each electron, and the density times its derivative by the density. */
interface UniformCorrelation {
  energy: number;
  slope: number;
}

const VWN = { a: 0.0310907, b: 3.72744, c: 12.9352, root: -0.10498 };

/** Fit V of Vosko, Wilk and Nusair, Can. J. Phys. 58, 1200 (1980). */
function correlateVwn5(density: number): UniformCorrelation {
  const { a, b, c, root } = VWN;
  const x = rootRadiusOf(density);
  const quadratic = x * x + b * x + c;
  const q = Math.sqrt(4 * c - b * b);
  const angle = (2 / q) * Math.atan(q / (2 * x + b));
  const atRoot = Math.log((x - root) ** 2 / quadratic) + (b + 2 * root) * angle;
  return {
    energy:
      a *
      (Math.log((x * x) / quadratic) +
        b * angle -
        (b * root * atRoot) / (root * root + b * root + c)),
    slope: (-a * (c * (x - root) - b * x * root)) / (3 * (x - root) * quadratic),
  };
}

const PW92 = { a: 0.0310907, alpha: 0.2137, betas: [7.5957, 3.5876, 1.6382, 0.49294] };

/** Perdew and Wang, Phys. Rev. B 45, 13244 (1992). */
function correlatePw92(density: number): UniformCorrelation {
  const { a, alpha, betas } = PW92;
  const x = rootRadiusOf(density);
  const series = 2 * a * x * (betas[0] + x * (betas[1] + x * (betas[2] + x * betas[3])));
  const seriesSlope =
    2 * a * (betas[0] + x * (2 * betas[1] + x * (3 * betas[2] + x * 4 * betas[3])));
  const front = -2 * a * (1 + alpha * x * x);
  const logarithm = Math.log1p(1 / series);
  const byRoot = -4 * a * alpha * x * logarithm - (front * seriesSlope) / (series * (series + 1));
  return { energy: front * logarithm, slope: (-x * byRoot) / 6 };
}

function svwn(density: number): LocalEnergy {
  const exchange = uniformExchangeOf(fermiWavenumberOf(density));
  const { energy, slope } = correlateVwn5(density);
  return {
    value: density * (exchange + energy),
    byDensity: (4 / 3) * exchange + energy + slope,
    bySteepness: 0,
  };
}

const KAPPA = 0.804;
const BETA = 0.06672455060314922;
const MU = (BETA * Math.PI ** 2) / 3;
const GAMMA = (1 - Math.LN2) / Math.PI ** 2;

/** Perdew, Burke and Ernzerhof, Phys. Rev. Lett. 77, 3865 (1996), whose letters these are. */
function pbe(density: number, steepness: number): LocalEnergy {
  const wavenumber = fermiWavenumberOf(density);
  const exchange = uniformExchangeOf(wavenumber);
  const sScale = 1 / (2 * wavenumber * density) ** 2;
  const sSquared = sScale * steepness;
  const damping = 1 / (1 + (MU * sSquared) / KAPPA);
  const enhancement = 1 + KAPPA - KAPPA * damping;
  const bySSquared = MU * damping * damping;

  const { energy, slope } = correlatePw92(density);
  const tScale = Math.PI / (16 * wavenumber * density * density);
  const tSquared = tScale * steepness;
  const growth = Math.expm1(-energy / GAMMA);
  const a = BETA / GAMMA / growth;
  const y = a * tSquared;
  const denominator = 1 + y + y * y;
  const inner = ((BETA / GAMMA) * tSquared * (1 + y)) / denominator;
  const h = GAMMA * Math.log1p(inner);
  const common = BETA / ((1 + inner) * denominator * denominator);
  const byTSquared = common * (1 + 2 * y);
  const byEnergy = (-common * y ** 3 * (2 + y) * (1 + growth)) / BETA;

  const ofExchange = exchange * ((4 / 3) * enhancement - (8 / 3) * sSquared * bySSquared);
  const ofCorrelation = energy + h + slope * (1 + byEnergy) - (7 / 3) * tSquared * byTSquared;
  return {
    value: density * (exchange * enhancement + energy + h),
    byDensity: ofExchange + ofCorrelation,
    bySteepness: density * (exchange * bySSquared * sScale + byTSquared * tScale),
  };
}

export const FUNCTIONALS = {
  svwn: { usesGradient: false, at: svwn },
  pbe: { usesGradient: true, at: pbe },
} satisfies Record<string, Functional>;
