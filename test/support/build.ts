import { execSync } from 'node:child_process';

/** Tests use the built command, workers and fonts, so every run builds first. */
export function setup() {
  execSync('npm run -s build', { stdio: 'inherit' });
}
