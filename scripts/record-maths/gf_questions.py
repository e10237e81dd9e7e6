"""What to ask of Gf. A question is the name of our method or function, and then the kind of each argument."""
import operator
from pxr import Gf
from gf_values import KINDS, plain  # noqa: F401

WEIGHT = 1
QUESTIONS = {}


def ask(question, answer=None):
    """Without an answer, it calls the method of the same name on the first argument."""
    name = question.split()[0]
    QUESTIONS[question] = answer or (lambda target, *args: getattr(target, name[0].upper() + name[1:])(*args))


def ask_all(questions, **kinds):
    for question in questions.format(**kinds).split(","):
        ask(question.strip())


def after(method, target=None):
    """For a method that changes its object: the object, or a new `target`, after the call."""
    def answer(*args):
        changed, *rest = (target(), *args) if target else args
        getattr(changed, method)(*rest)
        return changed
    return answer


def found(result, *order):
    """Gf answers `(found, *details)` where we answer the details or nothing."""
    return [result[i] for i in order or range(1, len(result))] if result[0] else None


def arithmetic(kind, factor="number"):
    for question, answer in ("add {0} {0}", operator.add), ("subtract {0} {0}", operator.sub), ("scale {0} {1}", operator.mul), ("equals {0} {0}", operator.eq):
        ask(question.format(kind, factor), answer)


def regular(answer):
    """Skips singular matrices, whose factors are rounding noise."""
    return lambda *args: NotImplemented if any(isinstance(m, Gf.Matrix4d) and abs(m.GetDeterminant3()) < 1e-6 for m in args) else answer(*args)


def factor(matrix):
    is_regular, orientation, scale, rotation, translation, _ = matrix.Factor()
    return orientation, scale, rotation, translation, not is_regular


def orthogonalize(x, y, z, normalize):
    converged = Gf.Vec3d.OrthogonalizeBasis(x, y, z, normalize)
    return x, y, z, converged


def intersect_triangle(ray, *corners):
    """Skips a ray that starts on a corner, where rounding decides."""
    return NotImplemented if ray.startPoint in corners else found(ray.Intersect(*corners), 1, 3, 2)


def decompose_rotation(matrix, axes, omit, hint):
    angles = [None if i == omit else hint[i] for i in range(4)]
    return [a for i, a in enumerate(Gf.Rotation.DecomposeRotation(matrix, *axes, 1, *angles, True)) if i != omit]


for V in "Vec2d", "Vec3d", "Vec4d", "Vec3f", "Vec3h":
    arithmetic(V)
    ask_all("getLength {V}, getProjection {V} {V}, getComplement {V} {V}", V=V)
    ask(f"getNormalized {V}", lambda v: NotImplemented if isinstance(v, Gf.Vec3h) and v.GetLength() == 0 else v.GetNormalized())
    ask(f"dot {V} {V}", Gf.Dot)
    ask(f"compMult {V} {V}", Gf.CompMult)
    ask(f"compDiv {V} {V}", Gf.CompDiv)
    ask(f"isClose {V} {V} positive", Gf.IsClose)
for V in "Vec3i", "Size2", "Size3":
    ask(f"add {V} {V}", operator.add)
    ask(f"divide {V} corner", lambda v, n: v / n if n else NotImplemented)
ask("cross Vec3d Vec3d", Gf.Cross)
ask("buildOrthonormalFrame Vec3d")
ask("slerp Unit fraction Unit", lambda a, t, b: Gf.Slerp(t, a, b))
ask("lerp Vec3d fraction Vec3d", lambda a, t, b: Gf.Lerp(t, a, b))
ask("orthogonalizeBasis Unit Unit Unit boolean", orthogonalize)
ask("getHomogenized Vec4d", Gf.GetHomogenized)
ask("project Vec4d", Gf.Project)
ask("homogeneousCross Vec4d Vec4d", Gf.HomogeneousCross)
ask("applyGamma Vec4d positive", Gf.ApplyGamma)
ask("convertLinearToDisplay Vec3d", Gf.ConvertLinearToDisplay)
ask("convertDisplayToLinear Vec3d", Gf.ConvertDisplayToLinear)
ask("mod number positive", Gf.Mod)
ask("smoothStep number number number number number", Gf.SmoothStep)
ask("degreesToRadians angle", Gf.DegreesToRadians)
ask("radiansToDegrees number", Gf.RadiansToDegrees)

for Q in "Quatd", "Quatf", "Quath", "DualQuatd", "DualQuatf":
    arithmetic(Q)
    ask_all("getLength {Q}, getNormalized {Q}, getConjugate {Q}, getInverse {Q}", Q=Q)
    ask(f"multiply {Q} {Q}", operator.mul)
    ask(f"dot {Q} {Q}", Gf.Dot)
