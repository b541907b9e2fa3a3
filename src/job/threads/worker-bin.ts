import { Launcher } from '../../host/launcher.js';

new Launcher(__dirname, require).load('./render-worker.js');
