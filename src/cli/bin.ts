#!/usr/bin/env node
import { Launcher } from '../host/launcher.js';

new Launcher(__dirname, require).load('./cli.js');
