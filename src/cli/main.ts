#!/usr/bin/env node
// Parsing is most of the start-up, so the commands that scripts call in loops have their own bundles.
if (process.argv[2] === 'search') import('./search/standalone.js');
else if (process.argv[2] === 'replace') import('./replace/standalone.js');
else import('./dispatch.js');
