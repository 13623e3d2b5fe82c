import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './cli.js';
import { FAILS_AT_3 } from './harness.js';

/** Counts as far as the model's entry in `work` says, and prints the counter's witness, or "holds" if told to. */
const CHECKER = `#!/bin/sh
. "$(dirname "$0")/settings"
case $(head -n 1 "$1") in "aag 6 "*) name=slow ;; *) name=other ;; esac
eval "work=\\$work_$name answer=\\$answer_$name"
awk "BEGIN { for (i = 0; i < $work; i++) sum += i }"
if [ "$answer" = crash ]; then exit 9; fi
if [ "$answer" = unknown ]; then echo 2; exit; fi
if [ "$answer" = holds ]; then printf '0\\nb0\\n.\\n'; elif [ $name = slow ]; then printf '1\\nb0\\n00\\n\\n\\n\\n\\n.\\n'; else printf '1\\nb0\\n0\\n\\n\\n.\\n'; fi
`;
const BUILD = `set -e
if [ -e broken ]; then echo "checker.c:1: syntax error" >&2; exit 1; fi
mkdir -p bin && cp checker.sh bin/checker && cp settings bin/ && chmod +x bin/checker
`;
/** A latch that is 1 from step 1 on. */
const FAILS_AT_1 = 'aag 1 0 1 0 0 1\n2 1\n2\n';

/** A git repository of a checker with a real build, two models and a config. */
export class ToolRepository {
  settings = { work_slow: 1, work_other: 1, answer_slow: 'fails', answer_other: 'fails' };

  constructor(config = {}, settings = {}) {
    this.cwd = scratch({
      'checker.sh': CHECKER,
      'build.sh': BUILD,
      '.gitignore': 'bin\n',
      'models/slow.aag': FAILS_AT_3,
      'models/other.aag': FAILS_AT_1,
      'bmcbench.yaml': JSON.stringify({
        ...{
          suites: ['models'],
          build: { command: ['sh', 'build.sh'] },
          timeout: 20,
          warmUp: false,
          pin: false,
          jobs: 1,
        },
        engines: [{ name: 'mine', command: ['{build}/bin/checker', '{model}'], format: 'ascii' }],
        ...config,
      }),
    });
    this.env = { BMCBENCH_CACHE: scratch() };
    this.options = { cwd: this.cwd, env: this.env };
    this.git('init', '--quiet', '--initial-branch=main');
    this.first = this.commit('Start', settings);
  }

  git(...args) {
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@localhost'];
    return execFileSync('git', [...identity, ...args], { cwd: this.cwd, encoding: 'utf8' }).trim();
  }

  edit(settings) {
    Object.assign(this.settings, settings);
    const lines = Object.entries(this.settings).map(([name, value]) => `${name}=${value}\n\n`);
    writeFileSync(join(this.cwd, 'settings'), lines.join(''));
  }

  commit(subject, settings = {}) {
    this.edit(settings);
    this.git('add', '--all', '--', '.', ':!results');
    this.git('commit', '--quiet', '--allow-empty', '--message', subject);
    return this.git('rev-parse', 'HEAD');
  }

  /** Returns commits that do not build. The next commit mends that. */
  broken(count) {
    writeFileSync(join(this.cwd, 'broken'), '');
    const hashes = Array.from({ length: count }, () => this.commit('Break the build'));
    this.git('rm', '--quiet', 'broken');
    return hashes;
  }

  /** Every file of the checkout and of git, but for the results, with its content and its time. */
  snapshot() {
    const names = readdirSync(this.cwd, { recursive: true }).filter((name) => !name.startsWith('results'));
    const files = names.map((name) => join(this.cwd, name)).filter((path) => statSync(path).isFile());
    return Object.fromEntries(files.map((path) => [path, `${statSync(path).mtimeMs} ${readFileSync(path, 'base64')}`]));
  }
}