ask_all("transform Quatd Vec3d, transform DualQuatd Vec3d, getTranslation DualQuatd")
ask("withTranslation DualQuatd Vec3d", after("SetTranslation"))
ask("slerp Turn fraction Turn", lambda a, t, b: Gf.Slerp(t, a, b) if abs(Gf.Dot(a, b)) > 1e-9 else NotImplemented)

ask_all("getQuat Rotation, getInverse Rotation, transformDir Rotation Vec3d")
ask("multiply Rotation Rotation", operator.mul)
ask("scale Rotation number", operator.mul)
ask("decompose Rotation Axes", lambda r, axes: r.Decompose(*axes))
ask("Rotation.fromQuat Turn", Gf.Rotation)
ask("Rotation.rotateInto Unit Unit", Gf.Rotation)
ask("Rotation.rotateOntoProjected Vec3d Vec3d Unit", Gf.Rotation.RotateOntoProjected)
ask("decomposeRotation Rigid Axes corner Vec4d", decompose_rotation)
ask("matchClosestEulerRotation Vec4d Vec4d", lambda target, angles: Gf.Rotation.MatchClosestEulerRotation(*target, *angles))

for M in "Matrix2d", "Matrix3d", "Matrix4d", "Matrix3f", "Matrix4f":
    arithmetic(M)
    ask_all("getDeterminant {M}, getInverse {M}, getTranspose {M}, getRow {M} index, getColumn {M} index", M=M)
    ask(f"multiply {M} {M}", operator.mul)
    ask(f"isClose {M} {M} positive", Gf.IsClose)
for n in 2, 3, 4:
    ask(f"multiplyRow Matrix{n}d Vec{n}d", lambda m, v: v * m)
    ask(f"withRow Matrix{n}d index Vec{n}d", after("SetRow"))
    ask(f"withColumn Matrix{n}d index Vec{n}d", after("SetColumn"))
    ask(f"Matrix{n}d.fromDiagonal Vec{n}d", getattr(Gf, f"Matrix{n}d"))
ask_all("""getHandedness Matrix3d, getHandedness Matrix4d, getDeterminant3 Matrix4d, hasOrthogonalRows3 Matrix4d, getRow3 Matrix4d corner,
    transform Matrix4d Vec3d, transformAffine Matrix4d Vec3d, transformDir Matrix4d Vec3d, extractTranslation Matrix4d,
    extractRotationMatrix Matrix4d, extractRotation Rigid, extractRotationQuat Rigid, removeScaleShear Affine""")
ask("getOrthonormalized Matrix3d", lambda m: m.GetOrthonormalized(False))
ask("getOrthonormalized Matrix4d", lambda m: m.GetOrthonormalized(False))
ask("factor Affine", regular(factor))
ask("withTranslation Matrix4d Vec3d", after("SetTranslateOnly"))
ask("withRotation Matrix4d Turn", after("SetRotateOnly"))
ask("Matrix3d.fromRotation Rotation", Gf.Matrix3d)
ask("Matrix4d.fromRotation Rotation Vec3d", Gf.Matrix4d)
ask("Matrix4d.fromScale Vec3d", after("SetScale", Gf.Matrix4d))
ask("Matrix4d.fromTranslation Vec3d", after("SetTranslate", Gf.Matrix4d))
ask("Matrix4d.lookAt Vec3d Vec3d Unit", after("SetLookAt", Gf.Matrix4d))
ask("Matrix4d.lookAlong Vec3d Rotation", after("SetLookAt", Gf.Matrix4d))
ask("getMatrix Transform")
ask("multiply Transform Transform", operator.mul)
ask("Transform.fromMatrix Affine", regular(lambda m: NotImplemented if m[0][0] == int(m[0][0]) else Gf.Transform(m)))

for R, P in ("Range1d", "number"), ("Range2d", "Vec2d"), ("Range3d", "Vec3d"), ("Range3f", "Vec3f"):
    arithmetic(R)
    ask_all("isEmpty {R}, getSize {R}, getMidpoint {R}, contains {R} {P}, contains {R} {R}, getDistanceSquared {R} {P}", R=R, P=P)
    ask(f"union {R} {R}", after("UnionWith"))
    ask(f"union {R} {P}", after("UnionWith"))
    ask(f"intersection {R} {R}", after("IntersectWith"))
ask_all("""getCorner Range2d corner, getQuadrant Range2d corner, getCorner Range3d corner, getOctant Range3d corner,
    getInverseMatrix BBox3d, getVolume BBox3d, computeAlignedRange BBox3d, computeCentroid BBox3d, isNull Rect2i, isEmpty Rect2i,
    getSize Rect2i, getCenter Rect2i, getNormalized Rect2i""")
ask("transform BBox3d Affine", after("Transform"))
ask("combine BBox3d BBox3d", Gf.BBox3d.Combine)
ask("getArea Rect2i", lambda r: r.GetArea() if r.IsValid() else NotImplemented)
ask("union Rect2i Rect2i", Gf.Rect2i.GetUnion)
ask("intersection Rect2i Rect2i", Gf.Rect2i.GetIntersection)
ask("contains Rect2i Size2", lambda r, p: r.Contains(Gf.Vec2i(*p)))
ask("translate Rect2i Size2", lambda r, p: after("Translate")(r, Gf.Vec2i(*p)))

