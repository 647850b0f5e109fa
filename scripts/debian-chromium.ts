import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export interface Chromium {
  executable: string;
  /** What it needs beyond this process's environment. */
  env?: Record<string, string>;
}

const PACKAGES = ['chromium', 'chromium-common', 'fonts-liberation'];
/** These must match the system's own dynamic loader. */
const NEVER_UNPACKED = /^(libc6|libgcc-s1|libstdc\+\+6)_/;
/** Debian 12, whose Chromium needs no newer C library than that of Ubuntu 22.04. */
const DEBIAN_SOURCES = [
  'http://deb.debian.org/debian bookworm main',
  'http://deb.debian.org/debian-security bookworm-security main',
];
const MOST_WAIT_MS = 600_000;

function run(program: string, args: string[], options: { cwd?: string; env?: NodeJS.ProcessEnv } = {}): void {
  execFileSync(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'], timeout: MOST_WAIT_MS });
}

export const hasApt = (): boolean => spawnSync('apt-get', ['--version']).status === 0;

const isDebian = (): boolean => /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

/** The options for an apt-get with fresh lists and a cache of its own in `folder`, which needs no root. */
function privateApt(folder: string, settings: string[] = []): string[] {
  for (const part of ['lists', 'archives']) mkdirSync(join(folder, part, 'partial'), { recursive: true });
  const options = [
    `Dir::State::Lists=${join(folder, 'lists')}`,
    `Dir::Cache=${folder}`,
    'Debug::NoLocking=true',
    'Acquire::Languages=none',
    ...settings,
  ].flatMap((setting) => ['-o', setting]);
  // Its status is passed over, as a source that cannot be reached may not be one that is needed.
  spawnSync('apt-get', [...options, '-qq', 'update'], { stdio: 'ignore', timeout: MOST_WAIT_MS });
  return options;
}

function unpackAll(archives: string, folder: string): void {
  for (const name of readdirSync(archives))
    if (name.endsWith('.deb') && !NEVER_UNPACKED.test(name)) run('dpkg-deb', ['-x', join(archives, name), folder]);
}

/** Ubuntu's own Chromium is a snap. Its apt is pointed at Debian, with Debian's keys and as if nothing were installed. */
function debianSettings(folder: string): string[] {
  run('apt-get', [...privateApt(folder), 'download', 'debian-archive-keyring'], { cwd: folder });
  unpackAll(folder, folder);
  const keys = join(folder, 'usr/share/keyrings/debian-archive-keyring.gpg');
  const [sources, status] = [join(folder, 'sources.list'), join(folder, 'status')];
  writeFileSync(sources, DEBIAN_SOURCES.map((source) => `deb ${source}\n`).join(''));
  writeFileSync(status, '');
  return [
    `Dir::Etc::SourceList=${sources}`,
    'Dir::Etc::SourceParts=/dev/null',
    `Dir::Etc::Trusted=${keys}`,
    `Dir::State::Status=${status}`,
  ];
}

export function unpackedChromium(folder: string): Chromium {
  const libraries = ['usr/lib', 'lib'].map((parent) =>
    join(folder, parent, `${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`),
  );
  return {
    executable: join(folder, 'usr/lib/chromium/chromium'),
    env: {
      LD_LIBRARY_PATH: [...libraries, join(libraries[0], 'pulseaudio')].join(delimiter),
      FONTCONFIG_FILE: join(folder, 'fonts.conf'),
      XDG_CACHE_HOME: folder,
    },
  };
}

/** Unpacks Debian's Chromium, and the libraries that this system lacks, into an empty folder. Nothing is installed. */
export function downloadChromium(folder: string, onDebian = isDebian()): void {
  const work = join(folder, 'apt');
  const options = privateApt(work, onDebian ? [] : debianSettings(join(work, 'keys')));
  run('apt-get', [
    ...options,
    '-qq',
    'install',
    '--download-only',
    '--reinstall',
    '--no-install-recommends',
    ...PACKAGES,
  ]);
  unpackAll(join(work, 'archives'), folder);
  rmSync(work, { recursive: true });
  const fonts = '<dir prefix="relative">usr/share/fonts</dir><cachedir prefix="xdg">font-cache</cachedir>';
  writeFileSync(join(folder, 'fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
  const { executable, env } = unpackedChromium(folder);
  run(executable, ['--version'], { env: { ...process.env, ...env } });
}
