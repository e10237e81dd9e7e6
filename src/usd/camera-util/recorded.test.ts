import { gfKinds } from '../gf/testing/recorded-kinds.ts';
import { replay } from '../gf/testing/replay.ts';
import { conformWindow, Framing, ScreenWindowParameters } from './index.ts';

const ofFraming =
  (method) =>
  (data, display, pixelAspect, ...rest) =>
    new Framing(data, display, pixelAspect)[method](...rest);

replay('camera-util', {
  kinds: gfKinds,
  calls: {
    conformWindow,
    isValid: ofFraming('isValid'),
    applyToProjectionMatrix: ofFraming('applyToProjectionMatrix'),
    computeFilmbackWindow: ofFraming('computeFilmbackWindow'),
    screenWindowParameters: (camera) => new ScreenWindowParameters(camera),
  },
  getTolerance: () => 1e-6,
});
