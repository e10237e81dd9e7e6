"""What to ask of Ts, in the form of gf_questions.py.

Around inner loops, OpenUSD's slopes, held values and pre-values contradict its own values, so only those are asked there.
"""
from pxr import Gf, Ts
import gf_values
from gf_values import choice, same

WEIGHT = 3
INTERPOLATIONS = dict(none=Ts.InterpValueBlock, held=Ts.InterpHeld, linear=Ts.InterpLinear, curve=Ts.InterpCurve)
EXTRAPOLATIONS = dict(none=Ts.ExtrapValueBlock, held=Ts.ExtrapHeld, linear=Ts.ExtrapLinear, sloped=Ts.ExtrapSloped,
                      repeat=Ts.ExtrapLoopRepeat, reset=Ts.ExtrapLoopReset, oscillate=Ts.ExtrapLoopOscillate)
ALGORITHMS = dict(none=Ts.TangentAlgorithmNone, autoEase=Ts.TangentAlgorithmAutoEase)
TIMES = [-31.3, -12, -7.7, -4, -1, 0, 0.5, 2, 2.6, 3, 4, 5.1, 6, 8, 9.4, 12, 27.7]


def random_knot(rng, index, time=None):
    value = lambda size: round(rng.uniform(-size, size), 1)
    tangent = lambda: dict(width=round(rng.uniform(0, 3), 1), slope=value(2), algorithm=rng.choice(["none"] * 5 + ["autoEase"]))
    knot = dict(time=rng.randrange(-4, 9) if time is None else time, value=value(9), preTangent=tangent(), postTangent=tangent(),
                nextInterpolation=rng.choice(["curve"] * 5 + ["linear", "linear", "held", "none"]))
    return {**knot, "preValue": value(9)} if rng.random() < 0.2 else knot


def random_spline(rng, index, loops=True, inner_loops=True):
    times = sorted(rng.sample(range(-4, 9), rng.randint(1, 4)))
    inner = loops and inner_loops and len(times) > 1 and rng.random() < 0.3

    def extrapolation():
        mode = rng.choice(list(EXTRAPOLATIONS)[:7 if loops else 4])
        bounded = mode in ("repeat", "reset", "oscillate") and not inner and rng.random() < 0.3
        return dict(mode=mode, **dict(slope=0.5) if mode == "sloped" else dict(loopBoundaryTime=rng.choice(times + [0.5])) if bounded else {})

    spline = dict(valueType=rng.choice(["double"] * 4 + ["float", "timecode", "duration"]), curveType=rng.choice(["bezier", "bezier", "hermite"]),
                  knots=[random_knot(rng, index, time) for time in times], preExtrapolation=extrapolation(), postExtrapolation=extrapolation())
    if inner:
        start = rng.choice(times[:-1])
        spline["innerLoops"] = dict(protoStart=start, protoEnd=start + rng.randint(1, 5), numPreLoops=rng.randint(0, 2), numPostLoops=rng.randint(1, 2), valueOffset=1.5)
    return spline


def build_knot(data, value_type):
    knot = Ts.Knot(value_type, time=data["time"], value=data["value"], nextInterp=INTERPOLATIONS[data["nextInterpolation"]])
    if "preValue" in data:
        knot.SetPreValue(data["preValue"])
    for side in "pre", "post":
        for part, value in data[side + "Tangent"].items():
            getattr(knot, f"Set{side.title()}Tan{part.title()}")(ALGORITHMS.get(value, value))
    return knot


