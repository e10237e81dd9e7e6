import { expect, test } from 'vitest';
import { useSession } from '../session/index.ts';
import { canPlay, setPlaying, setRange, setTime, stepTime, useTime } from './store.ts';

function open(info) {
  const stage = { hasTimeRange: true, timeCodesPerSecond: 24, framesPerSecond: 24, ...info };
  useSession.setState(({ generation }) => ({ info: stage, generation: generation + 1 }));
}

test('a step is one frame in time codes, and wraps at both ends', () => {
  open({ startTimeCode: 10, endTimeCode: 15, timeCodesPerSecond: 48 });
  const after = (steps) => [stepTime(steps), useTime.getState().time][1];
  expect([1, 1, 1, -1].map(after)).toEqual([12, 14, 10, 14]);
});

test.each([
  { hasTimeRange: false, startTimeCode: 5, endTimeCode: 9 },
  { startTimeCode: 9, endTimeCode: 5 },
])('without a usable range the time is 0 and nothing plays: %j', (info) => {
  open(info);
  expect([useTime.getState().time, canPlay()]).toEqual([0, false]);
});

test('a bound of the range takes the other and the time along', () => {
  open({ startTimeCode: 1, endTimeCode: 10 });
  setRange({ begin: 20 });
  expect(useTime.getState()).toMatchObject({ begin: 20, end: 20, time: 20 });
  setRange({ end: 3 });
  expect(useTime.getState()).toMatchObject({ begin: 3, end: 3, time: 3 });
});

test('panels keep their time until playback stops', () => {
  open({ startTimeCode: 1, endTimeCode: 10 });
  setPlaying(true);
  setTime(7);
  expect(useTime.getState().settledTime).toBe(1);
  setPlaying(false);
  expect(useTime.getState().settledTime).toBe(7);
});
