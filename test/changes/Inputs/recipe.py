"""Usage: recipe.py PAGE HEADING

Prints the recipe under a heading of the docs: a job's commands as a shell
script, or else the YAML as it is.
"""
import sys
from pathlib import Path

import yaml

page, heading = sys.argv[1:]
section = Path(page).read_text().split(f"\n## {heading}\n")[1]
text = section.split("```yaml\n")[1].split("```")[0]
recipe = yaml.safe_load(text)
if "jobs" in recipe:
    steps = recipe["jobs"]["unwritten"]["steps"]
    print("\n".join(step["run"] for step in steps if "run" in step))
elif "unwritten" in recipe:
    print("\n".join(recipe["unwritten"]["script"]))
else:
    print(text)
