// Lets `npm start` and `npm test` work alone on a fresh clone: installs and builds what is missing or out of date.
import { install, isInstalled } from './install.mjs';

if (!isInstalled()) install();
await import('./build.mjs');
