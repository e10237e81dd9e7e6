"""Random Gf inputs, each as the JSON that is stored and the object that it stands for, and Gf results as lists."""
from pxr import Gf


def number(rng, index, size=5):
    """Every third input is made of small whole numbers, which brings zero lengths, ties and parallel lines."""
    return rng.choice([0, 0, 1, -1, 2]) if index % 3 == 0 else round(rng.uniform(-size, size), 2)


def numbers(count, size=5):
    return lambda rng, index: [number(rng, index, size) for _ in range(count)]


def parts(*makers):
    return lambda rng, index: [make(rng, index) for make in makers]


def choice(*values):
    return lambda rng, index: rng.choice(values)


def angle(rng, index):
    return rng.choice([0, 90, -90, 180]) if index % 3 == 0 else round(rng.uniform(-200, 200), 1)


def positive(rng, index):
    return round(rng.uniform(0.3, 4), 2)


def axis(rng, index):
    return rng.choice([[1, 0, 0], [0, 1, 0], [0, 0, -1]]) if index % 3 == 0 else numbers(3)(rng, index)


def ends(count):
    def make(rng, index):
        low, high = numbers(count)(rng, index), numbers(count)(rng, index)
        return [low, high] if index % 5 == 0 else [list(map(min, low, high)), list(map(max, low, high))]
    return make


def affine(rng, index):
    return [value for row in range(4) for value in numbers(3)(rng, index) + [int(row == 3)]]


def window(rng, index):
    return [[-positive(rng, index) for _ in range(2)], [positive(rng, index) for _ in range(2)]]


def near_far(rng, index):
    near = positive(rng, index)
    return [near, near + 8]


def interval(rng, index):
    return [*sorted(rng.choice([-3, -1, 0, 1, 2, 2.5, 4]) for _ in range(2)), rng.random() < 0.6, rng.random() < 0.6]


def frustum(value):
    position, rotation, corners, depths, projection = value
    return Gf.Frustum(Gf.Vec3d(*position), build("Rotation", rotation), build("Range2d", corners), Gf.Range1d(*depths), getattr(Gf.Frustum, projection.title()))


def camera(value):
    transform, projection, aperture, offset, focal_length, depths = value
    return Gf.Camera(build("Rigid", transform), getattr(Gf.Camera, projection.title()), *aperture, *offset, focal_length, Gf.Range1f(*depths))


def build(kind, value):
    return KINDS[kind][1](value)


def same(value):
    return value


