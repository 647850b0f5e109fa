import type { Frame } from '../../src-common/results.ts';
import type { Ground, Water } from './lay-frame.ts';

/** Lays one run's frames on its terrain, away from the thread that draws the window. */
export class FrameWorker {
  private readonly worker = new Worker(new URL('lay-frame.worker.js', document.baseURI), { type: 'module' });
  private readonly waiting: { resolve: (water: Water) => void; reject: (error: Error) => void }[] = [];
  private failure?: Error;

  constructor(ground: Ground) {
    this.worker.onmessage = ({ data }: MessageEvent<Water>) => this.waiting.shift()?.resolve(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.close(`The frame could not be laid on the terrain. ${event.message ?? ''}`);
    };
    this.worker.postMessage(ground);
  }

  lay(frame: Frame): Promise<Water> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.worker.postMessage(frame);
      this.waiting.push({ resolve, reject });
    });
  }

  close(reason = 'The run is no longer on show.'): void {
    this.worker.terminate();
    this.failure = new Error(reason);
    for (const { reject } of this.waiting.splice(0)) reject(this.failure);
  }
}
