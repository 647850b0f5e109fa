// What browsers, workers and Node all provide, for code that is checked without the types of any of them.
import './webassembly.d.ts';

declare global {
  const performance: { now(): number };

  // @webgpu/types builds on these.
  type BufferSource = ArrayBufferView<ArrayBuffer> | ArrayBuffer;
  type AllowSharedBufferSource = ArrayBufferLike | ArrayBufferView;
}