ROTATION, VEC3, PROJECTION = parts(axis, angle), numbers(3), choice("perspective", "perspective", "orthographic")
KINDS = {
    "number": (number, same),
    "positive": (positive, same),
    "angle": (angle, same),
    "fraction": (choice(0, 1, 0.25, 0.6), same),
    "boolean": (choice(True, False), same),
    "index": (choice(0, 1), same),
    "corner": (choice(0, 1, 2, 3), same),
    "direction": (choice("horizontal", "vertical"), lambda name: getattr(Gf.Camera, "FOV" + name.title())),
    "Unit": (axis, lambda v: Gf.Vec3d(*v).GetNormalized()),
    "Rotation": (ROTATION, lambda v: Gf.Rotation(Gf.Vec3d(*v[0]), v[1])),
    "Turn": (ROTATION, lambda v: build("Rotation", v).GetQuat()),
    "Rigid": (parts(ROTATION, VEC3), lambda v: Gf.Matrix4d(build("Rotation", v[0]), Gf.Vec3d(*v[1]))),
    "Affine": (affine, lambda v: Gf.Matrix4d(*v)),
    "Axes": (choice([0, 1, 2], [2, 1, 0], [1, 2, 0], [0, 2, 1]), lambda v: [Gf.Vec3d.Axis(i) for i in v]),
    "BBox3d": (parts(ends(3), affine), lambda v: Gf.BBox3d(build("Range3d", v[0]), Gf.Matrix4d(*v[1]))),
    "Plane": (parts(axis, number), lambda v: Gf.Plane(Gf.Vec3d(*v[0]), v[1])),
    "Line": (parts(VEC3, axis), lambda v: Gf.Line(*(Gf.Vec3d(*p) for p in v))),
    "LineSeg": (parts(VEC3, VEC3), lambda v: Gf.LineSeg(*(Gf.Vec3d(*p) for p in v))),
    "Ray": (parts(numbers(3, 1), axis), lambda v: Gf.Ray(*(Gf.Vec3d(*p) for p in v))),
    "Frustum": (parts(VEC3, ROTATION, window, near_far, PROJECTION), frustum),
    "Camera": (parts(parts(ROTATION, VEC3), PROJECTION, parts(positive, positive), numbers(2, 1), choice(0, 35, 50, 50), near_far), camera),
    "Interval": (interval, lambda v: Gf.Interval(*v)),
    "MultiInterval": (parts(interval, interval), lambda v: Gf.MultiInterval([Gf.Interval(*i) for i in v])),
    "Rect2i": (parts(*[parts(*[choice(-4, -1, 0, 2)] * 2), parts(*[choice(-1, 0, 3, 8)] * 2)]), lambda v: Gf.Rect2i(*(Gf.Vec2i(*p) for p in v))),
    "Transform": (parts(VEC3, ROTATION, parts(positive, positive, positive), VEC3, ROTATION), lambda v: Gf.Transform(*map(build, ["Vec3d", "Rotation", "Vec3d", "Vec3d", "Rotation"], v))),
    "Range1d": (ends(1), lambda v: Gf.Range1d(v[0][0], v[1][0])),
}
for name in "Range2d", "Range3d", "Range3f":
    KINDS[name] = ends(int(name[5])), lambda v, name=name: getattr(Gf, name)(*v)
for name in "Vec2d", "Vec3d", "Vec4d", "Vec3f", "Vec3h", "Quatd", "Quatf", "Quath":
    KINDS[name] = numbers(int(name[3]) if name[0] == "V" else 4), lambda v, name=name: getattr(Gf, name)(*v)
for name in "Vec3i", "Size2", "Size3":
    KINDS[name] = parts(*[choice(0, 1, 5, 12)] * int(name.rstrip("i")[-1])), lambda v, name=name: getattr(Gf, name)(*v)
for name in "Matrix2d", "Matrix3d", "Matrix4d", "Matrix3f", "Matrix4f":
    KINDS[name] = numbers(int(name[6]) ** 2), lambda v, name=name: getattr(Gf, name)(*v)
for name in "Quatd", "Quatf":
    KINDS["Dual" + name] = parts(numbers(4), numbers(4)), lambda v, name=name: getattr(Gf, "Dual" + name)(*(build(name, q) for q in v))

# The parts of each class, in the order of the fields of ours.
PARTS = {
    "Quat": lambda q: [q.imaginary, q.real],
    "DualQuat": lambda q: [q.real, q.dual],
    "Rotation": lambda r: [r.axis, r.angle],
    "Range": lambda r: [r.min, r.max],
    "Rect": lambda r: [r.min, r.max],
    "BBox": lambda b: [b.box, b.matrix, b.hasZeroAreaPrimitives],
    "Plane": lambda p: [p.normal, p.distanceFromOrigin],
    "Ray": lambda r: [r.startPoint, r.direction],
    "Interval": lambda i: [i.min, i.max, i.minClosed, i.maxClosed],
    "Frustum": lambda f: [f.position, f.rotation, f.window, f.nearFar, f.projectionType.name.lower(), f.viewDistance],
    "Camera": lambda c: [c.transform, c.projection.name.lower(), c.horizontalAperture, c.verticalAperture, c.horizontalApertureOffset,
                         c.verticalApertureOffset, c.focalLength, c.clippingRange, c.fStop, c.focusDistance],
    "Transform": lambda t: [t.scale, t.pivotOrientation, t.rotation, t.pivotPosition, t.translation],
}


def plain(value):
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    split = next((split for name, split in PARTS.items() if type(value).__name__.startswith(name)), list)
    return [plain(part) for part in split(value)]
