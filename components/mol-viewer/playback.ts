import { prefersReducedMotion } from '../shared/reduced-motion.js';
import type { ViewerFrameDetail } from './events.js';
import type { MolViewer } from './mol-viewer.js';

const USUAL_FRAME_RATE = 25;

/** Steps through frames. It asks for the next only once the last is drawn, so it rests while the tag is out of sight. */
export class Playback {
  isPlaying = false;
  readonly #tag: MolViewer;
  readonly #shownFrame: () => ViewerFrameDetail | undefined;
  readonly #showFrame: (index: number) => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #askedAt = 0;

  constructor(
    tag: MolViewer,
    shownFrame: () => ViewerFrameDetail | undefined,
    showFrame: (index: number) => void,
  ) {
    this.#tag = tag;
    this.#shownFrame = shownFrame;
    this.#showFrame = showFrame;
  }

  /** Brings the playing into line with what is wanted. */
  update(): void {
    const tag = this.#tag;
    const isWanted = tag.wantsToPlay ?? (Boolean(tag.autoplay) && !prefersReducedMotion());
    const shouldPlay = isWanted && !tag.error && (this.#shownFrame()?.count ?? 0) > 1;
    if (shouldPlay === this.isPlaying) return;
    this.isPlaying = shouldPlay;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (shouldPlay) tag.surface.viewChanged();
    tag.requestUpdate();
    tag.dispatchEvent(new Event(shouldPlay ? 'play' : 'pause'));
  }

  handlePaint(): void {
    if (!this.isPlaying || this.#timer !== undefined) return;
    const rate = this.#tag.frameRate ?? 0;
    const interval = 1000 / (rate > 0 ? rate : USUAL_FRAME_RATE);
    this.#timer = setTimeout(
      () => {
        const frame = this.#shownFrame();
        this.#timer = undefined;
        this.#askedAt = performance.now();
        if (frame && !this.#tag.loader.isLoading) this.#showFrame((frame.index + 1) % frame.count);
      },
      this.#askedAt + interval - performance.now(),
    );
  }
}
