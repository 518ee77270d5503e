// Builds everything the package ships into dist/.
import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { buildCommand } from './build-command.js';
import { buildKernels } from './build-kernels.js';
import { buildStreamSearch } from './build-streamsearch.js';
import { buildWeb } from './build-web.js';
import { buildWorkerd } from './build-workerd.js';

rmSync('dist', { recursive: true, force: true });
const kernels = await buildKernels();
execSync('tsc --project tsconfig.build.json', { stdio: 'inherit' });
// Only the command searches by line.
buildWorkerd(kernels.filter(({ name }) => name !== 'lines'));
await buildStreamSearch();
await buildCommand();
await buildWeb();