def build_spline(data):
    """Our tests build it with `setKnots` and no anti-regression."""
    spline = Ts.Spline(data["valueType"])
    spline.SetCurveType(getattr(Ts, "CurveType" + data["curveType"].title()))
    with Ts.AntiRegressionAuthoringSelector(Ts.AntiRegressionNone):
        for knot in data["knots"]:
            spline.SetKnot(build_knot(knot, data["valueType"]))
    for side in "pre", "post":
        given = data[side + "Extrapolation"]
        extrapolation = Ts.Extrapolation(EXTRAPOLATIONS[given["mode"]])
        extrapolation.slope, extrapolation.loopBoundaryTime = given.get("slope", 0), given.get("loopBoundaryTime")
        getattr(spline, f"Set{side.title()}Extrapolation")(extrapolation)
    if "innerLoops" in data:
        loops = Ts.LoopParams()
        for name, value in data["innerLoops"].items():
            setattr(loops, name, value)
        spline.SetInnerLoopParams(loops)
    return spline


def plain(value):
    if isinstance(value, Ts.Spline):
        return plain(value.GetKnots())
    if isinstance(value, Ts.KnotMap):
        return plain(list(value.values()))
    if isinstance(value, Ts.Knot):
        interpolation = next(name for name, mode in INTERPOLATIONS.items() if mode == value.GetNextInterpolation())
        return plain([value.GetTime(), value.GetValue(), value.GetPreValue(), interpolation, value.GetPreTanWidth(), value.GetPreTanSlope(), value.GetPostTanWidth(), value.GetPostTanSlope()])
    if isinstance(value, (list, tuple)):
        return [plain(part) for part in value]
    return value.GetValue() if hasattr(value, "GetValue") else gf_values.plain(value)


def edited(edit):
    """The spline after an edit, made under the anti-regression mode that comes last."""
    def answer(spline, *args):
        with Ts.AntiRegressionAuthoringSelector(args[-1]):
            edit(spline, *args[:-1])
        return spline
    return answer


def curve(spline):
    return [spline.Eval(time + 0.01) for time in TIMES]


def knot_time(spline, index):
    times = list(spline.GetKnots().keys())
    return times[index % len(times)]


def has_regressive_tangents(spline, mode):
    with Ts.AntiRegressionAuthoringSelector(mode):
        return spline.HasRegressiveTangents()


def breakdown(spline, time):
    if not spline.CanBreakdown(time)[0]:
        return None
    spline.Breakdown(time)
    return spline


def drag_knot(spline, index, knot, mode):
    algorithms = [get(knot) for knot in spline.GetKnots().values() for get in (Ts.Knot.GetPreTanAlgorithm, Ts.Knot.GetPostTanAlgorithm)]
    if spline.GetCurveType() != Ts.CurveTypeBezier or Ts.TangentAlgorithmAutoEase in algorithms:
        return NotImplemented
    time = knot_time(spline, index)
    with Ts.AntiRegressionAuthoringSelector(Ts.AntiRegressionKeepRatio if isinstance(mode, str) else mode):
        interactive = [getattr(Ts.RegressionPreventer, "ModeL" + mode[1:])] if isinstance(mode, str) else []
        Ts.RegressionPreventer(spline, time, *interactive).Set(build_knot({**knot, "time": time + 0.25, "nextInterpolation": plain(spline.GetKnot(time))[3]}, spline.GetValueTypeName()))
    return spline


def sample(spline, times):
    if any(knot.IsDualValued() for knot in spline.GetKnots().values()) and Ts.ExtrapLinear == spline.GetPostExtrapolation().mode:
        return NotImplemented  # OpenUSD draws this end flat, though it evaluates it as a slope.
    samples = spline.Sample(times, 10, 10, 1, withSources=True)
    return [[source.name[6].lower() + source.name[7:], line] for line, source in zip(samples.polylines, samples.sources) if line[0][0] < line[-1][0]]


def baked_times(spline, times):
    """OpenUSD drops some knots next to value blocks and in oscillations."""
    modes = spline.GetPreExtrapolation().mode, spline.GetPostExtrapolation().mode
    if spline.HasValueBlocks() or Ts.ExtrapLoopOscillate in modes:
        return NotImplemented
    return [time for time in spline.GetKnotsWithLoopsBaked(times).keys() if times.Contains(time)]


