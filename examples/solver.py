"""An outside solver in NumPy: a direct inverse transform, at any range, with error bars.

    holodish check --solver 'python3 examples/solver.py {field} {scenario} {out}'
"""
import json
import sys
from pathlib import Path

import numpy as np

field_path, scenario_path, out = map(Path, sys.argv[1:])
(out / "claims.txt").write_text("range error-bars\n")

scenario = json.loads(scenario_path.read_text())
antenna, measurement = scenario["antenna"], scenario["measurement"]
diameter, focal_length = antenna["diameterM"], antenna["focalLengthM"]
rings = antenna.get("rings", [{"innerM": 0, "outerM": diameter / 2, "panels": 1}])
k = 2 * np.pi * scenario["frequencyGHz"] * 1e9 / 299_792_458

samples = np.genfromtxt([line for line in open(field_path) if line[0] != "#"], delimiter=",", names=True)
u, v, field = samples["u"], samples["v"], samples["re"] + 1j * samples["im"]
w = np.sqrt(1 - u**2 - v**2)

# Two pixels to each resolution cell, of which those on a lit panel are kept.
pixels = int(np.ceil(diameter * k * max(np.ptp(u), np.ptp(v)) / np.pi))
axis = (np.arange(pixels) - (pixels - 1) / 2) * diameter / pixels
x, y = (grid.ravel() for grid in np.meshgrid(axis, axis))
rho, phi = np.hypot(x, y), np.arctan2(y, x)
names, panel = [], np.full(x.size, -1)
for number, ring in enumerate(rings, 1):
    turns = (phi / (2 * np.pi) - ring.get("offsetDeg", 0) / 360) % 1
    inside = (rho >= ring["innerM"]) & (rho < ring["outerM"])
    panel[inside] = len(names) + (turns[inside] * ring["panels"]).astype(int) % ring["panels"]
    names += [(number, place + 1) for place in range(ring["panels"])]
lit = (panel >= 0) & (rho >= antenna.get("blockageRadiusM", 0))
struts = antenna.get("struts", {"count": 0})
for strut in range(struts["count"]):
    off = phi - np.radians(struts.get("angleDeg", 0)) - 2 * np.pi * strut / struts["count"]
    lit &= (np.cos(off) < 0) | (rho * np.abs(np.sin(off)) > struts["widthM"] / 2)
x, y, rho, panel = x[lit], y[lit], rho[lit], panel[lit]

# The path from each pixel to each sample, less that along the axis. z is measured from the pivot.
z = rho**2 / (4 * focal_length) - measurement["pivotZM"]
path = -np.outer(x, u) - np.outer(y, v) - np.outer(z, w - 1)
if "range_m" in samples.dtype.names:
    path += ((rho**2 + z**2)[:, None] - (z[:, None] - path) ** 2) / (2 * samples["range_m"])
kernel = np.exp(1j * k * path)

# A perfect, evenly lit dish seen through the same window has much the same ripple, which the ratio takes out.
aperture = kernel @ field
ratio = aperture / (kernel @ kernel.conj().sum(axis=0))
phase = np.angle(ratio / ratio.sum())
mm_per_radian = 1000 / (k * (1 + np.cos(2 * np.arctan(rho / (2 * focal_length)))))
dz = phase * mm_per_radian
np.savetxt(out / "surface.csv", np.c_[x, y, dz], "%.8g", ",", header="x_m,y_m,dz_mm", comments="")

if "noise" in measurement:
    # Noise n turns a pixel's phase by Im(kernel·n / aperture), and half of its power is in that part.
    noise = np.abs(field).max() / 10 ** (measurement["noise"]["snrDb"] / 20)
    turning = kernel / aperture[:, None]
    response = (turning - turning.mean(axis=0)) * mm_per_radian[:, None]
    rows = [
        (*names[p], dz[panel == p].mean(), noise * np.linalg.norm(response[panel == p].mean(axis=0)) / np.sqrt(2))
        for p in np.unique(panel)
    ]
    np.savetxt(out / "panels.csv", rows, "%.8g", ",", header="ring,panel,dz_mm,sigma_mm", comments="")
