export { type ConformPolicy, conformWindow } from './conform-window.ts';
export { Framing } from './framing.ts';
export { ScreenWindowParameters } from './screen-window-parameters.ts';
