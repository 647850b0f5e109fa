// A one-node Slurm cluster in a scratch folder, with its own key, socket and ports. It shares nothing with any other.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PROGRAMS = ['/usr/sbin/munged', '/usr/sbin/slurmctld', '/usr/sbin/slurmd', '/usr/bin/sbatch'];

export function installSlurm() {
  if (PROGRAMS.every((program) => existsSync(program))) return;
  const apt = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  const [program, ...args] = process.getuid() === 0 ? apt : ['sudo', '-n', ...apt];
  const run = (...more) => spawnSync(program, [...args, ...more], { encoding: 'utf8' });
  run('update');
  const { status, stderr, error } = run('install', '-y', '--no-install-recommends', 'slurm-wlm', 'munge');
  if (status !== 0) throw new Error(`Install Debian's slurm-wlm and munge. That failed here: ${error ?? stderr}`);
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

const settings = (home, [controllerPort, nodePort], user) => `
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${user}
SlurmdUser=${user}
AuthType=auth/munge
AuthInfo=socket=${home}/munge.socket
StateSaveLocation=${home}/state
SlurmdSpoolDir=${home}/spool
SlurmctldPidFile=${home}/slurmctld.pid
SlurmdPidFile=${home}/slurmd.pid
PlugStackConfig=${home}/plugstack.conf
MailProg=/bin/true
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
KillWait=2
GresTypes=gpu
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 Gres=gpu:2
PartitionName=main Nodes=localhost Default=YES
PartitionName=floods Nodes=localhost
PartitionName=closed Nodes=localhost State=DOWN
`;

export async function until(what, isDone, seconds = 90) {
  for (const end = Date.now() + 1000 * seconds; !isDone(); await sleep(200)) {
    if (Date.now() > end) throw new Error(`Waited ${seconds} s in vain for ${what}.`);
  }
}

export async function startCluster() {
  const home = mkdtempSync(join(tmpdir(), 'freshet-slurm-'));
  const ports = await freePorts(2);
  // A user's own defaults, and another cluster's settings, must not reach this one.
  const own = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH|SQUEUE|SCANCEL|SINFO)_/.test(name));
  const env = { ...Object.fromEntries(own), SLURM_CONF: join(home, 'slurm.conf') };
  const ask = (program, ...args) => execFileSync(program, args, { env, encoding: 'utf8', stdio: 'pipe' }).trim();
  const isIdle = () => ask('squeue', '--noheader') === '';
  const daemons = [];

  // Slurm binds to the address of the machine's name. Where that is not loopback, the daemons see another name.
  const { address } = await lookup(hostname(), 4).catch(() => ({}));
  const renamed =
    address === '127.0.0.1' ? [] : ['unshare', '--uts', 'sh', '-c', 'hostname localhost && exec "$@"', '-'];
  function start(name, ...args) {
    const log = openSync(join(home, `${name}.log`), 'w');
    // The kernel ends it if this process dies, however that happens.
    const command = ['--pdeathsig', 'TERM', ...renamed, `/usr/sbin/${name}`, ...args];
    const child = spawn('setpriv', command, { env, cwd: home, stdio: ['ignore', log, log] });
    daemons.push({ name, child, ended: once(child, 'exit').catch(() => {}) });
  }

  async function stop() {
    try {
      ask('scancel', `--user=${userInfo().username}`);
      await until('the jobs to end', isIdle, 15);
    } catch {
      // The cluster never came up.
    }
    for (const { child, ended } of daemons.reverse()) {
      const force = setTimeout(() => child.kill('SIGKILL'), 5000);
      child.kill();
      await ended;
      clearTimeout(force);
    }
    rmSync(home, { recursive: true, force: true });
  }

  try {
    // MUNGE wants its socket within everyone's reach.
    chmodSync(home, 0o755);
    for (const folder of ['state', 'spool']) mkdirSync(join(home, folder));
    writeFileSync(join(home, 'munge.key'), randomBytes(128), { mode: 0o600 });
    writeFileSync(env.SLURM_CONF, settings(home, ports, userInfo().username));
    // Slurm hands out a GPU by its file, and never opens it.
    for (const name of ['gpu0', 'gpu1', 'plugstack.conf']) writeFileSync(join(home, name), '');
    writeFileSync(join(home, 'gres.conf'), `Name=gpu File=${home}/gpu[0-1]\n`);
    const files = ['key', 'pid', 'seed'].map((kind) => `--${kind}-file=${home}/munge.${kind}`);
    start('munged', '--foreground', `--socket=${home}/munge.socket`, ...files);
    await until('MUNGE', () => existsSync(join(home, 'munge.socket')), 10);
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'localhost');
    const state = () => spawnSync('sinfo', ['-h', '-p', 'main', '-o', '%T'], { env, encoding: 'utf8' }).stdout.trim();
    await until('the node', () => state() === 'idle', 40);
  } catch (error) {
    const logs = daemons.map(({ name }) => `${name}:\n${readFileSync(join(home, `${name}.log`), 'utf8')}`);
    await stop();
    throw new Error([error.message, ...logs].join('\n'), { cause: error });
  }
  return { env, ports, ask, stop, finish: () => until('the jobs', isIdle) };
}
