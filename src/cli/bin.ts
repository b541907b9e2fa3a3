#!/usr/bin/env node
import { Launcher } from '../host/launcher.js';
import { tuneV8 } from '../host/v8-tuning.js';

if (process.argv[2] === 'render') tuneV8('serial');
new Launcher(__dirname, require).load('./cli.js');
