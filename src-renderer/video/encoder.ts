import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  WebMOutputFormat,
  type VideoCodec,
} from 'mediabunny';
import { FRAMES_PER_SECOND, type Size, type VideoFormat } from './video-plan.ts';

/** The best first. An MP4 is expected to play anywhere, so it is H.264 or nothing. */
const CODECS: Record<VideoFormat, VideoCodec[]> = { mp4: ['avc'], webm: ['vp9', 'vp8'] };
/** Enough to keep lettering sharp. A minute at the largest size is then 187 MB. */
const BITS_PER_PIXEL = 0.12;
/** The file is held in memory until it is saved. */
const MOST_BYTES = 250e6;

const qualityFor = ({ width, height }: Size): Quality =>
  new Quality({ bitrate: Math.round(BITS_PER_PIXEL * width * height * FRAMES_PER_SECOND) });

const codecFor = (format: VideoFormat, size: Size): Promise<VideoCodec | null> =>
  getFirstEncodableVideoCodec(CODECS[format], { ...size, quality: qualityFor(size), frameRate: FRAMES_PER_SECOND });

/** Those that this browser can encode at this size. */
export async function encodableFormats(size: Size): Promise<VideoFormat[]> {
  const formats = Object.keys(CODECS) as VideoFormat[];
  const codecs = await Promise.all(formats.map((format) => codecFor(format, size)));
  return formats.filter((_, index) => codecs[index]);
}

/** Makes a video of a canvas. `film` calls `addFrame` whenever the canvas holds the next frame. */
export async function encodeVideo(
  canvas: OffscreenCanvas,
  format: VideoFormat,
  film: (addFrame: () => Promise<void>) => Promise<void>,
): Promise<Uint8Array> {
  const size = { width: canvas.width, height: canvas.height };
  const codec = await codecFor(format, size);
  if (!codec) throw new Error('This browser cannot encode that format at that size. Choose another.');
  const target = new BufferTarget();
  const output = new Output({ target, format: format === 'mp4' ? new Mp4OutputFormat() : new WebMOutputFormat() });
  let [frames, bytes] = [0, 0];
  const source = new CanvasSource(canvas, {
    codec,
    quality: qualityFor(size),
    onEncodedPacket: (packet) => (bytes += packet.byteLength),
  });
  output.addVideoTrack(source, { frameRate: FRAMES_PER_SECOND });
  try {
    await output.start();
    await film(async () => {
      if (bytes > MOST_BYTES)
        throw new Error(`It would exceed ${MOST_BYTES / 1e6} MB. Choose a smaller size or length.`);
      // This waits while the encoder is behind, so that raw frames do not pile up.
      await source.add(frames++ / FRAMES_PER_SECOND, 1 / FRAMES_PER_SECOND);
    });
  } catch (error) {
    await output.cancel();
    throw error;
  }
  await output.finalize();
  return new Uint8Array(target.buffer!);
}
