import { type Command, toggleCommand, useTimelineSettings, type Workbench } from '../workbench/index.ts';

export function timelineCommands({ session: { timeline } }: Workbench): Command[] {
  const group = 'Timeline';
  const moving = { group, enabled: () => timeline.canPlay };
  return [
    {
      ...moving,
      id: 'play',
      title: 'Play or Stop',
      shortcut: 'Space',
      run: () => timeline.setPlaying(!timeline.state.playing),
    },
    { ...moving, id: 'previousFrame', title: 'Previous Frame', shortcut: 'ArrowLeft', run: () => timeline.stepBy(-1) },
    { ...moving, id: 'nextFrame', title: 'Next Frame', shortcut: 'ArrowRight', run: () => timeline.stepBy(1) },
    toggleCommand(useTimelineSettings, 'muted', { group, id: 'mute', title: 'Mute Sound' }),
    toggleCommand(useTimelineSettings, 'redrawOnScrub', { group, id: 'redrawOnScrub', title: 'Redraw on Frame Scrub' }),
  ];
}
