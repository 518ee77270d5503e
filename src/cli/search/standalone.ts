// Starts `kmp search`, without the other commands.
import { readArguments } from '../arguments.js';
import { exit, runCommand } from '../run.js';
import search from './command.js';

runCommand('kmp search', search, readArguments().slice(1)).then(exit);
