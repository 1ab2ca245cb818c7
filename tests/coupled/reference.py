"""The coupled lines as a plain linear system in mpmath, sharing no formula with the generated code.

The telegrapher's equations are integrated by a matrix exponential, with no split into modes. The
load beyond the strap is a reflection coefficient, and the base's share is found by quadrature.
"""

import mpmath

mp = mpmath.MPContext()
mp.dps = 40


def z_out(*, freq, za, element, rod, spacing, strap, antenna, length):
    f, big, small, s, ds, length = map(mp.mpf, (freq, element, rod, spacing, strap, length))
    k, beta = mp.mpf("376.730313412") / (2 * mp.pi), 2 * mp.pi * f / 299792458
    u = mp.acosh((4 * s**2 - big**2 + small**2) / (4 * s * small))
    v = mp.acosh((4 * s**2 + big**2 - small**2) / (4 * s * big))
    zc = k * mp.log(2 * mp.pi / (beta * big * mp.e))
    lines = mp.matrix([[zc, zc - k * v], [zc - k * v, zc - k * v + k * u]])
    strap_z = 1j * max(0, k * beta * s * mp.log(4 * s / (ds * mp.e**2)))
    gap = beta * (2 * s - big - small) / 2

    # The state is V1, V2, I1, I2. Its rate of change along the lines is linear in it.
    rates = mp.zeros(4)
    rates[0:2, 2:4], rates[2:4, 0:2] = lines, lines**-1
    at_strap = mp.expm(-1j * beta * length * rates)
    v1, v2, i1, i2 = (at_strap[row, :] for row in range(4))

    arm = mp.mpc(za) / (1 if antenna == "monopole" else 2)
    at_base = arm.real * _integral(min(beta * length, mp.pi / 2)) / _integral(mp.pi / 2)
    reflection = (arm - at_base - zc) / (arm - at_base + zc) * mp.expj(2 * beta * length)
    to_tip = i1 + i2 - 1j * gap / zc * v1
    back = at_base + (arm if antenna == "dipole" else 0)

    system = mp.matrix(4, 4)
    system[0, :] = (1 - reflection) * v1 - (1 + reflection) * zc * to_tip
    system[1, :] = v2 - v1 - strap_z * i2
    system[2, :] = mp.matrix([[1, 0, back, back]])
    system[3, :] = mp.matrix([[-1, 1, 0, 0]])  # one volt between the conductors
    current = mp.lu_solve(system, [0, 0, 0, 1])[3]
    if antenna == "dipole":
        z0 = k * mp.acosh((4 * s**2 - big**2 - small**2) / (2 * big * small))
        return complex(1 / (current + 1j * gap / (2 * z0)) + strap_z)
    return complex((2 if antenna == "tee" else 1) / current)


def _integral(angle):
    return mp.quad(lambda x: mp.cos(x) ** 2, [0, angle], method="gauss-legendre")
