/**
 * Runs in the page before its scripts. It skips WebGL's draws, so that a machine without a GPU measures no raster
 * time, and it counts the GPU objects that are alive.
 */
export function installProbe() {
  const gl = WebGL2RenderingContext.prototype;
  const probe = { liveObjects: 0 };
  window.probe = probe;
  for (const name of ['drawElements', 'drawArrays', 'drawElementsInstanced', 'drawArraysInstanced'])
    gl[name] = () => {};
  for (const kind of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'VertexArray', 'Program']) {
    const [create, remove] = [gl[`create${kind}`], gl[`delete${kind}`]];
    gl[`create${kind}`] = function () {
      probe.liveObjects++;
      return create.call(this);
    };
    gl[`delete${kind}`] = function (object) {
      if (object) probe.liveObjects--;
      remove.call(this, object);
    };
  }
}
