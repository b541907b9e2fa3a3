#!/usr/bin/env node
import { join } from 'node:path';
import { launch } from '../host/launcher.js';

launch(join(__dirname, 'cli.cjs'), require);
