import { workerData } from 'node:worker_threads';
import { serveAsWorker } from '../../src-solver/backends/cpu/worker.ts';

serveAsWorker(workerData);
