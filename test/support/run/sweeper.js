// Waits for the end of a test run, however it comes, and then removes the run's processes and its folder.
const { readdirSync, readFileSync, readlinkSync, existsSync, rmSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');

const GRACE_MS = 5000;
const folder = process.argv[2];

/** The run's processes inherit its TMPDIR. PostgreSQL is given no environment, but works inside the folder. */
function isOfRun(pid) {
  try {
    const environment = readFileSync(`/proc/${pid}/environ`, 'latin1').split('\0');
    return environment.includes(`TMPDIR=${folder}`) || readlinkSync(`/proc/${pid}/cwd`).startsWith(`${folder}/`);
  } catch {
    return false;
  }
}

// Without /proc none is found, but PostgreSQL stops by itself within a minute of losing its folder.
const processes = () => (existsSync('/proc') ? readdirSync('/proc').filter((name) => +name && isOfRun(name)) : []);

function signalAll(signal) {
  for (const pid of processes()) {
    try {
      process.kill(Number(pid), signal);
    } catch {
      // It has just ended.
    }
  }
}

process.stdin.resume().on('close', async () => {
  signalAll('SIGINT');
  for (const started = Date.now(); processes().length > 0 && Date.now() - started < GRACE_MS;) await sleep(50);
  signalAll('SIGKILL');
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});
