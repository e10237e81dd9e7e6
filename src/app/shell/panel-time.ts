import { create } from 'zustand';
import { useTime } from '../timeline/store.ts';

const INTERVAL_MS = 150;

/** The time that panels show. It waits during playback and trails a scrub, so that both go to the viewport. */
export const usePanelTime = create<number>(() => 0);

let isResting = false;

function catchUp() {
  const { settledTime } = useTime.getState();
  if (isResting || settledTime === usePanelTime.getState()) return;
  usePanelTime.setState(settledTime);
  isResting = true;
  setTimeout(() => {
    isResting = false;
    catchUp();
  }, INTERVAL_MS);
}

useTime.subscribe(catchUp);
