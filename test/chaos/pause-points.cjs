// Loaded into each process of a chaos run with --require, so that the product has no code for its own undoing.
// The run leaves a file named after a step in CHAOS_FOLDER. The replica that next comes to that step of an ACH file's
// delivery renames it to its process id, and stands still until it is gone.
const { existsSync, renameSync } = require('node:fs');
const { join } = require('node:path');
const { Readable } = require('node:stream');
const { buffer } = require('node:stream/consumers');
const { setTimeout: sleep } = require('node:timers/promises');
const { SftpRemote } = require('../../dist/libs/file-exchange/src/sftp-remote');

const fileOf = (name) => join(process.env.CHAOS_FOLDER, String(name));

async function pauseAt(step) {
  try {
    renameSync(fileOf(step), fileOf(process.pid));
  } catch {
    return;
  }
  while (existsSync(fileOf(process.pid))) await sleep(20);
}

async function* inHalves(content) {
  const bytes = await buffer(content);
  yield bytes.subarray(0, bytes.length >> 1);
  await pauseAt('during the upload');
  yield bytes.subarray(bytes.length >> 1);
}

function wrap({ prototype }, name, around) {
  const original = prototype[name];
  prototype[name] = function (...args) {
    return around(original.bind(this), ...args);
  };
}

if (process.argv.includes('disbursement')) {
  wrap(SftpRemote, 'write', async (write, path, content) => {
    await pauseAt('before the upload');
    await write(path, Readable.from(inHalves(content), { objectMode: false }));
    await pauseAt('after the upload');
  });
  wrap(SftpRemote, 'rename', async (rename, from, to) => {
    await pauseAt('before the rename');
    await rename(from, to);
    await pauseAt('after the rename');
  });
  wrap(SftpRemote, 'list', (list, folder) => pauseAt('after the record').then(() => list(folder)));
}
