"""damage.py FILE COUNT COMMAND...: feeds the command damaged copies of FILE.

Each must be accepted in silence, or refused with status 2 and one line.
"""

import random
import subprocess
import sys

path, count, *command = sys.argv[1:]
with open(path, "rb") as file:
    original = file.read()

refused = 0
for seed in range(int(count)):
    chance = random.Random(seed)
    damaged = bytearray(original)
    damaged[chance.randrange(4, len(damaged))] ^= chance.randrange(1, 256)
    run = subprocess.run(command, input=damaged, capture_output=True)
    if (run.returncode, run.stderr.count(b"\n")) not in [(0, 0), (2, 1)]:
        sys.exit(f"seed {seed}: status {run.returncode}: {run.stderr!r}")
    refused += run.returncode == 2
if not refused:
    sys.exit("no damage was noticed")
