// What the viewer is measured against: three's own loader, and an animation written by hand.
import * as THREE from 'three';
import { USDLoader } from 'three/addons/loaders/USDLoader.js';

const renderer = new THREE.WebGLRenderer({ antialias: true });
document.body.append(renderer.domElement);
const camera = new THREE.OrthographicCamera(-200, 200, 200, -200, -1000, 1000);
const material = new THREE.MeshStandardMaterial();
const scene = new THREE.Scene().add(new THREE.HemisphereLight());

const sheet = (side) => new THREE.PlaneGeometry(1, 1, side - 1, side - 1);

window.peer = {
  async load(url) {
    scene.add(await new USDLoader().loadAsync(url));
    renderer.render(scene, camera);
  },

  /** Builds what moves in `shot.usdc`, with every frame's data at hand. Gives a function that shows a frame. */
  prepareShot() {
    const parts = new THREE.InstancedMesh(sheet(4), material, 1000);
    const cloth = new THREE.Mesh(sheet(224), material);
    const points = cloth.geometry.attributes.position;
    const clothFrames = Array.from({ length: 101 }, (_, frame) =>
      points.array.map((value, at) => value + 0.01 * Math.sin(at + frame)),
    );
    const matrix = new THREE.Matrix4();
    parts.frustumCulled = false;
    cloth.frustumCulled = false;
    scene.add(parts, cloth);
    return (frame) => {
      for (let part = 0; part < parts.count; part++)
        parts.setMatrixAt(part, matrix.makeTranslation(part % 100, Math.sin(part + frame / 9), 0));
      parts.instanceMatrix.needsUpdate = true;
      points.set(clothFrames[frame]).needsUpdate = true;
      cloth.geometry.computeVertexNormals();
      renderer.render(scene, camera);
    };
  },
};