ask_all("""isEmpty Interval, isFinite Interval, getSize Interval, contains Interval number, contains Interval Interval, intersects Interval Interval,
    isEmpty MultiInterval, getBounds MultiInterval, getComplement MultiInterval, contains MultiInterval number, contains MultiInterval Interval,
    contains MultiInterval MultiInterval, getContainingInterval MultiInterval number, getNextNonContainingInterval MultiInterval number,
    getPriorNonContainingInterval MultiInterval number""")
for name, answer in dict(add=operator.add, subtract=operator.sub, multiply=operator.mul, hull=operator.or_, intersection=operator.and_, compare=lambda a, b: (a > b) - (a < b)).items():
    ask(f"{name} Interval Interval", answer)
for name, method in dict(union="Add", difference="Remove", intersection="Intersect").items():
    ask(f"{name} MultiInterval MultiInterval", after(method))
ask("arithmeticAdd MultiInterval Interval", after("ArithmeticAdd"))

ask_all("""getEquation Plane, getDistance Plane Vec3d, project Plane Vec3d, intersectsPositiveHalfSpace Plane Vec3d,
    intersectsPositiveHalfSpace Plane Range3d""")
ask("transform Plane Affine", regular(after("Transform")))
ask("reorient Plane Vec3d", after("Reorient"))
ask("Plane.fromPoints Vec3d Vec3d Vec3d", Gf.Plane)
ask("Plane.fromEquation Vec4d", Gf.Plane)
ask("fitToPoints Vec3d Vec3d Vec3d Vec3d", lambda *points: Gf.FitPlaneToPoints(points) if len({tuple(p) for p in points}) > 2 else NotImplemented)
for L in "Line", "LineSeg", "Ray":
    ask_all("getPoint {L} number, findClosestPoint {L} Vec3d", L=L)
for pair in "Line Line", "Line LineSeg", "LineSeg LineSeg", "Ray Line", "Ray LineSeg":
    ask(f"findClosestPoints {pair}", lambda a, b: found(Gf.FindClosestPoints(a, b), 1, 3, 2, 4))
ask("transform Ray Matrix4d", after("Transform"))
ask("intersectTriangle Ray Vec3d Vec3d Vec3d", intersect_triangle)
for shape in "Plane Ray Plane", "Box Ray Range3d", "Box Ray BBox3d", "Sphere Ray Vec3d positive", "Cylinder Ray Vec3d Unit positive", "Cone Ray Vec3d Unit positive positive":
    ask(f"intersect{shape}", lambda ray, *shape: found(ray.Intersect(*shape)))

for name in "AspectRatio Corners LookAtPoint Planes ProjectionMatrix UpVector ViewDirection ViewFrame ViewInverse ViewMatrix".split():
    ask(f"compute{name} Frustum")
ask_all("""computeCornersAtDistance Frustum number, computeNarrowedFrustum Frustum Vec2d Vec2d, computeNarrowedFrustum Frustum Vec3d Vec2d,
    computePickRay Frustum Vec2d, computePickRay Frustum Vec3d, intersects Frustum Vec3d, intersects Frustum Vec3d Vec3d,
    intersects Frustum Vec3d Vec3d Vec3d""")
ask("intersectsBox Frustum BBox3d", Gf.Frustum.Intersects)
ask("Frustum.intersectsViewVolume BBox3d Matrix4d", Gf.Frustum.IntersectsViewVolume)
ask("getFieldOfView Frustum direction", lambda f, d: f.GetFOV(d == Gf.Camera.FOVVertical))
ask("fitToSphere Frustum Vec3d positive fraction", after("FitToSphere"))
ask("transform Frustum Affine", regular(after("Transform")))
ask("withTransform Frustum Affine", regular(after("SetPositionAndRotationFromMatrix")))
ask("withPerspective Frustum angle fraction positive positive direction", lambda f, fov, *rest: after("SetPerspective")(f, fov, rest[3] == Gf.Camera.FOVVertical, *rest[:3]))
ask("withOrthographic Frustum" + " number" * 6, after("SetOrthographic"))
ask("getFieldOfView Camera direction")
ask("getAspectRatio Camera", lambda c: c.aspectRatio)
ask("getFrustum Camera", lambda c: c.frustum)
ask("withPerspective Camera fraction positive direction", after("SetPerspectiveFromAspectRatioAndFieldOfView"))
ask("withOrthographic Camera fraction positive direction", after("SetOrthographicFromAspectRatioAndSize"))
ask("withViewAndProjection Camera Frustum", lambda c, f: after("SetFromViewAndProjectionMatrix")(c, f.ComputeViewMatrix(), f.ComputeProjectionMatrix()))
