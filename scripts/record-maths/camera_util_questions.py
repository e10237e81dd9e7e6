"""What to ask of CameraUtil, in the form of gf_questions.py."""
from pxr import CameraUtil, Gf
import gf_values
from gf_values import choice, plain, same  # noqa: F401

WEIGHT = 3
KINDS = {kind: gf_values.KINDS[kind] for kind in "Vec2d Vec4d Range2d Matrix4d Frustum Camera Rect2i".split()}
KINDS["aspect"] = choice(0, 0.5, 1, 1.78, 2.39), same
KINDS["policy"] = choice("matchVertically", "matchHorizontally", "fit", "crop", "dontConform"), lambda name: getattr(CameraUtil, name[0].upper() + name[1:])


def conform_in_place(target, policy, aspect):
    CameraUtil.ConformWindow(target, policy, aspect)
    return target


def framing(data, display, pixel_aspect):
    return CameraUtil.Framing(Gf.Range2f(Gf.Vec2f(display.min), Gf.Vec2f(display.max)), data, pixel_aspect)


def screen_window(camera):
    parameters = CameraUtil.ScreenWindowParameters(camera)
    return parameters.screenWindow, parameters.fieldOfView, parameters.zFacingViewMatrix


QUESTIONS = {
    **{f"conformWindow {kind} policy aspect": CameraUtil.ConformedWindow for kind in ("Vec2d", "Vec4d", "Range2d", "Matrix4d")},
    **{f"conformWindow {kind} policy aspect": conform_in_place for kind in ("Frustum", "Camera")},
    "isValid Rect2i Range2d aspect": lambda *args: framing(*args).IsValid(),
    "applyToProjectionMatrix Rect2i Range2d aspect Matrix4d policy":
        lambda *args: framing(*args[:3]).ApplyToProjectionMatrix(*args[3:]) if args[0].IsValid() else NotImplemented,
    "computeFilmbackWindow Rect2i Range2d aspect aspect policy": lambda *args: framing(*args[:3]).ComputeFilmbackWindow(*args[3:]),
    "screenWindowParameters Camera": screen_window,
}
