/**
 * Runs in the page before its scripts. It counts WebGL draws in place of executing them, so that a machine without a
 * GPU measures no raster time, and it tallies uploads and live GPU objects.
 */
export function installProbe() {
  const gl = WebGL2RenderingContext.prototype;
  const probe = { frames: [], uploaded: 0, liveObjects: 0 };
  window.probe = probe;
  const wrap = (name, before) => {
    const original = gl[name];
    gl[name] = function (...args) {
      return before(...args) === false ? undefined : original.apply(this, args);
    };
  };

  let frame;
  const count = (vertices, instances = 1) => {
    if (!frame) {
      frame = { draws: 0, vertices: 0 };
      probe.frames.push(frame);
      queueMicrotask(() => {
        frame = undefined;
      });
    }
    frame.draws++;
    frame.vertices += vertices * instances;
    frame.at = performance.now();
    return false;
  };
  wrap('drawElements', (_mode, vertices) => count(vertices));
  wrap('drawArrays', (_mode, _first, vertices) => count(vertices));
  wrap('drawElementsInstanced', (_mode, vertices, _type, _offset, instances) => count(vertices, instances));
  wrap('drawArraysInstanced', (_mode, _first, vertices, instances) => count(vertices, instances));

  for (const name of ['bufferData', 'bufferSubData', 'texImage2D', 'texSubImage2D', 'texSubImage3D']) {
    wrap(name, (...args) => {
      probe.uploaded += args.find(ArrayBuffer.isView)?.byteLength ?? 0;
    });
  }
  for (const kind of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'VertexArray', 'Program']) {
    wrap(`create${kind}`, () => void probe.liveObjects++);
    wrap(`delete${kind}`, (object) => void (object && probe.liveObjects--));
  }
}

/** The first frame that holds all of the scene. */
export function firstWholeFrame() {
  const most = Math.max(...window.probe.frames.map(({ vertices }) => vertices));
  return { ...window.probe.frames.find(({ vertices }) => vertices >= 0.99 * most), uploaded: window.probe.uploaded };
}
