// A page's script that puts sessions and viewports together with no app around them.
import { createRenderer } from '../../src/render/index.ts';
import { Session, Viewport } from '../../src/viewer/index.ts';

async function show(session) {
  const viewport = new Viewport(session);
  viewport.attach(await createRenderer(document.body.appendChild(document.createElement('canvas'))), () => {});
  return viewport;
}

Object.assign(window, { Session, show });
