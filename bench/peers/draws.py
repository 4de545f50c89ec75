"""The fund's loss by plain draws in numpy. Prints seconds, then the value at risk and the expected shortfall."""
import sys
import time
from statistics import NormalDist

import numpy as np

DRAWS, BATCH = 200_000, 100

pd, loss = np.loadtxt(sys.argv[1], delimiter=",", unpack=True)
correlation, confidence = map(float, sys.argv[2:4])
thresholds = np.array([NormalDist().inv_cdf(one) for one in pd]) / np.sqrt(1 - correlation)
loading = np.sqrt(correlation / (1 - correlation))
random = np.random.default_rng(1)

began = time.perf_counter()
batches = []
for _ in range(DRAWS // BATCH):
    assets = random.standard_normal((BATCH, len(pd))) + loading * random.standard_normal((BATCH, 1))
    batches.append((assets < thresholds) @ loss)
losses = np.sort(np.concatenate(batches))
within = round(DRAWS * confidence)
print(time.perf_counter() - began, losses[within - 1], losses[within:].mean())
