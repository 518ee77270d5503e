// Follows the manual's steps for putting the drop-in under a dependency, without a registry.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));

test.skipIf(process.platform === 'win32')('busboy gets the drop-in through an override', () => {
  const project = mkdtempSync(join(tmpdir(), 'kmp-switching-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  const shell = (script) =>
    execFileSync('sh', ['-ec', script], {
      cwd: project,
      encoding: 'utf8',
      env: { PATH: process.env.PATH, HOME: project, npm_config_offline: 'true' },
    });

  const { name, version, exports } = JSON.parse(readFileSync(join(root, 'package.json')));
  const filter = (path) => !/dist.(types|web|cli)$/.test(path);
  cpSync(join(root, 'dist'), join(project, 'vendor/dist'), { recursive: true, filter });
  writeFileSync(join(project, 'vendor/package.json'), JSON.stringify({ name, version, exports }));
  // What is installed already, npm has no reason to fetch.
  for (const folder of ['node_modules/busboy', 'node_modules/streamsearch']) {
    cpSync(join(root, folder), join(project, folder), { recursive: true });
  }
  const dependencies = { busboy: '*', [name]: 'file:vendor' };
  writeFileSync(join(project, 'package.json'), JSON.stringify({ dependencies }));
  shell('npm install');
  const isSwitched = () =>
    shell(
      `cd node_modules/busboy; node -p 'require("streamsearch") === require("kmp-search/streamsearch")'`,
    );

  expect(isSwitched()).toBe('false\n');
  shell(readFileSync(join(root, 'docs/streams.md'), 'utf8').match(/```sh\n(.*?)```/s)[1]);
  expect(isSwitched()).toBe('true\n');
  expect(shell('npm ls streamsearch')).toContain('deduped -> ./streamsearch');
});
