import type { TemplateResult } from 'lit';
import type { LabtagsElement } from '../labtags-element.js';

/** Outlines on a 16 by 16 grid. */
export const PLAYER_ICONS = {
  play: 'M4.5 2.8v10.4L13 8z',
  pause: 'M5 3v10M11 3v10',
  step: 'M3.5 3.5v9L10 8zM12.5 3.5v9',
  rewind: 'M12.5 3.5v9L6 8zM3.5 3.5v9',
  previous: 'M10 3.5 5.5 8l4.5 4.5',
  next: 'M6 3.5 10.5 8 6 12.5',
};

export const renderPlayButton = (
  tag: LabtagsElement & { playing: boolean; start(): void; pause(): void },
): TemplateResult =>
  tag.playing
    ? tag.renderButton(PLAYER_ICONS.pause, 'Pause', () => tag.pause())
    : tag.renderButton(PLAYER_ICONS.play, 'Play', () => tag.start());
