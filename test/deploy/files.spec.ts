import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '@fisc/release';
import { SECTIONS } from '@fisc/settings';
import { validate } from 'dockerfile-utils';
import { read } from '../support/files';
import { describeWith, toolPath } from '../support/tools';
import { PARTS, services } from './compose';

function run(tool, ...args) {
  const { status, stdout, stderr } = spawnSync(toolPath(tool), args, { cwd: packageRoot, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

describe('the Dockerfile', () => {
  const dockerfile = read('deploy/Dockerfile');

  it('is valid, and ends as a user who is not root', () => {
    expect(validate(dockerfile)).toEqual([]);
    expect(dockerfile.split(/^FROM /m).at(-1)).toMatch(/^USER [1-9]\d*:/m);
  });

  it('copies just what .dockerignore lets through', () => {
    const copied = [...dockerfile.matchAll(/^COPY (?!--from)(.+) \S+$/gm)].flatMap(([, paths]) => paths.split(' '));
    const allowed = read('.dockerignore').match(/(?<=^!).+/gm);
    expect(copied.toSorted()).toEqual(allowed.toSorted());
    expect(copied.filter((path) => !existsSync(join(packageRoot, path)))).toEqual([]);
  });
});

describe('docker-compose.yml', () => {
  it('publishes only the proxy, on loopback', () => {
    expect(Object.values(services).flatMap(({ ports = [] }) => ports)).toEqual(['127.0.0.1:8080:8080']);
  });

  it('checks the health of all that keeps running', () => {
    expect(Object.keys(services).filter((name) => !services[name].healthcheck?.test)).toEqual(['migrations']);
  });

  it('gives only settings that exist', () => {
    const known = Object.values(SECTIONS).flatMap(({ settings }) => Object.values(settings).map(({ name }) => name));
    const given = PARTS.flatMap((name) => Object.keys(services[name].environment));
    expect(given.filter((name) => !known.includes(name))).toEqual([]);
  });
});

describeWith(['docker-compose'], 'Compose', () => {
  it('accepts docker-compose.yml', () => {
    expect(run('docker-compose', 'config', '--quiet')).toMatchObject({ status: 0 });
  });
});

describeWith(['promtool'], 'the alert rules', () => {
  it('fire when they should, and only then', () => {
    expect(run('promtool', 'test', 'rules', 'deploy/prometheus/alerts.test.yml')).toEqual({
      status: 0,
      output: expect.stringContaining('SUCCESS'),
    });
  });

  it('each have a test', () => {
    const names = (path) => new Set(read(`deploy/prometheus/${path}`).match(/\bFisc[A-Z]\w+/g));
    expect(names('alerts.test.yml')).toEqual(names('alerts.yml'));
  });
});

describeWith(['systemd-analyze'], 'the systemd unit', () => {
  const unit = 'deploy/systemd/fisc.service';

  it('is valid', () => {
    // An unknown key is only a warning, which leaves the exit code at 0.
    expect(run('systemd-analyze', 'verify', unit)).toEqual({
      status: 0,
      output: expect.not.stringContaining('fisc.service'),
    });
  });

  it('has an exposure of at most 2 in 10', () => {
    expect(run('systemd-analyze', 'security', '--offline=true', '--threshold=20', unit)).toMatchObject({ status: 0 });
  });
});
