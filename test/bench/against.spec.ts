import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildCommit } from '../../bench/against/build-commit';
import { holdToCommit } from '../../bench/against/compare';
import { newFolder } from '../support/files';
import { describeWith } from '../support/tools';

let printed;
beforeEach(() => {
  printed = [];
  for (const stream of ['log', 'error']) jest.spyOn(console, stream).mockImplementation((line) => printed.push(line));
});
afterEach(() => jest.restoreAllMocks());

describe('a comparison', () => {
  const other = { name: 'abc1234', bin: 'other' };

  /** It gives each build the next of its rates, and fails when they run out. */
  function benchmarkOf(theirs, ours) {
    const run = ({ bin }) => {
      const perSecond = (bin === other.bin ? theirs : ours).shift();
      if (!perSecond) throw new Error('It did not start.');
      return [{ perSecond }];
    };
    return { name: 'batch', run };
  }
  const compare = (...benchmarks) => holdToCommit(benchmarks, other, { scale: 1, runs: 3 });

  it.each([
    [[100, 100, 100], [90, 90, 90], true],
    [[100, 100, 100], [89, 89, 89], false],
    [[100, 100, 100], [200, 200, 200], true],
    [[100, 900, 100], [95, 1, 95], true],
    [[100, 1, 100], [80, 900, 80], false],
    [[100, 100, 100], [100, 100], false],
  ])('of %j with %j passes: %s', async (theirs, ours, passes) => {
    expect(await compare(benchmarkOf([5, 5, 5], [5, 5, 5]), benchmarkOf(theirs, ours))).toBe(passes);
  });

  it('alternates which goes first, and prints each run, the medians and their ratio', async () => {
    await compare(benchmarkOf([300, 100, 200], [150, 190, 180]));
    expect(printed).toEqual([
      'batch, run 1 of 3, abc1234: 300 a second',
      'batch, run 1 of 3, this tree: 150 a second',
      'batch, run 2 of 3, this tree: 190 a second',
      'batch, run 2 of 3, abc1234: 100 a second',
      'batch, run 3 of 3, abc1234: 200 a second',
      'batch, run 3 of 3, this tree: 180 a second',
      expect.stringContaining('| abc1234 | This tree |'),
      '| batch | 200 (100 to 300) | 180 (150 to 190) | 0.900 x | >= 0.9 x, met |',
    ]);
  });
});

describeWith(['git', 'tar'], "a commit's build", () => {
  let repository;
  const git = (...args) => execFileSync('git', args, { cwd: repository, encoding: 'utf8' });
  const lockOf = (own, pg) =>
    JSON.stringify({ packages: { '': { version: own }, 'node_modules/pg': { version: pg } } });
  const script = (text) => `import fs from 'node:fs'; ${text}`;
  const modulesOf = ({ bin }) => realpathSync(join(dirname(bin), 'node_modules'));

  function write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(repository, name)), { recursive: true });
      writeFileSync(join(repository, name), content);
    }
  }

  function commit(files) {
    write(files);
    git('add', ...Object.keys(files));
    git('-c', 'user.name=Test', '-c', 'user.email=test@fisc.example', 'commit', '--no-gpg-sign', '-m', 'A commit');
  }

  beforeEach(() => {
    repository = realpathSync(newFolder());
    git('init', '--quiet');
    commit({
      'package.json': JSON.stringify({ bin: { fisc: 'built' } }),
      'package-lock.json': lockOf('1', '8'),
      'scripts/build.mjs': script("fs.copyFileSync('source', 'built');"),
      'scripts/ensure-built.mjs': script(
        "fs.mkdirSync('node_modules/own', { recursive: true }); await import('./build.mjs');",
      ),
      source: 'committed',
    });
    write({ source: 'edited', 'package-lock.json': lockOf('2', '8'), 'node_modules/pg': '' });
  });

  it("is of the commit's files, shares the same packages, and leaves no worktree", () => {
    const build = buildCommit(repository, 'HEAD');
    expect(readFileSync(build.bin, 'utf8')).toBe('committed');
    expect(modulesOf(build)).toBe(join(repository, 'node_modules'));
    expect(git('worktree', 'list').trim().split('\n')).toHaveLength(1);
  });

  it("installs its own packages once this tree's differ, and leaves this tree's alone", () => {
    buildCommit(repository, 'HEAD');
    write({ 'package-lock.json': lockOf('2', '9') });
    expect(existsSync(join(modulesOf(buildCommit(repository, 'HEAD')), 'own'))).toBe(true);
    expect(['own', 'pg'].map((name) => existsSync(join(repository, 'node_modules', name)))).toEqual([false, true]);
  });

  it.each(['0123abc', 'no-such-branch', 'HEAD:source', '--all', ''])('is refused for %j', (name) => {
    expect(() => buildCommit(repository, name)).toThrow(`there is no commit "${name}" here`);
  });

  it('says when it fails', () => {
    commit({ 'scripts/build.mjs': 'process.exit(1);' });
    expect(() => buildCommit(repository, 'HEAD')).toThrow('cannot be built');
  });
});
