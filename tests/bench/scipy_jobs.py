"""The benchmark's jobs as one would write them for SciPy: `curve FILE` or `surface FILE`."""

import sys

import numpy as np
from scipy import interpolate

data = np.loadtxt(sys.argv[2])
if sys.argv[1] == "curve":
    t = np.linspace(data[0, 0], data[-1, 0], 1000000)
    rows = np.c_[t, interpolate.CubicSpline(data[:, 0], data[:, 1], bc_type="natural")(t)]
else:
    x, y = np.unique(data[:, 0]), np.unique(data[:, 1])
    surface = interpolate.RectBivariateSpline(x, y, data[:, 2].reshape(len(x), -1), kx=4, ky=4)
    u, v = np.linspace(x[0], x[-1], 1000), np.linspace(y[0], y[-1], 1000)
    rows = np.c_[np.repeat(u, 1000), np.tile(v, 1000), surface(u, v).ravel()]
np.savetxt(sys.stdout, rows, fmt="%.17g")
