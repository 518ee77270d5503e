// Builds everything the package ships into dist/.
import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { buildCommand } from './build-command.js';

rmSync('dist', { recursive: true, force: true });
execSync('tsc --project tsconfig.build.json', { stdio: 'inherit' });
await buildCommand();
