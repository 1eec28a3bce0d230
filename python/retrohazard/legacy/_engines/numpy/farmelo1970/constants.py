"""The programs' constants and DATA tables, misprints included.

Each is a REAL*4, which the compiler cut to six hexadecimal digits, so that .001 is .00099999993.
The files under reference_outputs/farmelo1970 say which entries were legible and which are rebuilt.
"""

from ..... import machines

# fmt: off
# The normal upper tail at 0.1 i - 0.05. Entry 9 should be 0.1977.
_PHE = (
    0.4801, 0.4404, 0.4013, 0.3632, 0.3264, 0.2912, 0.2578, 0.2266, 0.1917, 0.1711,
    0.1469, 0.1251, 0.1056, 0.0885, 0.0735, 0.0606, 0.0495, 0.0401, 0.0322, 0.0256,
    0.0202, 0.0158, 0.0122, 0.0094, 0.0071, 0.0054, 0.0040, 0.0029, 0.0022, 0.0016,
)
# Cohen's correction for truncation, at j / 100.
_CORR = (
    0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001,
    0.0001, 0.0001, 0.0001, 0.0001, 0.001, 0.0091, 0.0099, 0.0148, 0.0183, 0.0225,
    0.0270, 0.0319, 0.0378, 0.0445, 0.0514, 0.0598, 0.0683, 0.0778, 0.0856, 0.1000,
    0.1094, 0.1224, 0.1377, 0.1517, 0.1635, 0.1864, 0.2042, 0.2234, 0.2439, 0.2705,
    0.2921, 0.3201, 0.3473, 0.3764, 0.4074, 0.4402, 0.4751, 0.5124, 0.5593, 0.6012,
    0.6453, 0.6918, 0.7509, 0.8030, 0.8577, 0.9268, 0.9875, 1.067, 1.144, 1.230,
    1.319, 1.413, 1.512, 1.633, 1.742, 1.881, 1.981, 2.148, 2.306, 2.411,
    2.651, 2.901, 3.081, 3.319, 3.579, 3.921, 4.251, 4.522, 4.961, 5.31,
    5.942, 6.361, 7.031, 7.741, 8.491, 9.291, 10.41, 11.61,
)
# fmt: on

PHE = machines.array(_PHE, "ibm360-single").astype(float)
CORR = machines.array(_CORR, "ibm360-single").astype(float)
PI, TWO_PI, STEP = machines.array([3.1417, 6.28, 0.001], "ibm360-single").astype(float).tolist()
