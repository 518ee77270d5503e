#!/usr/bin/env node
// Parsing is most of the start-up, so the command that scripts call in loops has its own bundle.
if (process.argv[2] === 'search') import('./search/standalone.js');
else import('./dispatch.js');
