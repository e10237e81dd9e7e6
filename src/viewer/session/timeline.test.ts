import { expect, test } from 'vitest';
import { Model } from '../state/model.ts';
import { Timeline } from './timeline.ts';

function open(info) {
  const session = new Model({ generation: 0 });
  const timeline = new Timeline(session);
  session.setState({
    info: { hasTimeRange: true, timeCodesPerSecond: 24, framesPerSecond: 24, ...info },
    generation: 1,
  });
  return timeline;
}

test('a step is one frame in time codes, and wraps at both ends', () => {
  const timeline = open({ startTimeCode: 10, endTimeCode: 15, timeCodesPerSecond: 48 });
  const after = (steps) => [timeline.stepBy(steps), timeline.state.time][1];
  expect([1, 1, 1, -1].map(after)).toEqual([12, 14, 10, 14]);
});

test.each([
  { hasTimeRange: false, startTimeCode: 5, endTimeCode: 9 },
  { startTimeCode: 9, endTimeCode: 5 },
])('without a usable range the time is 0 and nothing plays: %j', (info) => {
  const timeline = open(info);
  expect([timeline.state.time, timeline.canPlay]).toEqual([0, false]);
});

test('a bound of the range takes the other and the time along', () => {
  const timeline = open({ startTimeCode: 1, endTimeCode: 10 });
  timeline.setRange({ begin: 20 });
  expect(timeline.state).toMatchObject({ begin: 20, end: 20, time: 20 });
  timeline.setRange({ end: 3 });
  expect(timeline.state).toMatchObject({ begin: 3, end: 3, time: 3 });
});

test('panels keep their time until playback stops', () => {
  const timeline = open({ startTimeCode: 1, endTimeCode: 10 });
  timeline.setPlaying(true);
  timeline.setTime(7);
  expect(timeline.state.settledTime).toBe(1);
  timeline.setPlaying(false);
  expect(timeline.state.settledTime).toBe(7);
});
