// An ethane and a water, with what our own writer never uses: macros, wildcards and made pairs.

export const GROMACS_TOPOLOGY = `#define CC_BOND 0.1526 259408.0
[ defaults ]
1 2 yes 0.5 0.8333
[ atomtypes ]
CT 6 12.01 0.0 A 0.34 0.4577
HC 1 1.008 0.0 A 0.265 0.0657
OW 8 16.00 0.0 A 0.315 0.6364
HW 1 1.008 0.0 A 0.0 0.0
[ nonbond_params ]
CT OW 1 0.33 0.54
[ pairtypes ]
HC HC 1 0.265 0.033
[ bondtypes ]
CT HC 1 0.109 284512.0
[ angletypes ]
CT CT HC 1 109.5 418.4
[ dihedraltypes ]
X CT CT X 9 0.0 0.65 3
[ moleculetype ]
ETH 3
[ atoms ]
1 CT 1 ETH C1 1 -0.1
2 CT 1 ETH C2 1 -0.1
3 HC 1 ETH H1 1 0.1 1.008
4 HC 1 ETH H2 1 0.1 1.008
[ bonds ]
1 2 1 CC_BOND
1 3 1
2 4 1
[ pairs ]
3 4 1
[ angles ]
2 1 3 1
1 2 4 1
[ dihedrals ]
3 1 2 4 9
3 1 2 4 3 0.6 1.8 0.0 -2.4 0.0 0.0
[ moleculetype ]
SOL 2
[ atoms ]
1 OW 1 SOL OW 1 -0.834
2 HW 1 SOL HW1 1 0.417
3 HW 1 SOL HW2 1 0.417
#ifndef FLEXIBLE
[ settles ]
1 1 0.09572 0.15139
#endif
[ exclusions ]
1 2 3
[ system ]
Ethane
[ molecules ]
ETH 1
SOL 1
`;

export const GROMACS_COORDINATES = `Ethane
    7
    1ETH     C1    1   0.000   0.000   0.000
    1ETH     C2    2   0.153   0.000   0.000
    1ETH     H1    3  -0.036   0.103   0.000
    1ETH     H2    4   0.189  -0.103   0.000
    2SOL     OW    5   0.500   0.500   0.500
    2SOL    HW1    6   0.596   0.500   0.500
    2SOL    HW2    7   0.476   0.593   0.500
   2.00000   2.00000   2.00000
`;
