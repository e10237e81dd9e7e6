import { encode } from 'fast-png';
import { usda } from '../support/index.ts';

const ROOT = `
def Xform "World" (kind = "assembly") {
    color3f[] primvars:tint = [(0, 1, 0)] (interpolation = "constant")
    def "Chair" (
        kind = "component"
        references = @chair.usda@ (offset = 10)
        variants = { string size = "small"; string ghost = "none" }
    ) {
        over "Seat" {
            double radius = 3
        }
    }
    def "Copy" (instanceable = true; references = @chair.usda@) {}
    def Xform "Lamp" (kind = "component"; payload = @lamp.usda@) {}
    def Cube "Box" (displayName = "Crate") {
        double size.timeSamples = { 0: 1, 10: 3 }
        double lift.spline = { 0: 0; post curve (2, 1), 10: 5; pre (2, 0), }
        double3 xformOp:translate = (1234.5, 0, 0)
        uniform token[] xformOpOrder = ["xformOp:translate"]
        int[] counts = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
        color3f[] primvars:displayColor = [(1, 0, 0)]
        string note = "<b>plain</b>"
        bool lit = false
        rel friends = [</World/Chair>, </World/Lamp>]
    }
    def Camera "Cam" {}
    def Xform "Off" (active = false) {}
    over "Sketch" {}
}
class "Template" {}
`;

const CHAIR = `
def Xform "Chair" (
    variantSets = "size"
    assetInfo = { asset identifier = @chair.usda@; string name = "Armchair" }
) {
    def Sphere "Seat" (apiSchemas = ["MaterialBindingAPI"]) {
        double radius.timeSamples = { 0: 1, 5: 2 }
        rel material:binding:preview = </Chair/Looks/Paint>
        rel material:binding = </Chair/Looks/Wood>
    }
    def Scope "Looks" {
        def Material "Paint" {
            token outputs:surface.connect = </Chair/Looks/Paint/Map.outputs:rgb>
            def Shader "Map" {
                asset inputs:file = @red.png@
                token outputs:rgb
            }
        }
        def Material "Wood" {}
    }
    variantSet "size" = {
        "small" {
            def Cube "Stool" {}
        }
        "large" {
            def Cube "Throne" {}
        }
    }
}
`;

/** A small stage with one of everything that the panels show. The root comes first. */
export const SCENE = {
  'scene.usda': usda(ROOT, 'startTimeCode = 0\nendTimeCode = 10\nsubLayers = [@notes.usda@ (offset = 5; scale = 2)]'),
  'notes.usda': usda('def Scope "Notes" {}'),
  'chair.usda': usda(CHAIR, 'defaultPrim = "Chair"'),
  'lamp.usda': usda('def Xform "Lamp" {\n def Sphere "Bulb" {}\n}', 'defaultPrim = "Lamp"'),
  'red.png': Buffer.from(encode({ width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 255, 255, 0, 0, 255) })),
};
