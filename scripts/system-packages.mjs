// The Linux distribution's own packages: how to install one, or tell the user to.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const OS_RELEASE = '/etc/os-release';

const isRoot = () => process.getuid !== undefined && process.getuid() === 0;

/** This distribution and those that it derives from, such as `ubuntu` and `debian`. */
export function distributions() {
  const lines = existsSync(OS_RELEASE) ? readFileSync(OS_RELEASE, 'utf8').split('\n') : [];
  return lines
    .filter((line) => /^ID(_LIKE)?=/.test(line))
    .flatMap((line) => line.replace(/^\w+=|["']/g, '').split(' '));
}

/**
 * Undefined unless the package's name in this distribution is given.
 * @param {{ apt?: string, dnf?: string, zypper?: string }} names
 */
export function installCommand(names, known = distributions()) {
  const [, tool, name] =
    [
      ['debian', 'apt-get', names.apt],
      ['fedora', 'dnf', names.dnf],
      ['suse', 'zypper', names.zypper],
    ].find(([family = '']) => known.includes(family)) || [];
  return name && `${isRoot() ? '' : 'sudo '}${tool} install ${name}`;
}

export function canUseApt() {
  return isRoot() && spawnSync('apt-get', ['--version']).status === 0;
}

/**
 * Returns whether it worked. Only apt's errors are shown.
 * @param {string} name
 */
export function aptInstall(name) {
  /** @param {string[]} args */
  const apt = (...args) =>
    spawnSync('apt-get', ['-qq', ...args], {
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    }).status === 0;
  // One broken source fails an update, and the package may well come from another.
  apt('update');
  return apt('install', '-y', '--no-install-recommends', name);
}
