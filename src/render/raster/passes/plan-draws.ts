import type { DrawStyle } from '../../../imaging/index.ts';
import type { DisplaySettings } from '../../delegate/display-settings.ts';
import type { Transparency } from '../../shared/shading/surface.ts';
import type { Form } from '../geometry/group-geometry.ts';
import type { Output } from './group-shader.ts';

export interface PlannedDraw {
  output: Output;
  form: Form;
}

export interface GroupTraits {
  primitive: DrawStyle['primitive'];
  /** Of its material. With none, `sheer` stands for a `displayOpacity` below 1. */
  transparency: Transparency | 'sheer';
}

const whole = (output: Output): PlannedDraw => ({ output, form: 'whole' });

/** The draws that show a group, in their order. */
export function planDraws(
  { primitive, transparency }: GroupTraits,
  { shading, debugView }: Pick<DisplaySettings, 'shading' | 'debugView'>,
): PlannedDraw[] {
  const solid =
    transparency === 'sheer' && debugView === 'color' ? [whole('coverage'), whole('covered')] : [whole(debugView)];
  if (shading === 'points' && primitive !== 'points') return [{ output: debugView, form: 'dots' }];
  if (primitive !== 'triangles') return solid;
  const edges: PlannedDraw = { output: debugView, form: 'edges' };
  if (shading === 'wireframe') return [edges];
  if (shading === 'hiddenSurfaceWireframe') return [whole('occluder'), edges];
  if (shading === 'wireframeOnSurface' && debugView === 'color') return [...solid, { ...edges, output: 'outline' }];
  return solid;
}
