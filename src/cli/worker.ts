// dist/worker.cjs: the file that each worker thread runs.

import { workerData } from 'node:worker_threads';
import { loadBundle } from './code-cache.js';

void loadBundle(__dirname, 'check').exports.runWorker(workerData);
