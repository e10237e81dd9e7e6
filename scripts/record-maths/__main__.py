"""Records OpenUSD's answers to seeded random maths questions, for the unit tests to replay.

    python scripts/record-maths gf            # needs usd-core; likewise `ts`
    python scripts/record-maths camera-util   # needs a build of OpenUSD with CameraUtil, or Blender's `bpy`

For a wider check, record with `--cases 300 --seed N --out DIR` and run the tests with USDLENS_RECORDED=DIR.
"""
import argparse
import importlib
import importlib.util
import json
import math
import random
import sys
from pathlib import Path


def compact(value):
    """A flat list for JSON, with ten digits a number, and words for what is not finite."""
    if isinstance(value, (list, tuple)):
        return [item for part in value for item in compact(part)]
    if not isinstance(value, float):
        return [value]
    if not math.isfinite(value):
        return [json.dumps(value)]
    return [int(value) if value == int(value) and abs(value) < 1e15 else float(f"{value:.10g}")]


def record(library, cases, seed):
    """Each question is asked of inputs from one pool a kind, so that a case only needs to hold their numbers."""
    pools = {kind: [make(random.Random(f"{seed}{kind}{i}"), i) for i in range(2 * cases)] for kind, (make, _) in library.KINDS.items()}
    answers = {}
    for question, ask in library.QUESTIONS.items():
        kinds, rng = question.split()[1:], random.Random(f"{seed}{question}")
        answers[question] = []
        for _ in range(100 * cases):
            if len(answers[question]) == cases * library.WEIGHT:
                break
            picks = [rng.randrange(2 * cases) for _ in kinds]
            try:
                answer = ask(*(library.KINDS[kind][1](pools[kind][pick]) for kind, pick in zip(kinds, picks)))
            except RuntimeError:  # A Tf error: OpenUSD has no answer.
                continue
            if answer is not NotImplemented:
                answers[question].append(picks + compact(library.plain(answer)))
    return {"pools": pools, "answers": answers}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("library", choices=["gf", "ts", "camera-util"])
    parser.add_argument("--cases", type=int, default=5)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--out", type=Path)
    args = parser.parse_args()
    sys.dont_write_bytecode = True
    if importlib.util.find_spec("bpy"):
        importlib.import_module("bpy").utils.expose_bundled_modules()
    library = importlib.import_module(args.library.replace("-", "_") + "_questions")
    line = lambda key, value: f"{json.dumps(key)}:{json.dumps(value, separators=(',', ':'))}"
    sections = [f'"{name}":{{\n' + ",\n".join(line(*entry) for entry in section.items()) + "\n}" for name, section in record(library, args.cases, args.seed).items()]
    folder = args.out or Path(__file__).parents[2] / "src" / "usd" / args.library
    (folder / f"{args.library}.recorded.json").write_text("{" + ",".join(sections) + "}\n")


main()
