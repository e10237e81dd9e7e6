import { Recorder } from './recorder.ts';

window.recorder = new Recorder();
