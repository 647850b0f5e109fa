export interface GpuQuestion {
  /** Whether the model needs the second shader. */
  extras: boolean;
  /** Told when the answer will take a while. */
  onNote?(note: string): void;
}

/** What the solver needs from the runtime it lives in. The host supplies it, so that the solver imports neither Node nor the DOM. */
export interface Platform {
  /** The build's `kernels.wasm`, or `kernels-relaxed.wasm` if the runtime can take it. */
  loadWasm(): Promise<Uint8Array<ArrayBuffer>>;
  /** The build's `kernels.wgsl`. */
  loadWgsl(): Promise<string>;
  /** Starts a thread that passes `setup` to `serveAsWorker` in `backends/cpu/worker.ts`. It must not keep the process alive. */
  startThread(setup: unknown, onError: (error: Error) => void): void;
  /** WebGPU's entry point, if this runtime has one. */
  findGpu(): Promise<GPU | undefined>;
  /** Whether `auto` may take the GPU. It throws the reason against one that is there. Without this, hardware is trusted. */
  vetGpu?(question: GpuQuestion): Promise<boolean>;
  /** Lets timers, signals and finished writes be handled. */
  breathe(): Promise<void>;
  /** Threads that can run at once. */
  cores: number;
  /** Bytes that the solver may use. */
  memoryLimit: number;
}
