// Starts `kmp replace`, without the other commands.
import { readArguments } from '../arguments.js';
import { exit, runCommand } from '../run.js';
import replace from './command.js';

runCommand('kmp replace', replace, readArguments().slice(1)).then(exit);
