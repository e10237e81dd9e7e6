import { expect, test } from 'vitest';
import { computeExtent, computeWorldBound, SkelCache } from '../index.ts';
import { expectNumbers, primsOf, xform } from '../testing/scene.ts';

const raised = (...heights) => heights.map((y) => `((1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, ${y}, 0, 1))`);
const PAIRS = '(elementSize = 2; interpolation = "vertex")';
const at = primsOf(`def SkelRoot "R" (apiSchemas = ["SkelBindingAPI"]) {
  rel skel:skeleton = </R/S>
  rel skel:animationSource = </R/A>
  def Skeleton "S" {
    ${xform('double3 xformOp:translate = (1, 2, 3)')}
    uniform token[] joints = ["a", "a/b", "a/b/x/c"]
    uniform matrix4d[] bindTransforms = [${raised(0, 1, 2)}]
    uniform matrix4d[] restTransforms = [${raised(0, 1, 1)}]
  }
  def SkelAnimation "A" {
    uniform token[] joints = ["a/b/x/c", "a/b"]
    float3[] translations = [(0, 1, 0), (0.5, 1, 0)]
    quatf[] rotations.timeSamples = { 0: [(1, 0, 0, 0), (1, 0, 0, 0)], 4: [(-0.5, 0.5, 0.5, 0.5), (0.6, 0, 0, 0.8)] }
    half3[] scales = [(1, 2, 1), (1.5, 1, 1)]
    uniform token[] blendShapes = ["x", "s"]
    float[] blendShapeWeights.timeSamples = { 0: [0, 0], 4: [1, 1.2] }
  }
  def Mesh "Linear" (apiSchemas = ["SkelBindingAPI"]) {
    point3f[] points = [(1, 0, 0), (1, 1, 0), (1, 2, 1)]
    float3[] extent = [(1, 0, 0), (1, 2, 1)]
    uniform token[] skel:joints = ["a/b", "a/b/x/c", "a"]
    int[] primvars:skel:jointIndices = [2, 0, 0, 1, 1, 2] ${PAIRS}
    float[] primvars:skel:jointWeights = [0.7, 0.3, 0.5, 0.5, 0.9, 0.1] ${PAIRS}
    matrix4d primvars:skel:geomBindTransform = ((2, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0.5, 0, 1))
    uniform token[] skel:blendShapes = ["s"]
    rel skel:blendShapeTargets = </R/Linear/s>
    def BlendShape "s" {
      uniform vector3f[] offsets = [(0, 0, 1)]
      uniform int[] pointIndices = [1]
      uniform vector3f[] inbetweens:half = [(1, 0, 0)] (weight = 0.5)
    }
  }
  def Mesh "Dual" (references = </R/Linear>) { uniform token primvars:skel:skinningMethod = "dualQuaternion"\n}
  def Mesh "Broken" (references = </R/Linear>) { int[] primvars:skel:jointIndices = [9, 0, 0, 0, 0, 0]\n}
  def Mesh "Short" (references = </R/Linear>) { point3f[] points = [(0, 0, 0)]\n}
  def Mesh "Rigid" (apiSchemas = ["SkelBindingAPI"]) {
    int[] primvars:skel:jointIndices = [1]
    float[] primvars:skel:jointWeights = [1]
  }
}
def Mesh "Outside" (references = </R/Rigid>) { rel skel:skeleton = </R/S>\n}
def SkelRoot "Jointless" { def Cube "Face" {}\n}`);

const queryOf = (path) => new SkelCache().getSkinningQuery(at(path));
const skinned = (path) => queryOf(path).computePoints(at(path).getAttribute('points').get(), 2.5);

test('linear skinning follows in-betweens, joint orders and a sparse animation', () => {
  expectNumbers(skinned('/R/Linear'), [3.0476, 3.4148, 3, 2.3548, 5.5382, 4.7389, 1.0701, 5.6215, 4.7243]);
});

test('dual-quaternion skinning keeps scales apart from rotations', () => {
  expectNumbers(skinned('/R/Dual'), [3.4771, 3.2389, 3, 2.6417, 5.2451, 5.2401, 1.1009, 5.6039, 4.8725]);
});

test('a rigid binding turns face-varying normals by the inverse transpose', () => {
  const normals = queryOf('/R/Rigid').computeNormals(Float32Array.of(0.6, 0, 0.8), 4, Int32Array.of(7));
  expectNumbers(normals, [-0.1252, 0.4293, 0.8944]);
});

test('a joint that does not exist is a problem, and leaves the blend shapes working', () => {
  expect(queryOf('/R/Broken').problem).toContain('joint 9');
  expectNumbers(skinned('/R/Broken'), [1, 0, 0, 1.5, 1, 0.5, 1, 2, 1]);
});

test('weights for another number of points are a problem', () => {
  expect(queryOf('/R/Short').problem).toContain('has 6 joint weights');
});

test('nothing is skinned outside a SkelRoot', () => expect(queryOf('/Outside')).toBeUndefined());

test("a SkelRoot's extent pads its joints, and one without joints is bounded by its children", () => {
  expectNumbers(computeExtent(at('/R'), 2.5), [-1.4165, 0, 1, 3.5, 5.4001, 5]);
  expectNumbers(computeWorldBound(at('/Jointless')).computeAlignedRange().toArray(), [-1, -1, -1, 1, 1, 1]);
});