def truncated_curve(spline, times):
    """Skips the cases where OpenUSD's truncation does not keep its own curve."""
    kept = curve(spline.GetTruncated(times, *[Ts.Extrapolation(Ts.ExtrapValueBlock)] * 2))
    pairs = [(plain(new), plain(old)) for time, new, old in zip(TIMES, kept, curve(spline)) if times.Contains(time + 0.01)]
    return kept if all(new == old or None not in (new, old) and abs(new - old) < 1e-5 for new, old in pairs) else NotImplemented


def anti_regression(name):
    return name if name.startswith("limit") else getattr(Ts, "AntiRegression" + name[0].upper() + name[1:])


MODES = "none", "contain", "keepRatio", "keepStart"
KINDS = {
    "Spline": (random_spline, build_spline),
    "Cyclic": (lambda rng, index: random_spline(rng, index, inner_loops=False), build_spline),
    "Loopless": (lambda rng, index: random_spline(rng, index, loops=False), build_spline),
    "Knot": (random_knot, same),
    "time": (choice(*TIMES), same),
    "Times": (choice([-20, 25], [-2.5, 3.5], [0, 6], [9.5, 14]), lambda v: Gf.Interval(*v)),
    "mode": (choice(*MODES), anti_regression),
    "dragMode": (choice(*MODES, "limitActive", "limitOpposite", "limitActive", "limitOpposite"), anti_regression),
    "scale": (choice(2, 0.5, -1, -2), same),
    **{kind: gf_values.KINDS[kind] for kind in ("number", "positive", "boolean", "corner")},
}
QUESTIONS = {
    **{f"{name} Cyclic time": getattr(Ts.Spline, name[0].upper() + name[1:])
       for name in "evalPreValue evalDerivative evalPreDerivative evalHeld evalPreValueHeld".split()},
    "hasValueBlockAtTime Loopless time": lambda s, time: s.HasValueBlockAtTime(time + 0.01),
    **{f"{name} Spline": getattr(Ts.Spline, name[0].upper() + name[1:]) for name in "hasInnerLoops hasExtrapolatingLoops hasLoops hasValueBlocks".split()},
    "eval Spline time": Ts.Spline.Eval,
    "curve Spline": curve,
    "isExtrapolationValid Spline": lambda s: (s.IsPreExtrapolationValid(), s.IsPostExtrapolationValid()),
    "retimedCurve Cyclic number scale": lambda s, offset, scale: curve(s.GetTimeScaled(scale, offset)),
    "innerLoopPoints Spline": lambda s: [(knot.GetTime(), knot.GetValue()) for knot in s.GetKnotsWithInnerLoopsBaked().values()][:-1],
    "setKnot Loopless Knot mode": edited(lambda s, knot: s.SetKnot(build_knot(knot, s.GetValueTypeName()))),
    "removeKnot Loopless corner mode": edited(lambda s, index: s.RemoveKnot(knot_time(s, index))),
    "setCurveType Loopless mode": edited(lambda s: s.SetCurveType(Ts.CurveTypeHermite)),
    "adjustRegressiveTangents Loopless mode": edited(Ts.Spline.AdjustRegressiveTangents),
    "hasRegressiveTangents Loopless mode": has_regressive_tangents,
    "dragKnot Loopless corner Knot dragMode": drag_knot,
    "breakdown Cyclic time": breakdown,
    "sampleSpline Loopless Times": sample,
    "getKnotsAffecting Loopless Times": Ts.Spline.GetKnots,
    "bakedTimes Cyclic Times": baked_times,
    "truncatedCurve Spline Times": truncated_curve,
    "convertToStandardTangent positive number boolean boolean boolean": lambda w, s, *flags: Ts.ConvertToStandardTangent(w, float(s), *flags),
    "convertFromStandardTangent positive number boolean boolean boolean": lambda w, s, *flags: Ts.ConvertFromStandardTangent(w, float(s), *flags),
}
