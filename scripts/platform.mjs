// Whether Cloche can run on this machine. Each problem is one line that says what to do.
// This runs on the user's own Node, and keeps to Node 12's syntax so that it can refuse one.
import { spawnSync } from 'node:child_process';
import { NODE_PACKAGE, NODE_PACKAGES, NODE_VERSION } from './pinned-node.mjs';
import { installCommand } from './system-packages.mjs';

const OLDEST_NODE = '20';
/** What the pinned Node was linked against. */
const OLDEST_GLIBC = '2.28';
/** The packages of the libraries that the pinned Node needs besides glibc. */
const LIBRARIES = new Map([
  ['libatomic.so.1', { apt: 'libatomic1', dnf: 'libatomic', zypper: 'libatomic1' }],
  ['libstdc++.so.6', { apt: 'libstdc++6', dnf: 'libstdc++', zypper: 'libstdc++6' }],
  ['libgcc_s.so.1', { apt: 'libgcc-s1', dnf: 'libgcc', zypper: 'libgcc_s1' }],
]);

/**
 * @param {string} version
 * @param {string} than
 */
function isOlder(version, than) {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const [thanMajor = 0, thanMinor = 0] = than.split('.').map(Number);
  return major < thanMajor || (major === thanMajor && minor < thanMinor);
}

/** @param {string | undefined} problem */
export function refuseIf(problem) {
  if (!problem) return;
  console.error(problem);
  process.exit(1);
}

export function platformProblem() {
  const { platform, arch, versions } = process;
  if (!NODE_PACKAGE) {
    const supported = Object.keys(NODE_PACKAGES).join(', ');
    return `Cloche does not run on ${platform} ${arch}. It runs on ${supported}.`;
  }
  return isOlder(versions.node, OLDEST_NODE)
    ? `Cloche needs Node ${OLDEST_NODE} or later, and this is Node ${versions.node}. Install a newer one from https://nodejs.org.`
    : undefined;
}

/** Judges the C library by the one that the user's own Node has loaded. */
export function libcProblem() {
  if (process.platform !== 'linux') return undefined;
  const report = /** @type {{ header: { glibcVersionRuntime?: string } }} */ (
    process.report.getReport()
  );
  const glibc = report.header.glibcVersionRuntime;
  if (glibc && !isOlder(glibc, OLDEST_GLIBC)) return undefined;
  const found = glibc ? `glibc ${glibc}` : "another C library, such as Alpine's musl";
  return `Cloche needs glibc ${OLDEST_GLIBC} or later, and this system has ${found}. Use a system such as Debian 12, or Cloche's Dockerfile.`;
}

/**
 * Starts the pinned Node once, which takes a few milliseconds.
 * @param {string} node
 * @returns {{ problem?: string, aptPackage?: string }}
 */
export function tryNode(node) {
  const { status, signal, error, stderr } = spawnSync(node, ['--version'], { encoding: 'utf8' });
  if (status === 0) return {};
  const libc = libcProblem();
  if (libc) return { problem: libc };

  const [, library] = /([^\s:]+): cannot open shared object file/.exec(stderr) || [];
  if (!library) {
    const said = error ? error.message : stderr.trim().split('\n')[0];
    const reason = said || `it ended with ${signal || status}`;
    return { problem: `Cloche needs Node ${NODE_VERSION}, which does not start here: ${reason}` };
  }
  const names = LIBRARIES.get(library);
  const command = names && installCommand(names);
  const advice = command ? `Run: ${command}` : "Install your system's package that has it.";
  return {
    problem: `Cloche needs the library ${library}. ${advice}`,
    aptPackage: names && names.apt,
  };
}
